/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.circuitpce.impl.wire.Bgp;

/** A target for Jazzer: no bytes make the decoder throw, whether as a stream or as the body of any message. */
public final class BgpDecoderFuzzer {
    private BgpDecoderFuzzer() {
    }

    public static void fuzzerTestOneInput(byte[] input) {
        Messages.decode(input);
        // With its header and lengths put right, so that a change of size gets past them.
        var hex = HexFormat.of().formatHex(input);
        var body = hex.substring(Math.min(hex.length(), 2 * BgpMessage.HEADER));
        var rest = body.substring(Math.min(body.length(), 8));
        for (String message : List.of(Bgp.message(1, body), Bgp.message(3, body), Bgp.update(rest),
                Bgp.announce(rest, ""), Bgp.announce(Bgp.Scope.LEVEL_2.link(1, 2, "") + Bgp.Scope.ospf(0).node(1)
                    + Bgp.Scope.LEVEL_1.host(1, "192.0.2.1", "") + Bgp.Scope.LEVEL_2.sid(1, "fc00::1"), rest))) {
            assertThat(Messages.decode(message)).hasSize(1).first().asString().isNotEmpty();
        }
    }
}
