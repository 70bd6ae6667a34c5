/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Iterables;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.session.Sockets;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Authority;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Limit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.PceBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SecretFile;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.LimitsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Security;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.SecurityBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.security.TcpMd5Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.security.TlsBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Who gets a session, over real sockets. */
class SecurityTest {
    private static final String HEAD = Net.address(1);
    private static final String START_TLS = "200d0004";

    private final WireLsp lsp = new WireLsp(1, HEAD, Net.address(4)).strict(true).recomputation(Wire.PERMANENT);
    private Controller controller;
    private Authority authority;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        authority = Authority.create(folder, "ca");
        authority.issue("pce", "127.0.0.1");
        authority.issue("head", HEAD);
        controller = new Controller();
        controller.secrets = folder;
        controller.load(Net.diamond());
    }

    @AfterEach
    void stop() {
        controller.close();
    }

    private static TlsBuilder tls() {
        return new TlsBuilder().setCertificateFile(new SecretFile("pce.pem"))
            .setPrivateKeyFile(new SecretFile("pce.key")).setTrustedFile(new SecretFile("ca.pem"));
    }

    private void secure(SecurityBuilder security) throws Exception {
        controller.put(Controller.PCE.child(Security.class), security.build());
    }

    private void startWith(SecurityBuilder security) throws Exception {
        secure(security);
        controller.start(true);
    }

    private SocketRouter connect(String address) throws IOException {
        return new SocketRouter(address, controller.port);
    }

    private SocketRouter overTls(String address, String certificate) throws Exception {
        var router = connect(address);
        router.send(START_TLS);
        router.expect(Wire.START_TLS);
        router.startTls(authority.client(certificate));
        return router;
    }

    private String errorAfter(String hex) throws IOException {
        try (var router = connect(HEAD)) {
            router.send(hex);
            return Iterables.getLast(router.untilTheEnd()).error();
        }
    }

    private Set<String> problems() throws Exception {
        return controller.state(Controller.PCE).orElseThrow().getProblems().getProblem();
    }

    @Test
    void flagsAreOfferedOnlyOverTlsAndARevocationEndsTheSession() throws Exception {
        startWith(new SecurityBuilder().setTls(tls().build()).setFlagsNeedAuthentication(true));
        try (var plain = connect(Net.address(2)); var router = overTls(HEAD, "head")) {
            assertThat(plain.handshake(Wire.open(Wire.CIRCUIT_STYLE, 10)).statefulFlags() & Wire.CIRCUIT_STYLE)
                .isEqualTo(Wire.UPDATE_CAPABILITY);
            plain.send(lsp.syncReport());
            assertThat(plain.expect(Wire.PCERR).error()).isEqualTo("2/0");

            router.handshake(Wire.open(Wire.CIRCUIT_STYLE, 10));
            router.send(lsp.syncReport() + Wire.END_OF_SYNC);
            assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
            controller.awaitState(Controller.ENTITY, entity -> entity.toString().contains("CN=head"));

            authority.revoke("head");
            secure(new SecurityBuilder().setTls(tls().setRevokedFile(new SecretFile("ca.crl")).build())
                .setFlagsNeedAuthentication(true));
            router.expect(Wire.CLOSE);
            plain.expectNothingSoFar();
        }
    }

    @Test
    void expiredRevocationListIsAProblemThatLetsNobodyInAndEndsNoSession() throws Exception {
        authority.issue("second", Net.address(2));
        authority.revoke("pce", "-crl_lastupdate", "20200101000000Z", "-crl_nextupdate", "20200102000000Z");
        startWith(new SecurityBuilder().setTls(tls().build()));
        try (var router = overTls(HEAD, "head")) {
            router.handshake(Wire.open(Wire.CIRCUIT_STYLE, 10));
            secure(new SecurityBuilder().setTls(tls().setRevokedFile(new SecretFile("ca.crl")).build()));
            controller.awaitState(Controller.PCE, pce -> pce.toString().contains("the list of CN=ca expired at 2020"));
            await().untilAsserted(() -> {
                try (var second = overTls(Net.address(2), "second")) {
                    assertThat(second.next(Duration.ofSeconds(5))).map(Seen::type).contains(Wire.PCERR);
                }
            });
            router.expectNothingSoFar();
        }
    }

    @Test
    void certificateMustBeTrustedAndNameTheCaller() throws Exception {
        Authority.create(authority.folder(), "other").issue("stranger", HEAD);
        startWith(new SecurityBuilder().setTls(tls().build()).setRequireAuthentication(true));
        for (String certificate : List.of("", "stranger")) {
            assertThatThrownBy(() -> {
                try (var router = overTls(HEAD, certificate)) {
                    router.expect(Wire.OPEN);
                }
            }).isInstanceOf(IOException.class);
        }
        try (var impostor = overTls(Net.address(2), "head")) {
            assertThat(impostor.untilTheEnd()).map(Seen::error).containsExactly("1/3");
        }
    }

    @Test
    void eachWrongBeginningGetsItsError() throws Exception {
        startWith(new SecurityBuilder().setTls(tls().build()).setRequireAuthentication(true));
        assertThat(errorAfter(Wire.open(Wire.CIRCUIT_STYLE, 10))).isEqualTo("1/1");
        assertThat(errorAfter(Wire.KEEPALIVE_MESSAGE)).isEqualTo("25/2");
        try (var router = overTls(HEAD, "head")) {
            router.expect(Wire.OPEN);
            router.send(START_TLS);
            assertThat(router.expect(Wire.PCERR).error()).isEqualTo("25/1");
        }
    }

    @Test
    void unusableKeyLetsNobodyInAndIsNotQuoted() throws Exception {
        startWith(new SecurityBuilder().setRequireAuthentication(true)
            .setTls(tls().setPrivateKeyFile(new SecretFile("head.key")).build()));
        assertThat(problems())
            .containsExactly("security/tls: the key is not that of the certificate; no router can start TLS");
        assertThat(errorAfter(START_TLS)).isEqualTo("25/3");
        assertThat(errorAfter(Wire.open(Wire.CIRCUIT_STYLE, 10))).isEqualTo("1/1");
    }

    @Test
    void withoutTlsStartTlsIsDeclined() throws Exception {
        controller.start(true);
        assertThat(errorAfter(START_TLS)).isEqualTo("25/4");
    }

    @Test
    void allowListClosesOthersWithoutAWordAndAppliesToLiveSessions() throws Exception {
        controller.start(true);
        try (var before = SocketRouter.synced("127.0.2.1", controller.port)) {
            before.expectNothingSoFar();
            secure(new SecurityBuilder().setAllow(Set.of(IetfInetUtil.ipPrefixFor(new byte[] {127, 0, 1, 0}, 24))));
            before.expect(Wire.CLOSE);
        }
        try (var outsider = connect("127.0.2.1"); var insider = SocketRouter.synced(HEAD, controller.port)) {
            assertThat(outsider.untilTheEnd()).isEmpty();
            insider.expectNothingSoFar();
        }
    }

    @Test
    void routerWithAnMd5KeyGetsNowhereUnsignedOrWhileItsKeyIsMissing() throws Exception {
        assumeTrue(Sockets.canSign(), "Skipped: TCP-MD5 needs Linux on x86-64");
        Files.writeString(controller.secrets.resolve("md5"), "the-key\n");
        startWith(new SecurityBuilder().setTcpMd5(Stream.of(1, 2).map(node -> new TcpMd5Builder()
            .setPeer(YangValues.address(InetAddresses.forString(Net.address(node))))
            .setKeyFile(new SecretFile(node == 1 ? "md5" : "absent")).build()).collect(BindingMap.toMap())));
        try (var unsigned = new Socket(); var keyless = connect(Net.address(2))) {
            unsigned.bind(new InetSocketAddress(HEAD, 0));
            assertThatThrownBy(() -> unsigned.connect(new InetSocketAddress("127.0.0.1", controller.port), 1000))
                .isInstanceOf(SocketTimeoutException.class);
            assertThat(keyless.untilTheEnd()).isEmpty();
        }
        assertThat(problems()).singleElement().asString().contains("absent is missing", "that router is refused");
    }

    @Test
    void halfOpenSessionsAreBoundedAndThoseThatAreUpDoNotCount() throws Exception {
        controller.put(Controller.PCE, new PceBuilder()
            .setLimits(new LimitsBuilder().setHalfOpenSessions(new Limit(Uint32.ONE)).build()).build());
        controller.start(true);
        try (var up = SocketRouter.synced(HEAD, controller.port)) {
            up.expectNothingSoFar();
            try (var silent = connect(Net.address(2))) {
                silent.expect(Wire.OPEN);
                try (var third = connect(Net.address(3))) {
                    assertThat(third.untilTheEnd()).map(Seen::error).containsExactly("1/3");
                }
            }
        }
    }
}
