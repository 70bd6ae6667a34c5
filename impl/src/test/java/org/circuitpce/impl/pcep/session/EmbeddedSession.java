/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.impl.pcep.codec.Codecs;

/** The whole session machine without a socket, for tests of other packages. */
public final class EmbeddedSession {
    private EmbeddedSession() {
    }

    public static EmbeddedChannel open(InetAddress peer, SessionListener listener) {
        return open(peer, new SessionTable(Codecs.BUILT_IN, listener, anyoneKnown()));
    }

    static EmbeddedChannel open(InetAddress peer, SessionTable table) {
        var channel = new EmbeddedChannel(false, false);
        channel.freezeTime();
        table.attach(channel, peer, Optional.empty());
        assertThatCode(channel::register).doesNotThrowAnyException();
        return channel;
    }

    static Callers anyoneKnown() {
        return new Callers(address -> true, list -> { });
    }
}
