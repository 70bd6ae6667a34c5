/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.net.InetAddresses;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLspInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.lsp.selector.lsp.SymbolicPathNameBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Topology;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.topology.Rejected;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.topology.RejectedKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.BlockedRecomputation;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.BlockedRecomputationCleared;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.Lsp1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.ViolationReason;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.violation.list.ViolationKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperStatus;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperationalState;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionUp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.LspDb;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.Lsp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

/** The whole plugin, with a real data broker and real sockets. */
class RunningPceTest {
    private static final String HEAD = Net.address(1);
    private static final IpAddressNoZone HEAD_ID = YangValues.address(InetAddresses.forString(HEAD));
    private static final InstanceIdentifier<Lsp> LSP = Controller.ENTITY.child(LspDb.class)
        .child(Lsp.class, new LspKey(Uint16.ONE, HEAD_ID, Uint32.ONE));

    private final Net net = Net.diamond();
    private final WireLsp lsp = new WireLsp(1, HEAD, Net.address(4)).strict(true).recomputation(Wire.PERMANENT);
    private Controller controller;

    @BeforeEach
    void start() throws Exception {
        controller = new Controller();
        controller.load(net);
        controller.start(true);
    }

    @AfterEach
    void stop() {
        controller.close();
    }

    private SocketRouter router(WireLsp... lsps) throws IOException {
        return SocketRouter.synced(HEAD, controller.port, lsps);
    }

    private <T> List<T> notifications(Class<T> kind) {
        return controller.notifications.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Test
    void brokenPermanentPathIsShownListedAndAnnounced() throws Exception {
        try (var router = router(lsp)) {
            assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
            controller.awaitState(LSP, entry -> entry.getOperationalState() == OperationalState.Up);
            net.remove(2, 4);
            controller.load(net);
            var blocked = await().until(() -> notifications(BlockedRecomputation.class), all -> !all.isEmpty()).get(0);
            assertThat(blocked.getViolation()).containsOnlyKeys(new ViolationKey(ViolationReason.LinkDown));
            assertThat(controller.state(LSP).orElseThrow()
                .augmentation(Lsp1.class).getCircuitStyle().getRecomputationBlocked()).isTrue();
            assertThat(controller.state(Controller.PCE).orElseThrow().getViolations().getLsp()).hasSize(1);
            router.expectNothingSoFar();

            var answer = controller.rpcs().getRpc(RecomputeLsp.class).invoke(new RecomputeLspInputBuilder()
                .setPccId(HEAD_ID).setLsp(new SymbolicPathNameBuilder().setSymbolicPathName("lsp-1").build()).build());
            router.acceptUpdate(lsp);
            assertThat(Reads.await(answer).getResult().getNewPath().getLink()).containsExactly("1-3", "3-4");
            await().until(() -> notifications(BlockedRecomputationCleared.class).size() == 1);
            assertThat(controller.state(Controller.PCE).orElseThrow().nonnullViolations().nonnullLsp()).isEmpty();
        }
    }

    @Test
    void heldPathOutlivesThePluginWhateverItsLinksAreCalled() throws Exception {
        net.link(5, 4).id = "a b,c%é";
        controller.load(net);
        controller.awaitState(Controller.PCE.child(Topology.class), shown -> shown.getLinks().intValue() == 12);
        try (var router = router(lsp.on(Net.via(5)))) {
            controller.awaitState(LSP, entry -> entry.toString().contains("a b,c%é"));
            controller.stop();
            assertThat(router.expect(Wire.CLOSE).closeReason()).isEqualTo(1);
        }
        assertThat(controller.state(Controller.ENTITY)).isEmpty();
        controller.start(false);
        try (var router = router(lsp.plspId(8).ero(""))) {
            assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
        }
    }

    @Test
    void failedCommitsAreRetriedUntilTheStoreMatchesAndHoldTheUpdateBack() throws Exception {
        try (var router = router()) {
            router.expectNothingSoFar();
            controller.commitsToFail.set(Integer.MAX_VALUE);
            router.send(lsp.report());
            await().until(() -> controller.commitsToFail.get() < Integer.MAX_VALUE - 4);
            router.expectNothingSoFar();
            assertThat(controller.state(LSP)).isEmpty();
            controller.commitsToFail.set(0);
            router.acceptUpdate(lsp);
            controller.awaitState(LSP, entry -> entry.getOperationalState() == OperationalState.Up);
            controller.commitsToFail.set(3);
            router.send(lsp.removal(0));
            await().until(() -> controller.state(LSP).isEmpty());
        }
    }

    @Test
    void pceThatWasReplacedSendsAndWritesNothingMore() throws Exception {
        try (var router = router(lsp.recomputation(null).on(Net.via(2)))) {
            controller.awaitState(LSP, Objects::nonNull);
            // A claim that collides with a commit of the first PCE fails, and the plugin then tries again.
            var successor = await().ignoreException(ExecutionException.class)
                .until(() -> controller.startAnother(0), Objects::nonNull);
            try (successor) {
                net.remove(2, 4);
                controller.load(net);
                await().until(() -> controller.depositions.get() == 1);
                router.expectNothingSoFar();
                controller.stop();
                controller.awaitState(Controller.PCE, pce -> pce.getActive().getMember().equals("member at 0"));
            }
        }
        controller.start(true);
    }

    @Test
    void malformedMessageEndsItsOwnSessionOnly() throws Exception {
        try (var good = router(); var bad = SocketRouter.synced(Net.address(2), controller.port)) {
            bad.send("200a0008 20100006" + Wire.KEEPALIVE_MESSAGE.repeat(1000));
            assertThat(bad.expect(Wire.CLOSE).closeReason()).isEqualTo(3);
            bad.expectEnd();
            good.send(lsp.report());
            assertThat(good.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
        }
    }

    @Test
    void addressesCanChangeWithoutLosingTheLsps() throws Exception {
        assumeTrue(NetUtil.LOOPBACK_IF.inetAddresses().anyMatch(Inet6Address.class::isInstance), "No IPv6 loopback");
        var ipv6 = YangValues.address(NetUtil.LOCALHOST6);
        try (var old = router(lsp.on(Net.via(2)))) {
            controller.awaitState(LSP, Objects::nonNull);
            controller.configure(entity -> entity.setAddr(List.of(ipv6)));
            old.expect(Wire.CLOSE);
        }
        controller.awaitState(Controller.ENTITY, entity -> entity.getAddr().equals(List.of(ipv6)));
        assertThat(controller.state(LSP)).isPresent();
        try (var router = await().ignoreExceptions().until(() -> SocketRouter.synced("::1", controller.port,
                lsp.ero("")), Objects::nonNull)) {
            assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
        }
    }

    @Test
    void statusAndProblemsFollowTheConfiguration() throws Exception {
        controller.configure(entity -> entity.setAdminStatus(false));
        controller.awaitStatus(OperStatus.OperStatusDown);
        try (var squatter = new ServerSocket(controller.port, 1, InetAddress.getLoopbackAddress())) {
            controller.configure(entity -> entity.setAdminStatus(true).setDeadTimer(Uint8.TEN));
            controller.awaitStatus(OperStatus.OperStatusFailed);
            assertThat(controller.state(Controller.PCE).orElseThrow().getProblems().getProblem()).hasSize(2)
                .contains("entity/dead-timer: must exceed keepalive-timer; 120 applies")
                .anyMatch(problem -> problem.contains("cannot listen on 127.0.0.1 port " + squatter.getLocalPort()));
        }
        controller.awaitStatus(OperStatus.OperStatusUp);
    }

    @Test
    void rateLimitDropsSessionNotificationsButNoAlarm() throws Exception {
        try (var first = router()) {
            first.expectNothingSoFar();
            await().until(() -> notifications(PcepSessionUp.class).size() == 1);
            controller.configure(entity -> entity.setPcepNotificationMaxRate(Uint32.ZERO));
            controller.awaitState(Controller.ENTITY, entity -> entity.getPcepNotificationMaxRate().intValue() == 0);
        }
        var lsps = IntStream.rangeClosed(1, 1200).mapToObj(id -> new WireLsp(id, HEAD, Net.address(4))
            .recomputation(Wire.FORCE).on(List.of(99))).toArray(WireLsp[]::new);
        try (var router = router(lsps)) {
            await().atMost(Duration.ofMinutes(1)).until(() -> notifications(BlockedRecomputation.class).size() == 1200);
            router.expectNothingSoFar();
        }
        assertThat(controller.notifications).hasSize(1201);
    }

    @Test
    void extensionsMappingReachesTheDatastore() throws Exception {
        controller.extensions.add(registry -> registry.mapLsp(LspBuilder.class, (state, entry) -> state.lsp().tlvs()
            .first(RawTlv.class).ifPresent(raw -> entry.setSymbolicPathName(raw.value().toText()))));
        try (var router = router(lsp.lspTlvs(tlv(999, Wire.text("mine"))))) {
            router.acceptUpdate(lsp);
            assertThat(controller.awaitState(LSP, Objects::nonNull).getSymbolicPathName()).isEqualTo("mine");
        }
    }

    @Test
    void unusableTopologyEntryIsShownWithItsReason() throws Exception {
        net.node(5).address = HEAD;
        controller.load(net);
        var topology = controller.awaitState(Controller.PCE.child(Topology.class), it -> it.getRejected() != null);
        assertThat(topology.getNodes().intValue()).isEqualTo(4);
        assertThat(topology.getRejected().get(new RejectedKey("5", Rejected.Kind.Node)).getReason())
            .isEqualTo("address 127.0.1.1 already belongs to node 1");
    }
}
