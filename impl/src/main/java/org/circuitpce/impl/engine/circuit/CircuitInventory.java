/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import java.net.InetAddress;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.record.DisplacedPaths;
import org.circuitpce.impl.engine.record.Recorder;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.HeldPath;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.EditStep;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.RestorationRecord;
import org.circuitpce.impl.ted.TeTopology;

/** Keeps the record of which LSPs belong to which circuit, and so are ours to create and remove. */
public final class CircuitInventory {
    private final ListMultimap<String,
        CircuitInstance> byName = MultimapBuilder.linkedHashKeys().arrayListValues().build();
    private final ListMultimap<Object,
        CircuitInstance> byPolicy = MultimapBuilder.hashKeys().arrayListValues(1).build();
    private final BitSet ids = new BitSet();
    /** Orphans are still in the associations of these, which only their own circuit may join. */
    private final BitSet orphanedIds = new BitSet();
    private final BiMap<Object, Integer> formerIds = HashBiMap.create();

    /** Just after a start: a circuit that was half built gets time for both routers to come back. */
    private final Set<CircuitInstance> inGrace = new HashSet<>();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final HeldPathStore store;
    private final PccTable pccs;
    private final LspTable lsps;
    private final WorkQueue work;
    private final CircuitQueue queue = new CircuitQueue();
    private final Recorder recorder;
    private final DiversityGroups ties;
    private final DisplacedPaths displacements;

    public CircuitInventory(Timers timers, Supplier<EngineSettings> settings, HeldPathStore store, PccTable pccs,
            LspTable lsps, WorkQueue work, Recorder recorder, DiversityGroups ties, DisplacedPaths displacements) {
        this.timers = timers;
        this.settings = settings;
        this.store = store;
        this.pccs = pccs;
        this.lsps = lsps;
        this.work = work;
        this.recorder = recorder;
        this.ties = ties;
        this.displacements = displacements;
    }

    public void recover(Collection<CircuitRecord> stored) {
        for (CircuitRecord record : stored) {
            var circuit = add(record);
            inGrace.add(circuit);
            arrangeLegs(circuit, true);
        }
        timers.after(settings.get().requestTimeout().multipliedBy(2), () -> {
            inGrace.forEach(circuit -> queue.add(circuit.spec().name()));
            inGrace.clear();
        });
    }

    CircuitQueue queue() {
        return queue;
    }

    /** Those that are being removed too. */
    List<CircuitInstance> named(String name) {
        return List.copyOf(byName.get(name));
    }

    public Optional<CircuitInstance> current(String name) {
        return byName.get(name).stream().filter(circuit -> !circuit.record().removing()).findFirst();
    }

    /** Those between the same nodes, either way round, that have its colour. */
    List<CircuitInstance> withEndsAndColorOf(CircuitSpec spec) {
        return byPolicy.get(policyOf(spec));
    }

    private static Object policyOf(CircuitSpec spec) {
        return List.of(ImmutableSet.of(spec.source(), spec.destination()), spec.color());
    }

    /** Each of the others has a clash to show, or one less. */
    private void reviewRivals(CircuitInstance circuit) {
        withEndsAndColorOf(circuit.spec()).stream().filter(other -> other != circuit)
            .forEach(CircuitInstance::reviewSoon);
    }

    public void enter(CircuitInstance circuit, CircuitRecord.Phase phase) {
        update(circuit, circuit.record().in(phase));
    }

    /** Absent if there is no id left. */
    Optional<CircuitInstance> begin(CircuitSpec spec, CircuitRecord.Naming naming, CircuitRecord.Phase phase) {
        return idFor(spec, false)
            .map(id -> add(new CircuitRecord(id, spec, naming, Optional.empty(), Optional.empty(), Set.of(),
            phase, RestorationRecord.NEVER, EditStep.NONE)));
    }

    private Optional<Integer> idFor(CircuitSpec spec, boolean restoration) {
        return Optional.ofNullable(formerIds.get(List.of(spec.name(), restoration))).filter(id -> !ids.get(id))
            .or(this::freeId);
    }

    private Optional<Integer> freeId() {
        int free = ids.nextClearBit(1);
        while (orphanedIds.get(free)) {
            free = ids.nextClearBit(orphanedIds.nextClearBit(free));
        }
        return Optional.of(free).filter(id -> id <= CircuitRecord.MAX_ID);
    }

    void keepIdsOf(Lsp orphan, String circuit) {
        orphan.groups().stream().map(CircuitRecord::idOf).filter(id -> id > 0 && id <= CircuitRecord.MAX_ID)
            .forEach(id -> {
                orphanedIds.set(id);
                formerIds.forcePut(List.of(circuit,
                    orphan.key().name().startsWith(circuit + "." + CircuitPath.RESTORATION.label())), id);
            });
    }

    /** What the order's routers report under its names, and no circuit owns. */
    Map<Leg, Lsp> orphansOf(CircuitSpec spec) {
        var orphans = new EnumMap<Leg, Lsp>(Leg.class);
        for (Leg role : Leg.values()) {
            pccs.settledAt(spec.head(role))
                .flatMap(session -> lsps.find(new HeldKey(session.address(), spec.lspName(role).toText())))
                .filter(lsp -> lsp.isReported() && Orphans.circuitOf(lsp).isPresent())
                .ifPresent(lsp -> orphans.put(role, lsp));
        }
        return orphans;
    }

    private CircuitInstance add(CircuitRecord record) {
        var circuit = new CircuitInstance(record, pccs, ties, queue);
        ids.set(record.id());
        ids.set(record.restoring().id());
        ties.add(circuit);
        byName.put(record.spec().name(), circuit);
        byPolicy.put(policyOf(record.spec()), circuit);
        queue.add(record.spec().name());
        return circuit;
    }

    /** Takes the names at a router, unless an earlier circuit of this name still has LSPs there. */
    boolean claim(CircuitInstance circuit, boolean reverse, InetAddress pcc) {
        var head = circuit.spec().head(Leg.of(false, reverse));
        var earlier = byName.get(circuit.spec().name()).stream().filter(other -> other != circuit
            && other.record().pcc(reverse).filter(at -> at.equals(pcc)
                || other.spec().head(Leg.of(false, reverse)).equals(head)).isPresent()).toList();
        // For a while, a creation that was never answered might be taken for the new circuit's.
        if (earlier.stream().anyMatch(other -> !isEmptyAt(other, reverse) || legsAt(other, reverse)
                .anyMatch(leg -> leg.lsp().inFlight().doubts().stream().anyMatch(request -> !work.hasCome(
                    request.sent().orElseThrow().at().plus(settings.get().backOff().longest()), leg.lsp()))))) {
            return false;
        }
        earlier.forEach(other -> update(other, other.record().withPcc(reverse, Optional.empty())));
        // Orphans are in service, so they are not taken back if the rest cannot be had.
        update(circuit, circuit.record().withPcc(reverse, Optional.of(pcc)).establishing(
            Maps.filterEntries(orphansOf(circuit.spec()), orphan -> orphan.getKey().isReverse() == reverse
                && orphan.getValue().hasPath()).keySet()));
        return true;
    }

    /** What the new record asks for is booked before this returns. */
    void update(CircuitInstance circuit, CircuitRecord wanted) {
        var record = wanted.spec().restoration().isEmpty() || wanted.restoring().id() != 0 || wanted.removing() ? wanted
            : idFor(wanted.spec(), true).map(id -> wanted.withRestoring(new RestorationRecord(id,
            RestorationRecord.Stage.IDLE))).orElse(wanted);
        if (!record.equals(circuit.record())) {
            // They may be rid of it, or of one of its paths.
            ties.partners(circuit.spec()).stream().flatMap(CircuitInstance::members).forEach(work::add);
            ties.remove(circuit);
            byPolicy.remove(policyOf(circuit.spec()), circuit);
            circuit.setRecord(record);
            byPolicy.put(policyOf(circuit.spec()), circuit);
            reviewRivals(circuit);
            ties.add(circuit);
            ids.set(record.restoring().id());
            store.save(record);
            arrangeLegs(circuit, false);
        }
    }

    /** Gives keys to the circuits that an earlier release stored under former names. */
    public void upgrade(TeTopology topology) {
        List.copyOf(byName.values()).forEach(circuit -> update(circuit, circuit.record().map(
            topology::presentNodeKey, topology::presentLinkKey)));
    }

    /** Follows a router that now calls from another of its addresses. */
    void followRouters(CircuitInstance circuit) {
        for (boolean reverse : List.of(false, true)) {
            circuit.record().pcc(reverse).filter(old -> pccs.session(old).isEmpty())
                .flatMap(old -> pccs.settledAt(circuit.spec().head(Leg.of(false, reverse))))
                .ifPresent(session ->
                    update(circuit, circuit.record().withPcc(reverse, Optional.of(session.address()))));
        }
        if (circuit.legs().stream().anyMatch(leg -> !leg.lsp().isLive()
                && !circuit.record().key(leg.role()).equals(Optional.of(leg.lsp().key())))) {
            arrangeLegs(circuit, false);
        }
    }

    /** A leg that is not wanted has had no look since its router's session, and with that its MSD, has changed. */
    void refresh(CircuitLeg leg) {
        recorder.changed(leg.lsp());
    }

    /** Whether every router that the circuit needs can be worked with now. */
    boolean mayBuild(CircuitInstance circuit) {
        return !circuit.retry().isWaiting()
            && circuit.legsOfSpec().filter(leg -> leg.session().isPresent()).count() == circuit.spec().legs().size();
    }

    void decideWanted(CircuitInstance circuit) {
        boolean building = mayBuild(circuit) || inGrace.contains(circuit) && !circuit.retry().isWaiting();
        for (CircuitLeg leg : circuit.legs()) {
            boolean leaving = leg.lsp().inFlight().pending()
                .filter(request -> request.kind() == SrpRequest.Kind.REMOVE).isPresent();
            boolean wanted = leg.role().isRestoration() ? circuit.record().restoresWith(leg.role()) && !leaving
                : circuit.spec().legs().contains(leg.role()) && (leg.isEstablished() || building && !leaving);
            if (circuit.record().removing() || !wanted && !circuit.spec().legs().contains(leg.role())) {
                displacements.forget(leg.lsp());
            }
            if (circuit.want(leg.role(), wanted && !circuit.record().removing())) {
                leg.lsp().retry().endWait();
                recorder.changed(leg.lsp());
                circuit.legs().forEach(each -> work.add(each.lsp()));
            }
        }
    }

    /** All its names are kept, so that an LSP that an edit made needless is removed whenever it turns up. */
    private void arrangeLegs(CircuitInstance circuit, boolean recovering) {
        for (Leg role : Leg.values()) {
            var key = circuit.record().key(role);
            var old = circuit.leg(role).map(CircuitLeg::lsp);
            var next = key.map(found -> old.filter(lsp -> lsp.isLive() || lsp.key().equals(found))
                .orElseGet(() -> lspFor(found, circuit.spec().head(role), old, recovering)));
            if (!old.equals(next)) {
                old.ifPresent(lsp -> {
                    circuit.detach(role);
                    lsps.absent(lsp, Absence.Kind.DELETED);
                    recorder.changed(lsp);
                });
                next.ifPresent(lsp -> circuit.attach(role, lsp));
            }
        }
        decideWanted(circuit);
        for (CircuitLeg leg : circuit.legs()) {
            recorder.changed(leg.lsp());
            work.add(leg.lsp());
        }
    }

    /** The LSP to be a leg. One that a router has made under that name stands back. */
    private Lsp lspFor(HeldKey key, String head, Optional<Lsp> old, boolean recovering) {
        lsps.find(key).filter(lsp -> !recovering && (lsp.isReported() || lsp.held().stored().isPresent())
                && !lsp.isOwned() && lsps.find(key.twin(2)).isEmpty() && lsp.lastReported()
                    .filter(last -> last.newest().report().lsp().has(LspObject.CREATED_BY_PCE)).isEmpty())
            .ifPresent(foreign -> {
                lsps.rename(foreign, key.twin(2));
                recorder.changed(foreign);
            });
        var found = lsps.find(key).or(() -> old).or(() -> lsps.findElsewhere(key, Optional.of(head))
            .filter(lsp -> recovering && !lsp.isOwned()));
        found.filter(lsp -> !lsp.key().equals(key)).ifPresent(lsp -> lsps.rename(lsp, key));
        return found.orElseGet(() -> lsps.add(key, key.symbolicName(),
            recovering ? Absence.Kind.AWAITED : Absence.Kind.MISSING, HeldPath.NONE));
    }

    /** Whether its router has an LSP of its own under a leg's name. */
    boolean isNameTaken(CircuitLeg leg) {
        return !leg.lsp().isReported() && lsps.find(leg.lsp().key().twin(2)).filter(Lsp::isReported).isPresent();
    }

    private static Stream<CircuitLeg> legsAt(CircuitInstance circuit, boolean reverse) {
        return circuit.legs().stream().filter(leg -> leg.role().isReverse() == reverse);
    }

    private static boolean isEmptyAt(CircuitInstance circuit, boolean reverse) {
        return legsAt(circuit, reverse).allMatch(leg -> leg.session().isPresent() && !leg.lsp().isReported()
            && leg.lsp().inFlight().pending().isEmpty());
    }

    /** Lets go of the routers that no longer have any LSP of a circuit that is being removed. */
    void releaseEmptyEnds(CircuitInstance circuit) {
        for (boolean reverse : List.of(false, true)) {
            if (isEmptyAt(circuit, reverse)
                    && legsAt(circuit, reverse).allMatch(leg -> leg.lsp().inFlight().doubts().isEmpty())) {
                update(circuit, circuit.record().withPcc(reverse, Optional.empty()));
            }
        }
        if (circuit.legs().isEmpty()) {
            byName.remove(circuit.spec().name(), circuit);
            byPolicy.remove(policyOf(circuit.spec()), circuit);
            ids.clear(circuit.record().id());
            ids.clear(circuit.record().restoring().id());
            circuit.restorationRetry().endWait();
            circuit.retry().endWait();
            store.deleteCircuit(circuit.record().id());
        }
    }
}
