/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

class CallersTest {
    private static final InetAddress STRANGER = InetAddresses.forString("192.0.2.9");

    private final Set<InetAddress> known = new HashSet<>();
    private final AtomicReference<List<Callers.TurnedAway>> shown = new AtomicReference<>(List.of());
    private final Callers callers = new Callers(known::contains, shown::set);
    private final SessionTable table = new SessionTable(Codecs.BUILT_IN, Mockito.mock(SessionListener.class, call ->
        null), callers);

    private void configure(List<IpPrefix> allowed, boolean tls, Map<InetAddress, Secret> keys) {
        var old = SessionSettings.DEFAULT;
        table.configure(new SessionSettings(30, 120, true, TimerRange.ANY, TimerRange.ANY, 9, 5, 5, old.offer(),
            Map.of(), Map.of(),
            new Access(allowed, false, false, tls, Optional.empty(), keys, Set.of()), old.limits()));
    }

    private List<Callers.TurnedAway> listed() {
        callers.publish(Instant.now());
        return shown.get();
    }

    private static void open(EmbeddedChannel channel) {
        channel.writeInbound(Unpooled.wrappedBuffer(Wire.bytes(Wire.open(Wire.CIRCUIT_STYLE, 10)
            + Wire.KEEPALIVE_MESSAGE)));
    }

    @Test
    void strangerIsListedUntilItsAddressIsKnown() {
        assertThat(EmbeddedSession.open(InetAddress.getLoopbackAddress(), table).isOpen()).isTrue();
        for (int i = 0; i < 2; i++) {
            var refused = EmbeddedSession.open(STRANGER, table);
            assertThat(refused.isOpen()).isFalse();
            assertThat(refused.outboundMessages()).isEmpty();
        }
        assertThat(listed()).singleElement().matches(caller -> caller.address().equals(STRANGER)
            && caller.attempts() == 2 && caller.reason().contains("no node of the network"));

        known.add(STRANGER);
        assertThat(EmbeddedSession.open(STRANGER, table).isOpen()).isTrue();
        assertThat(listed()).isEmpty();
    }

    @Test
    void allowListAloneCountsWhereThereIsOneAndEmptyingItEndsTheSessionsOfStrangers() {
        var node = InetAddresses.forString("192.0.2.1");
        known.add(node);
        configure(List.of(IpPrefix.host(STRANGER)), false, Map.of());
        assertThat(EmbeddedSession.open(node, table).isOpen()).isFalse();
        var session = EmbeddedSession.open(STRANGER, table);
        open(session);
        assertThat(table.all()).hasSize(1);

        configure(List.of(), false, Map.of());
        session.runPendingTasks();
        assertThat(table.all()).isEmpty();
        assertThat(listed()).isEmpty();
    }

    @Test
    void sessionOutlastsItsNode() {
        known.add(STRANGER);
        var session = EmbeddedSession.open(STRANGER, table);
        open(session);
        known.clear();
        configure(List.of(), true, Map.of());
        session.runPendingTasks();
        assertThat(table.all()).hasSize(1);
    }

    @Test
    void strangerGetsInOnlyByAuthenticating() throws Exception {
        final var key = new Secret(Bytes.utf8("key"));
        configure(List.of(), true, Map.of());
        var plain = EmbeddedSession.open(STRANGER, table);
        assertThat(plain.isOpen()).as("it may yet start TLS").isTrue();
        open(plain);
        assertThat(table.all()).isEmpty();
        assertThat(listed()).hasSize(1);

        configure(List.of(), false, Map.of(STRANGER, key));
        var signed = new EmbeddedChannel(false, false);
        table.attach(signed, STRANGER, Optional.of(key));
        signed.register();
        open(signed);
        assertThat(table.all()).hasSize(1);
    }

    @Test
    void listKeepsTheLatestAndForgetsAfterAnHour() {
        var now = Instant.now();
        for (int i = 0; i < 3 * Callers.MAX_LISTED; i++) {
            callers.refused(InetAddresses.fromInteger(i), "why", now);
            if (i % 50 == 0) {
                callers.refused(STRANGER, "why", now);
            }
        }
        assertThat(listed()).hasSize(Callers.MAX_LISTED).anyMatch(caller -> caller.address().equals(STRANGER)
            && caller.attempts() == 6);
        callers.publish(now.plus(Callers.MEMORY).plusSeconds(1));
        assertThat(shown.get()).isEmpty();
    }
}
