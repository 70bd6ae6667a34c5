/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Iterables;
import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.Futures;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.Role;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.northbound.rpc.RpcRelay;
import org.circuitpce.impl.store.journal.Retention;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.EchoRouter;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMRpcIdentifier;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Event1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.GetEventsInput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Signatures;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.SignaturesBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.cluster.rev261220.Relay;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.EventKind;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEvents;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEventsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.event.page.Event;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ComputePath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ComputePathInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.PceBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLspInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.lsp.selector.lsp.PlspIdBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.DateAndTime;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint32;

/** What the whole plugin puts into its journal. */
class EventsTest {
    private static final Actor PAUL = new Actor("paul", Role.PROVISIONER, "NETCONF from 192.0.2.7");
    private static final String HEAD = Net.address(1);

    private final Net net = Net.diamond();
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

    private List<Event> awaitEvents(GetEventsInputBuilder search, String... names) {
        return await().until(() -> controller.rpcs().getRpc(GetEvents.class)
            .invoke(search.build()).get().getResult().nonnullEvent(),
            found -> found.stream().map(Event::getName).toList().containsAll(List.of(names)));
    }

    @Test
    void anLspsHistoryHasItsAlarmItsDecisionsAndACommandByNumberAndOutlastsThePce() throws Exception {
        var lsp = new WireLsp(1, HEAD, Net.address(4)).named("gold").strict(true).recomputation(Wire.FORCE);
        var history = new GetEventsInputBuilder().setSymbolicPathName("gold");
        try (var router = SocketRouter.synced(HEAD, controller.port, lsp)) {
            router.acceptUpdate(lsp);
            awaitEvents(history, "updated");
            net.link(1, 2).up = false;
            controller.load(net);
            awaitEvents(history, "blocked-recomputation");
            controller.rpcs().getRpc(ComputePath.class)
                .invoke(new ComputePathInputBuilder().setSource("1").setDestination("4").build()).get();
            controller.rpcs().getRpc(RecomputeLsp.class).invoke(new RecomputeLspInputBuilder()
                .setPccId(YangValues.address(InetAddresses.forString(HEAD)))
                .setLsp(new PlspIdBuilder().setPlspId(Uint32.ONE).build()).build()).get();
        }
        controller.stop();
        controller.start(true);

        var events = awaitEvents(history, "recompute-lsp");
        assertThat(events).map(Event::getName)
            .containsSubsequence("updated", "blocked", "blocked-recomputation", "refused", "recompute-lsp");
        assertThat(events).filteredOn(event -> event.getKind() == EventKind.Command).singleElement()
            .matches(Event::getRefused).extracting(Event::getDetail).asString()
            .startsWith("recompute-lsp was refused: ").contains("force");
        assertThat(events).filteredOn(event -> event.getName().equals("blocked-recomputation")).first()
            .matches(event -> event.getDetail().matches("It is broken and may not be moved: .*down.*"))
            .extracting(Event::getContent).asString().contains("\"force\":true");
        assertThat(awaitEvents(new GetEventsInputBuilder().setKind(Set.of(EventKind.Command)), "configure"))
            .map(Event::getDetail).contains("link " + net.link(1, 2).id + " was changed: te/up false (was true)")
            .noneMatch(detail -> detail.contains("compute-path"));
    }

    @Test
    void circuitsHistoryHasItsOrderItsStatusAndItsLsps() throws Exception {
        var lsps = new EchoRouter();
        var history = new GetEventsInputBuilder().setCircuit("Zürich");
        try (var router = new SocketRouter(HEAD, controller.port)) {
            router.handshake(Wire.fullOpen(10, 2, 6, 8));
            router.send(Wire.END_OF_SYNC);
            controller.put(Controller.PCE.child(Circuit.class, new CircuitKey("Zürich")), new CircuitBuilder()
                .setName("Zürich").setSource("1").setDestination("4").setColor(Uint32.TEN)
                .setBidirectional(false).build());
            router.send(lsps.answer(router.expect(Wire.PCINITIATE)));
            await().until(() -> awaitEvents(history).toString().contains("Its status is up"));
            net.link(1, 2).up = false;
            controller.load(net);
            router.send(lsps.answer(router.expect(Wire.PCUPD)));

            assertThat(awaitEvents(history, "configure", "circuit-status-changed", "updated", "held-path-changed"))
                .map(Event::getDetail).contains(
                    "circuit Zürich was created: bidirectional false, color 10, destination 4, name Zürich, source 1");
        }
    }

    private static List<String> changes(Event event) {
        return event.augmentation(Event1.class).nonnullChange().stream()
            .map(change -> change.getPath() + ": " + change.getBefore() + " > " + change.getAfter()).toList();
    }

    @Test
    void eachCircuitOfALargeOrderHasItsAuthorItsValuesAndNoOtherName() throws Exception {
        var circuits = IntStream.range(0, 600).mapToObj(number -> new CircuitBuilder().setName("bank-" + number)
            .setSource("1").setDestination("4").setColor(Uint32.valueOf(number + 1)).build())
            .collect(BindingMap.toMap());
        var signatures = InstanceIdentifier.create(Signatures.class);
        var order = controller.getDataBroker().newWriteOnlyTransaction();
        order.merge(LogicalDatastoreType.CONFIGURATION, Controller.PCE, new PceBuilder().setCircuit(circuits).build());
        order.merge(LogicalDatastoreType.CONFIGURATION, signatures,
            new SignaturesBuilder().setSignature(Set.of(PAUL.signature())).build());
        order.commit().get();
        var cancel = controller.getDataBroker().newWriteOnlyTransaction();
        cancel.delete(LogicalDatastoreType.CONFIGURATION, Controller.PCE.child(Circuit.class,
            new CircuitKey("bank-599")));
        cancel.commit().get();

        var history = await().until(() -> awaitEvents(new GetEventsInputBuilder().setCircuit("bank-599")
            .setKind(Set.of(EventKind.Command))), events -> events.size() == 2);
        assertThat(history).allMatch(event -> event.getCircuit().equals(Set.of("bank-599")))
            .map(event -> event.augmentation(Event1.class).getUser()).containsExactly("paul", null);
        assertThat(changes(history.get(0))).contains("color: null > 600");
        assertThat(changes(history.get(1))).contains("color: 600 > null");
        assertThat(awaitEvents(new GetEventsInputBuilder().setLimit(Uint32.valueOf(1000))
            .addAugmentation(new GetEventsInput1Builder().setUser("paul").build()))).hasSize(600);
        await().until(() -> Reads.config(controller.getDataBroker(), signatures).isEmpty());
    }

    @Test
    void commandFromAStandbyMemberHasItsUserAndBothPaths() throws Exception {
        var lsp = new WireLsp(1, HEAD, Net.address(4)).named("gold").strict(true).recomputation(Wire.PERMANENT)
            .on(Net.via(3));
        new RpcRelay(controller.router.rpcService(), controller.router.rpcProviderService(), controller.schemas())
            .serve();
        try (var standby = controller.newRouter(); var router = SocketRouter.synced(HEAD, controller.port, lsp)) {
            new RpcRelay(standby.rpcService(), standby.rpcProviderService(), controller.schemas()).forward();
            // On another thread, as between members.
            standby.rpcProviderService().registerRpcImplementation((rpc, input) -> Futures.submitAsync(
                () -> controller.router.rpcService().invokeRpc(rpc.getType(), input), work -> new Thread(work).start()),
                DOMRpcIdentifier.create(Relay.QNAME));
            router.expectNothingSoFar();
            var answer = PAUL.does(() -> controller.rpcsOf(standby).getRpc(RecomputeLsp.class)
                .invoke(new RecomputeLspInputBuilder().setPccId(YangValues.address(InetAddresses.forString(HEAD)))
                    .setLsp(new PlspIdBuilder().setPlspId(Uint32.ONE).build()).build()));
            router.acceptUpdate(lsp);
            assertThat(answer.get().getErrors()).isEmpty();
        }

        var command = Iterables.getLast(awaitEvents(new GetEventsInputBuilder().setName(Set.of("recompute-lsp")),
            "recompute-lsp"));
        assertThat(command.augmentation(Event1.class)).extracting(Event1::getUser, Event1::getRole, Event1::getOrigin)
            .containsExactly("paul", "provisioner", "NETCONF from 192.0.2.7");
        assertThat(changes(command)).containsExactly("link: 1-3 3-4 > 1-2 2-4");
    }

    @Test
    void timeThatDoesNotExistIsRefused() throws Exception {
        assertThat(controller.rpcs().getRpc(GetEvents.class).invoke(new GetEventsInputBuilder()
            .setStartTime(new DateAndTime("2026-13-01T00:00:00Z")).build()).get().getErrors()).singleElement()
            .matches(error -> error.getMessage().startsWith("start-time: ")
                && error.getTag().elementBody().equals("invalid-value"));
    }

    @Test
    void retentionOutOfRangeGivesWayToTheDefault() {
        assertThat(JournalOpener.retention(
            Map.of("circuit.pce.events.days", " 7", "circuit.pce.events.mebibytes", "1")::get))
            .isEqualTo(new Retention(Duration.ofDays(7), Retention.DEFAULT.bytes()));
    }
}
