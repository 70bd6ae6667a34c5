/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.bgpls.linkstate.TableMailbox;
import org.circuitpce.impl.pcep.session.Secret;
import org.circuitpce.impl.pcep.session.Sockets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Over real sockets on loopback. Two speakers make a session with each other. */
class BgpSpeakerTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final End called = new End(1);
    private final End calling = new End(2);

    @AfterEach
    void stop() {
        called.speaker.close();
        calling.speaker.close();
    }

    private static int freePort() throws IOException {
        try (var probe = new ServerSocket(0, 1, LOOPBACK)) {
            return probe.getLocalPort();
        }
    }

    private static BgpSettings.PeerSettings peer(InetAddress address, int port, boolean passive, String key) {
        return new BgpSettings.PeerSettings(address, 65_000, port, passive, Optional.empty(),
            Optional.of(key).filter(text -> !text.isEmpty()).map(text -> new Secret(Bytes.utf8(text))), false);
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, ''", "::1, ''", "127.0.0.1, secret", "::1, secret"})
    void callsAndIsCalled(String text, String key) throws IOException {
        var address = InetAddresses.forString(text);
        assumeTrue(NetworkInterface.getByInetAddress(address) != null && (key.isEmpty() || Sockets.canSign()));
        int port = freePort();
        called.configure(address, port, peer(address, port, true, key));
        calling.configure(address, port, peer(address, port, false, key));
        called.awaitUp();
        calling.awaitUp();

        calling.speaker.configure(BgpSettings.OFF, List.of());
        await().until(() -> called.status.peers().get(0).lastError().orElse("").contains("6/3 (deconfigured)"));
    }

    @Test
    void peerWithoutTheKeyGetsNoAnswerUntilItHasIt() throws IOException {
        assumeTrue(Sockets.canSign());
        int port = freePort();
        called.configure(LOOPBACK, port, peer(LOOPBACK, port, true, "secret"));
        await().until(() -> !called.status.peers().isEmpty());
        try (var unsigned = new Socket()) {
            assertThatThrownBy(() -> unsigned.connect(new InetSocketAddress(LOOPBACK, port), 300))
                .isInstanceOf(SocketTimeoutException.class);
        }

        calling.configure(LOOPBACK, port, peer(LOOPBACK, port, false, "secret"));
        called.awaitUp();
    }

    @Test
    void strangerIsToldNothingAndWithoutAPassivePeerThePortIsShut() throws IOException {
        int port = freePort();
        called.configure(LOOPBACK, port, peer(InetAddresses.forString("127.0.0.9"), port, true, ""));
        await().until(() -> !called.status.peers().isEmpty());
        try (var stranger = new Socket(LOOPBACK, port)) {
            assertThat(stranger.getInputStream().read()).isEqualTo(-1);
        }

        called.configure(LOOPBACK, port);
        await().until(() -> called.status.peers().isEmpty());
        assertThatThrownBy(() -> new Socket(LOOPBACK, port).close()).isInstanceOf(IOException.class);
    }

    @Test
    void portThatCannotBeBoundIsAProblemAndCallingStillWorks() throws IOException {
        int port = freePort();
        called.configure(LOOPBACK, port, peer(LOOPBACK, port, true, ""));
        try (var taken = new ServerSocket(0, 1, LOOPBACK)) {
            calling.configure(LOOPBACK, taken.getLocalPort(), peer(LOOPBACK, port, false, ""),
                peer(InetAddresses.forString("127.0.0.9"), port, true, ""));
            calling.awaitUp();
            assertThat(calling.status.problems()).singleElement().asString()
                .startsWith("bgp-ls/port: cannot listen on 127.0.0.1 port " + taken.getLocalPort());
        }
        await().until(() -> calling.status.problems().isEmpty());
    }

    private static final class End {
        final BgpSettings.Local local;
        final BgpSpeaker speaker = new BgpSpeaker(new TableMailbox(() -> { }), now -> this.status = now);
        volatile SpeakerStatus status = SpeakerStatus.OFF;

        End(int identifier) {
            local = new BgpSettings.Local(65_000, InetAddresses.fromInteger(identifier), 90);
        }

        void configure(InetAddress address, int port, BgpSettings.PeerSettings... peers) {
            speaker.configure(new BgpSettings(local, port, BgpSettings.Intake.DEFAULT, List.of(peers)),
                List.of(address));
        }

        void awaitUp() {
            await().until(() -> status.peers().stream().anyMatch(peer -> peer.session() == SessionState.ESTABLISHED));
        }
    }
}
