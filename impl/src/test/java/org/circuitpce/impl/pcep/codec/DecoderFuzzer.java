/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;

/** A target for Jazzer: no bytes make the decoder throw, and what it accepts it can write and read again. */
public final class DecoderFuzzer {
    private DecoderFuzzer() {
    }

    public static void fuzzerTestOneInput(byte[] input) {
        for (Decoded decoded : Codecs.decodeAll(Codecs.BUILT_IN, HexFormat.of().formatHex(input))) {
            if (decoded instanceof Decoded.Message valid && valid.length() < Framing.MAX_LENGTH / 2) {
                var written = Codecs.encode(valid.message());
                assertThat(Codecs.encode(Codecs.decode(written))).isEqualTo(written);
            }
        }
    }
}
