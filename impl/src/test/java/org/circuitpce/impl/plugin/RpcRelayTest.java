/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Futures;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.circuitpce.impl.northbound.rpc.RpcRelay;
import org.circuitpce.impl.store.writer.NodeSize;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.mdsal.dom.api.DOMRpcIdentifier;
import org.opendaylight.mdsal.dom.api.DOMRpcImplementation;
import org.opendaylight.mdsal.dom.api.DOMRpcImplementationNotAvailableException;
import org.opendaylight.mdsal.dom.broker.DOMRpcRouter;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.cluster.rev261220.Relay;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.cluster.rev261220.RelayInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestore;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestoreInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLsps;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatistics;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatisticsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLspInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailure;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailureInputBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv4AddressNoZone;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.RpcError;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Two members, each with its own RPC router. */
class RpcRelayTest {
    private Controller active;
    private DOMRpcRouter standby;

    @BeforeEach
    void start() throws Exception {
        active = new Controller();
        active.start(true);
        new RpcRelay(active.router.rpcService(), active.router.rpcProviderService(), active.schemas()).serve();
        standby = active.newRouter();
        new RpcRelay(standby.rpcService(), standby.rpcProviderService(), active.schemas()).forward();
    }

    @AfterEach
    void stop() {
        active.close();
        standby.close();
    }

    private void join(DOMRpcImplementation wire) {
        standby.rpcProviderService().registerRpcImplementation(wire, DOMRpcIdentifier.create(Relay.QNAME));
    }

    private RpcError recomputeWithoutAnLsp() throws Exception {
        return active.rpcsOf(standby).getRpc(RecomputeLsp.class).invoke(new RecomputeLspInputBuilder()
            .setPccId(new IpAddressNoZone(new Ipv4AddressNoZone("192.0.2.1"))).build()).get().getErrors().get(0);
    }

    @Test
    void outputAndErrorsArriveWhole() throws Exception {
        // Between members only the output gets through.
        join((rpc, input) -> Futures.transform(active.router.rpcService().invokeRpc(rpc.getType(), input), result -> {
            assertThat(result.errors()).isEmpty();
            return result;
        }, Runnable::run));

        assertThat(active.rpcsOf(standby).getRpc(GetStatistics.class)
            .invoke(new GetStatisticsInputBuilder().build()).get().getResult().getSessions()).isEqualTo(Uint32.ZERO);
        assertThat(recomputeWithoutAnLsp())
            .extracting(RpcError::getTag, RpcError::getApplicationTag, RpcError::getMessage)
            .containsExactly(ErrorTag.INVALID_VALUE, "unknown-lsp", "Give either plsp-id or symbolic-path-name");
    }

    @Test
    void largeInputsAndAnswersTravelInMessagesThatOpenDaylightCarries() throws Exception {
        var sizes = new CopyOnWriteArrayList<Long>();
        join((rpc, input) -> Futures.transform(active.router.rpcService().invokeRpc(rpc.getType(), input), result -> {
            sizes.addAll(List.of(NodeSize.of(input), NodeSize.of(result.value())));
            return result;
        }, Runnable::run));
        var net = Net.diamond();
        net.link(1, 2).id = "l".repeat(600_000);
        active.load(net);
        active.awaitState(Controller.PCE, pce -> pce.getTopology() != null
            && pce.getTopology().getLinks().intValue() > 0);
        var lsps = IntStream.rangeClosed(1, 3).mapToObj(id -> new WireLsp(id, Net.address(1), Net.address(4))
            .delegated(false).on(Net.via(2))).toArray(WireLsp[]::new);
        var find = new FindLspsInputBuilder().build();
        var failure = new SimulateFailureInputBuilder().setLink(Set.of(net.link(1, 2).id)).build();
        try (var router = SocketRouter.synced(Net.address(1), active.port, lsps)) {
            router.expectNothingSoFar();
            var found = await().until(() -> active.rpcs().getRpc(FindLsps.class).invoke(find).get().getResult(),
                page -> page.nonnullLsp().size() == 3);

            assertThat(active.rpcsOf(standby).getRpc(FindLsps.class).invoke(find).get().getResult().equals(found))
                .as("the standby's answer is the active member's").isTrue();
            assertThat(active.rpcsOf(standby).getRpc(SimulateFailure.class)
                .invoke(failure).get().getResult().getNotControlled().intValue()).isEqualTo(3);
        }
        assertThat(sizes).hasSizeGreaterThan(20).allMatch(size -> size < 300 << 10);
    }

    @Test
    void withoutAnActiveMemberTheErrorSaysSo() throws Exception {
        assertThat(recomputeWithoutAnLsp().getApplicationTag()).isEqualTo("no-pce");
    }

    @Test
    void previewOfARestoreIsLeftToTheMemberThatHasTheFile() {
        assertThat(active.rpcsOf(standby).getRpc(PreviewRestore.class)
            .invoke(new PreviewRestoreInputBuilder().setFile("any").build()))
            .failsWithin(Duration.ofSeconds(5)).withThrowableThat()
            .withRootCauseInstanceOf(DOMRpcImplementationNotAvailableException.class);
    }

    @Test
    void silentActiveMemberIsATimeout() throws Exception {
        join((rpc, input) -> Futures.immediateFailedFuture(new IllegalStateException(new TimeoutException())));

        assertThat(recomputeWithoutAnLsp().getApplicationTag()).isEqualTo("timeout");
    }

    @Test
    void usersCannotCallTheRelay() throws Exception {
        assertThat(active.rpcs().getRpc(Relay.class).invoke(new RelayInputBuilder().build()).get().getErrors())
            .extracting(RpcError::getApplicationTag).containsExactly("members-only");
    }
}
