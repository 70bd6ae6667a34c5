/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.SettableFuture;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.entries.InventoryEntries;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.store.writer.StorageRefusal;
import org.circuitpce.impl.store.writer.StoredFormat;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPathsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatistics;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatisticsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Problems;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Topology;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetStatisticsOutput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Storage;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.StorageBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.BlockedRecomputation;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperStatus;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.LspDb;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The plugin on a datastore that hangs, fills its disk or holds what another release wrote. */
class StorageTest {
    private static final Duration SECONDS = Duration.ofSeconds(30);
    private static final InstanceIdentifier<LspDb> LSPS = Controller.ENTITY.child(LspDb.class);
    private static final InstanceIdentifier<Problems> PROBLEMS = Controller.PCE.child(Problems.class);
    private static final InstanceIdentifier<Storage> STORAGE = InstanceIdentifier.create(Storage.class);

    private final Net net = Net.diamond();

    private Controller controller;

    @BeforeEach
    void load() throws Exception {
        controller = new Controller();
        controller.load(net);
    }

    @AfterEach
    void stop() {
        controller.close();
    }

    private static WireLsp held(int id) {
        return new WireLsp(id, Net.address(1), Net.address(4)).strict(true).recomputation(Wire.FORCE);
    }

    private SocketRouter router(WireLsp... lsps) throws IOException {
        return SocketRouter.synced(Net.address(1), controller.port, lsps);
    }

    private String problems() throws Exception {
        return controller.state(PROBLEMS).map(Problems::getProblem).map(Object::toString).orElse("");
    }

    private int shownLsps() throws Exception {
        return controller.state(LSPS).map(shown -> shown.nonnullLsp().size()).orElse(0);
    }

    private GetStatisticsOutput1 statistics() throws Exception {
        return Reads.await(controller.rpcs().getRpc(GetStatistics.class)
            .invoke(new GetStatisticsInputBuilder().build())).getResult().augmentation(GetStatisticsOutput1.class);
    }

    @Test
    void hangingJournalIsToldEverywhereShowsNothingUnstoredAndSilencesNoAlarm() throws Exception {
        controller.start(true);
        var fresh = held(1);
        try (var router = router()) {
            router.expectNothingSoFar();
            var journal = SettableFuture.create();
            controller.journal = journal;
            router.send(fresh.report());
            router.send(held(2).on(List.of(99)).report());

            await().atMost(SECONDS).until(this::problems, text -> text.contains("cannot commit"));
            controller.awaitStatus(OperStatus.OperStatusFailed);
            assertThat(statistics().getCannotCommit()).endsWith("the datastore does not answer");
            await().until(() -> controller.notifications.stream().anyMatch(BlockedRecomputation.class::isInstance));
            assertThat(shownLsps()).isZero();
            router.expectNothingSoFar();

            journal.set(null);
            assertThat(router.acceptUpdate(fresh).labels()).isEqualTo(Net.via(2));
            controller.awaitStatus(OperStatus.OperStatusUp);
            await().until(() -> shownLsps() == 2);
            assertThat(problems()).isEmpty();
            assertThat(statistics().getCannotCommit()).isNull();
            assertThat(controller.notifications).filteredOn(BlockedRecomputation.class::isInstance).hasSize(1);
        }
    }

    @Test
    void fillingDiskWarnsThenStopsAnIdlePceAndLosesNothing() throws Exception {
        controller.start(true);
        var lsp = held(1);
        try (var router = router()) {
            controller.freeBytes.set(300 << 20);
            await().until(this::problems, text -> text.contains("disk is nearly full"));
            assertThat(statistics().getProblems().intValue()).isOne();
            controller.awaitStatus(OperStatus.OperStatusUp);

            controller.freeBytes.set(10 << 20);
            await().atMost(SECONDS).until(this::problems, text -> text.contains("less than the 64 MiB free"));
            controller.awaitStatus(OperStatus.OperStatusFailed);
            final int commits = controller.storedSizes.size();
            router.send(lsp.report());
            await().during(Duration.ofSeconds(2)).until(() -> shownLsps() == 0);
            router.expectNothingSoFar();
            assertThat(controller.storedSizes).hasSize(commits);

            controller.freeBytes.set(1L << 40);
            assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
            controller.awaitStatus(OperStatus.OperStatusUp);
        }
    }

    @Test
    void idlePceWhoseHeldPathsAreReplacedStopsAndSaysSo() throws Exception {
        controller.start(true);
        // It may collide with the PCE's own first commits.
        await().ignoreException(ExecutionException.class).untilAsserted(() ->
            controller.put(HeldPathEntries.PATH, new HeldPathsBuilder().setDefaultAddresses("127.0.0.1").build()));
        await().atMost(SECONDS).until(() -> controller.depositions.get() == 1);
        assertThat(problems()).contains("held paths were replaced");
        controller.awaitStatus(OperStatus.OperStatusFailed);
    }

    @Test
    void longHeldPathsAreStoredInTransactionsThatFitTheStockJournal() throws Exception {
        net.link(1, 2).id = "a".repeat(10_000);
        controller.load(net);
        controller.start(true);
        var journal = SettableFuture.create();
        var lsps = IntStream.rangeClosed(1, 1900).mapToObj(id -> held(id).on(Net.via(2))).toArray(WireLsp[]::new);
        controller.journal = journal;
        try (var router = router(lsps)) {
            router.expectNothingSoFar();
            journal.set(null);
            await().atMost(SECONDS).until(() -> shownLsps() == lsps.length);
        }
        assertThat(Reads.config(controller.getDataBroker(), HeldPathEntries.PATH).orElseThrow().getHeldPath())
            .hasSize(lsps.length);
        assertThat(controller.storedSizes.stream().mapToLong(size -> size).sum()).isGreaterThan(16 << 20);
        assertThat(controller.storedSizes).allMatch(size -> size < 5 << 20);
    }

    @Test
    void dataOfALaterReleaseIsLeftAsItIs() throws Exception {
        var later = new StorageBuilder().setFormat(Uint32.valueOf(StoredFormat.CURRENT + 1)).build();
        controller.put(STORAGE, later);

        assertThatThrownBy(() -> controller.start(true)).isInstanceOf(StorageRefusal.class);

        assertThat(controller.storedSizes).isEmpty();
        assertThat(Reads.config(controller.getDataBroker(), Controller.ENTITY)).isEmpty();
        assertThat(Reads.config(controller.getDataBroker(), STORAGE)).contains(later);
        assertThat(problems()).contains("has the format 4, and this release knows 1 to 3");
        controller.awaitStatus(OperStatus.OperStatusFailed);
    }

    @Test
    void dataWithoutANumberGetsOursWhichTheStartScriptHasToo() throws Exception {
        controller.start(true);
        assertThat(Reads.config(controller.getDataBroker(), STORAGE).orElseThrow().getFormat().intValue())
            .isEqualTo(StoredFormat.CURRENT);
        assertThat(Path.of("../karaf-distribution/src/main/assembly/bin/pce-functions")).content()
            .contains("\nown_format=" + StoredFormat.CURRENT + "\n");
    }

    @Test
    void leftOutEntriesAreStoredAndForgottenAcrossARestart() throws Exception {
        final var own = net.node(5).address;
        net.node(5).address = Net.address(1);
        controller.load(net);
        controller.start(true);
        controller.awaitState(Controller.PCE.child(Topology.class), shown -> shown.getRejected() != null);
        assertThat(leftOutNodes()).containsExactly("5");

        controller.stop();
        net.node(5).address = own;
        controller.load(net);
        controller.start(true);
        await().until(() -> leftOutNodes().isEmpty());
    }

    private Set<String> leftOutNodes() throws Exception {
        Optional<HeldPaths> stored = Reads.config(controller.getDataBroker(), HeldPathEntries.PATH);
        return InventoryEntries.read(stored, RecoveredState.NOTHING).leftOutNodes();
    }
}
