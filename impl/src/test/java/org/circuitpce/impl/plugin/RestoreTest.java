/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Maps;
import com.google.common.net.InetAddresses;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.entries.TransitEntries;
import org.circuitpce.impl.store.writer.BackupRestore;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.EchoRouter;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEvents;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEventsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.event.page.Event;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BuiltCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestore;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestoreInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestoreOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.PceBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.circuit.intent.PathRecomputationBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.LspPolicy;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.LspPolicyBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.BackUp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.BackUpInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Restore;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.RestoreInputBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** Restoring a backup under a router that has gone on since. */
class RestoreTest {
    private static final long CAPACITY = 10_000;

    private final Net net = Net.diamond();
    private final EchoRouter lsps = new EchoRouter();
    /** What the router has carried out, as "name verb". */
    private final List<String> carriedOut = new ArrayList<>();

    private Controller controller;
    private SocketRouter router;

    @BeforeEach
    void start() throws Exception {
        controller = new Controller();
        controller.load(net);
        startPce();
    }

    private void startPce() throws Exception {
        controller.start(true);
        router = new SocketRouter(Net.address(1), controller.port);
        router.handshake(Wire.fullOpen(10, 2, 6, 8));
        router.send(lsps.sync(true));
    }

    @AfterEach
    void stop() throws Exception {
        router.close();
        controller.close();
    }

    private static InstanceIdentifier<Circuit> path(String name) {
        return Controller.PCE.child(Circuit.class, new CircuitKey(name));
    }

    private void order(String name, UnaryOperator<CircuitBuilder> terms) throws Exception {
        controller.put(path(name), terms.apply(new CircuitBuilder().setName(name).setSource("1").setDestination("4")
            .setColor(Uint32.valueOf(name.charAt(0))).setBidirectional(false)).build());
    }

    private void build(String name, UnaryOperator<CircuitBuilder> terms) throws Exception {
        order(name, terms);
        serveUntil(() -> status(name).equals("up"));
    }

    private void cancel(String name) throws Exception {
        var transaction = controller.getDataBroker().newWriteOnlyTransaction();
        transaction.delete(LogicalDatastoreType.CONFIGURATION, path(name));
        transaction.commit().get();
        serveUntil(() -> !built().containsKey(name));
    }

    private static UnaryOperator<CircuitBuilder> forced(long bandwidth) {
        return terms -> terms.setBandwidth(Uint64.valueOf(bandwidth))
            .setPathRecomputation(new PathRecomputationBuilder().setForce(true).build());
    }

    private String status(String name) throws Exception {
        return controller.state(path(name)).map(circuit -> circuit.getState().getStatus().getName()).orElse("");
    }

    private Map<String, BuiltCircuit> built() throws Exception {
        return Maps.uniqueIndex(Reads.config(controller.getDataBroker(), HeldPathEntries.PATH).orElseThrow()
            .nonnullBuiltCircuit().values(), BuiltCircuit::getName);
    }

    private void serveUntil(Callable<Boolean> done) {
        await().pollInSameThread().pollInterval(Duration.ofMillis(10)).until(() -> {
            for (Seen request : router.next(Duration.ofMillis(50)).stream().toList()) {
                carriedOut.add(request.plspId() == 0 ? request.name() + " created" : lsps.nameOf(request.plspId())
                    .orElseThrow() + (request.isRemoval() ? " removed" : " updated"));
                router.send(lsps.answer(request));
            }
            return done.call();
        });
    }

    private void backUp() throws Exception {
        assertThat(controller.rpcs().getRpc(BackUp.class).invoke(new BackUpInputBuilder().setFile("old").build()).get()
            .getErrors()).isEmpty();
    }

    private PreviewRestoreOutput preview() throws Exception {
        return controller.rpcs().getRpc(PreviewRestore.class)
            .invoke(new PreviewRestoreInputBuilder().setFile("old").build()).get().getResult();
    }

    private boolean tryToRestore() throws Exception {
        return controller.rpcs().getRpc(Restore.class).invoke(new RestoreInputBuilder().setFile("old").build()).get()
            .isSuccessful();
    }

    private void stopPce() throws Exception {
        controller.stop();
        router.close();
        carriedOut.clear();
    }

    private void restore() throws Exception {
        assertThat(tryToRestore()).isTrue();
        await().until(() -> controller.depositions.get() == 1);
        stopPce();
        startPce();
    }

    private List<Event> events() throws Exception {
        return controller.rpcs().getRpc(GetEvents.class).invoke(new GetEventsInputBuilder().build()).get().getResult()
            .nonnullEvent();
    }

    private void setPolicies(String... names) throws Exception {
        controller.put(Controller.PCE, new PceBuilder().setLspPolicy(Stream.of(names)
            .map(name -> new LspPolicyBuilder().setName(name).build()).toList()).build());
    }

    @Test
    void thePreviewNamesWhatWouldGoComeBackAndChange() throws Exception {
        build("edited", forced(1000));
        build("gone", forced(2000));
        backUp();
        assertThat(preview().getDifferences().intValue()).isZero();

        cancel("gone");
        build("edited", forced(3000));
        final var fingerprint = preview().getFingerprint();
        assertThat(preview().getFingerprint()).isEqualTo(fingerprint);
        order("sold\u009b2J\n", terms -> terms);
        net.link(1, 5).up = false;
        controller.load(net);

        var preview = preview();
        assertThat(preview.getReport().getText()).isEqualTo("""
            Remove 1 circuit (the LSPs stay on the routers as orphans):
              sold\\xc2\\x9b2J\\x0a: from 1 to 4
            Bring back 1 circuit (LSPs that the routers lack are built):
              gone: from 1 to 4, 2000 bit/s
            Change 1 circuit (as an edit would, so paths without a flag may move):
              edited: bandwidth 3000 -> 1000
            Change 1 link:
              1-5: te/up false -> true""");
        assertThat(preview.getDifferences().intValue()).isEqualTo(4);
        assertThat(preview.getFingerprint()).isNotEqualTo(fingerprint);
        assertThat(controller.depositions).hasValue(0);
    }

    @Test
    void theOrderOfPoliciesIsListedAndRestored() throws Exception {
        setPolicies("a", "b", "c");
        backUp();
        setPolicies("c", "new", "a");
        assertThat(preview().getReport().getText()).isEqualTo("""
            Remove 1 policy:
              new
            Bring back 1 policy:
              b
            Change 1 setting:
              order-of-lsp-policy: c a -> a c""");
        restore();
        assertThat(Reads.config(controller.getDataBroker(), Controller.PCE).orElseThrow().getLspPolicy())
            .map(LspPolicy::getName).containsExactly("a", "b", "c");
        setPolicies("b", "a", "c");
        assertThat(preview().getReport().getText()).endsWith("b a c -> a b c");
    }

    @Test
    void transitPoliciesAreThoseThatRoutersHaveNowAndNotThoseOfTheBackup() throws Exception {
        build("kept", terms -> terms);
        storeOnlyPolicy(1);
        backUp();
        storeOnlyPolicy(2);

        assertThat(tryToRestore()).isTrue();

        assertThat(HeldPathEntries.read(Reads.config(controller.getDataBroker(), HeldPathEntries.PATH).orElseThrow())
            .transitPolicies()).map(TransitRecord::color).containsExactly(2L);
    }

    private void storeOnlyPolicy(long color) throws Exception {
        var address = InetAddresses.forString(Net.address(2));
        var transaction = controller.nodes().open(LogicalDatastoreType.CONFIGURATION);
        transaction.delete(TransitEntries.STORED);
        transaction.put(TransitEntries.STORED, new TransitEntries().entry(new TransitRecord("2", color, address,
            new EndPoints(address, address), address, List.of(), List.of(), Optional.empty(), Set.of())));
        transaction.commit().get();
    }

    @Test
    void theJournalTellsOnlyOfWhatTheRestoreChanged() throws Exception {
        build("forced", forced(1000));
        build("plain", terms -> terms);
        backUp();
        net.link(1, 5).igp++;
        controller.load(net);
        var before = await().until(this::events, all -> all.toString().contains("link 1-5 was changed")).size();

        restore();
        serveUntil(() -> status("forced").equals("up") && status("plain").equals("up"));
        var events = await().until(() -> events().stream().skip(before).toList(),
            all -> all.stream().filter(event -> event.getDetail().startsWith("Its status is up")).count() == 2);
        assertThat(events).filteredOn(event -> !event.getName().startsWith("pcep-session")).map(Event::getDetail)
            .satisfiesExactly(edit -> assertThat(edit).startsWith("link 1-5 was changed"),
                command -> assertThat(command).startsWith("restore with file old"),
                status -> assertThat(status).startsWith("Its status is up"),
                status -> assertThat(status).startsWith("Its status is up"));
        assertThat(carriedOut).isEmpty();
    }

    @Test
    void thePceThatIsStoppedDoesNotJudgeByHalfRestoredData() throws Exception {
        build("forced", forced(1000));
        BackupRestore.begin(controller.nodes());
        net.link(1, 2).up = false;
        controller.load(net);
        await().until(() -> controller.depositions.get() == 1);
        await().during(Duration.ofSeconds(1)).untilAsserted(() -> assertThat(events()).map(Event::getName)
            .doesNotContain("blocked", "blocked-recomputation"));
    }

    @Test
    void anEditSinceIsTakenBackAsAnEditIsAndMovesNoForcedPath() throws Exception {
        build("resized", forced(1000));
        build("coloured", forced(0));
        backUp();
        order("resized", forced(3000));
        serveUntil(() -> carriedOut.contains("resized.working updated"));
        cancel("coloured");
        build("coloured", terms -> forced(0).apply(terms).setColor(Uint32.TEN));

        restore();
        // The state is written after the update is sent.
        serveUntil(() -> carriedOut.contains("resized.working updated") && status("coloured").equals("up")
            && controller.state(path("coloured")).map(circuit -> circuit.getState().getEditBlocked()).orElse(false));
        assertThat(lsps.last("resized.working").hexOf(5)).isEqualTo(Wire.bandwidth(1000).replace(" ", ""));
        assertThat(carriedOut).containsExactly("resized.working updated");
    }

    @Test
    void movedCircuitKeepsItsNewerPathEvenIfItsRouterReboots() throws Exception {
        build("moved", terms -> terms);
        backUp();
        net.link(1, 2).up = false;
        controller.load(net);
        serveUntil(() -> carriedOut.contains("moved.working updated") && status("moved").equals("up"));
        final var newer = lsps.last("moved.working").labels();
        assertThat(newer).isNotEqualTo(Net.via(2));

        lsps.reboot();
        restore();
        serveUntil(() -> status("moved").equals("up"));
        assertThat(lsps.last("moved.working").labels()).isEqualTo(newer);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3, 4, 5})
    void cancelledCircuitIsPlacedAroundThoseSoldSinceAlsoAfterBreakingOff(int commits) throws Exception {
        build("kept", forced(0));
        build("cancelled", forced(CAPACITY));
        backUp();
        cancel("cancelled");
        build("sold", forced(CAPACITY));
        assertThat(lsps.last("sold.working").labels()).isEqualTo(Net.via(2));

        stopPce();
        controller.commitsToPass.set(commits);
        assertThat(tryToRestore()).isFalse();
        controller.commitsToPass.set(Integer.MAX_VALUE);
        assertThat(preview()).isNotNull();
        assertThat(tryToRestore()).isTrue();
        assertThat(built()).containsOnlyKeys("kept");

        startPce();
        serveUntil(() -> status("cancelled").equals("up"));
        assertThat(carriedOut).containsExactly("cancelled.working created");
        assertThat(lsps.last("cancelled.working").labels()).isNotEqualTo(Net.via(2));
    }

    @Test
    void recordIsNotTakenOverUnderAnIdThatIsAnothersByNow() throws Exception {
        build("first", forced(0));
        build("other", forced(0));
        backUp();
        final var other = built().get("other");
        cancel("first");
        cancel("other");
        build("sold", forced(0));
        stopPce();
        assertThat(tryToRestore()).isTrue();
        assertThat(built().values()).containsExactly(other);
    }

    @Test
    void anotherInstallationTakesTheCircuitsOverAsTheyAre() throws Exception {
        build("first", forced(1000));
        build("second", forced(1000));
        backUp();
        final var records = built();
        stopPce();
        var file = controller.backups.resolve("old");
        controller.close();
        controller = new Controller();
        Files.copy(file, Files.createDirectories(controller.backups).resolve("old"));

        assertThat(preview().getReport().getText()).contains("Bring back 2 circuits", "te: nodes 5, links ")
            .doesNotContain("held path");
        assertThat(tryToRestore()).isTrue();
        assertThat(built()).isEqualTo(records);
        startPce();
        serveUntil(() -> status("first").equals("up") && status("second").equals("up"));
        assertThat(carriedOut).isEmpty();
    }
}
