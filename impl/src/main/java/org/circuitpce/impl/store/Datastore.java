/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import java.net.InetAddress;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.bgpls.speaker.SpeakerStatus;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.engine.stored.BoundNames;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.DisplacedPath;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.pcep.session.Callers;
import org.circuitpce.impl.store.entries.AssociationEntries;
import org.circuitpce.impl.store.entries.BgpEntries;
import org.circuitpce.impl.store.entries.BookingEntries;
import org.circuitpce.impl.store.entries.BuiltCircuitEntries;
import org.circuitpce.impl.store.entries.CallerEntries;
import org.circuitpce.impl.store.entries.CircuitEntries;
import org.circuitpce.impl.store.entries.EntityEntry;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.entries.IdentityEntries;
import org.circuitpce.impl.store.entries.InventoryEntries;
import org.circuitpce.impl.store.entries.LspEntries;
import org.circuitpce.impl.store.entries.MaintenanceEntries;
import org.circuitpce.impl.store.entries.PceEntries;
import org.circuitpce.impl.store.entries.PeerEntries;
import org.circuitpce.impl.store.entries.TransitEntries;
import org.circuitpce.impl.store.entries.Uptime;
import org.circuitpce.impl.store.journal.Chronicle;
import org.circuitpce.impl.store.journal.Happening;
import org.circuitpce.impl.store.journal.Topic;
import org.circuitpce.impl.store.writer.BatchWriter;
import org.circuitpce.impl.store.writer.Change;
import org.circuitpce.impl.store.writer.Committer;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.store.writer.Term;
import org.circuitpce.impl.store.writer.WriterBacklog;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.PceBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperStatus;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.EntityBuilder;

/** The engine's view of MD-SAL: its state goes to the operational datastore, its held paths to the persistent one. */
public final class Datastore implements StateSink, HeldPathStore, AutoCloseable {

    private final Uptime uptime = new Uptime(Instant.now());
    /** The LSPs under {@code violations}. Only the engine's thread uses it. */
    private final Set<LspInstanceId> listed = new HashSet<>();
    private final AssociationEntries associations = new AssociationEntries();
    private final CircuitProblems circuitProblems = new CircuitProblems();
    private final HeldPathEntries heldPaths = new HeldPathEntries();
    private final Set<InetAddress> holders = ConcurrentHashMap.newKeySet();
    private final TransitEntries transit = new TransitEntries();
    private final LspEntries lsps;
    private final Supplier<Registry> registry;
    private final Term term;
    private final InventoryEntries inventory;
    private final BatchWriter writer;
    private final IdentityEntries identities;
    private final NetworkWriter network;
    private final Notifier notifier;
    private final Chronicle journal;

    private volatile Runnable whenHealthChanges = () -> { };

    /**
     * Nothing is written before {@link #start}.
     *
     * @param stored what the datastore has of the entries that are left out
     * @param obstacle what forbids storing anything for now
     */
    public Datastore(NodeBroker broker, Outlets outlets, Supplier<Registry> registry, Term term, Precedence stored,
            Supplier<Optional<String>> obstacle, Runnable whenDeposed) {
        journal = outlets.journal();
        this.registry = registry;
        this.term = term;
        notifier = new Notifier(outlets, uptime);
        lsps = new LspEntries(broker.codec());
        inventory = new InventoryEntries(stored);
        writer = new BatchWriter(health -> new Committer(broker, term, health, obstacle),
            () -> whenHealthChanges.run(), whenDeposed);
        identities = new IdentityEntries(writer);
        network = new NetworkWriter(broker, term);
    }

    /** Replaces the state with that of a PCE that does not run, and the reason. */
    public static void showStopped(NodeBroker broker, Entity settings, String reason)
            throws ExecutionException, InterruptedException, TimeoutException {
        var transaction = broker.open(LogicalDatastoreType.OPERATIONAL);
        stopped(settings, reason).apply(transaction);
        Reads.await(transaction.commit());
    }

    private static Change stopped(Entity settings, String reason) {
        return transaction -> {
            transaction.put(EntityEntry.ROOT, new PcepBuilder()
                .setEntity(new EntityBuilder(settings).setOperStatus(OperStatus.OperStatusFailed).build()).build());
            transaction.put(PceEntries.PATH,
                new PceBuilder().setProblems(PceEntries.problems(List.of(reason))).build());
        };
    }

    /** Present while commits have failed or hung for some seconds. */
    public Optional<String> commitProblem() {
        return writer.problem();
    }

    public List<String> circuitProblems() {
        return circuitProblems.lines();
    }

    public WriterBacklog backlog() {
        return writer.backlog();
    }

    /** Replaces whatever an earlier run left. Call it first: all else is shown under the entity. */
    public void start(Entity entity, Runnable whenProblemsChange) {
        whenHealthChanges = whenProblemsChange;
        writer.showStatus(EntityEntry.ROOT, transaction -> {
            transaction.put(EntityEntry.ROOT, new PcepBuilder().setEntity(entity).build());
            transaction.put(PceEntries.PATH, new PceBuilder().setActive(term.active()).build());
        });
        notifier.start();
        writer.start(stopped(entity, "The held paths were replaced, or another PCE is taking over; this one stopped"));
    }

    public void entityChanged(Entity entity, List<String> problems) {
        notifier.limitSessionEvents(entity.getPcepNotificationMaxRate().toJava());
        writer.showStatus(EntityEntry.PATH, transaction -> {
            EntityEntry.write(transaction, entity);
            transaction.put(PceEntries.PROBLEMS, PceEntries.problems(problems));
        });
    }

    public void speakerChanged(SpeakerStatus speaker) {
        writer.showStatus(BgpEntries.PATH, transaction -> BgpEntries.write(transaction, speaker));
    }

    public void turnedAwayChanged(List<Callers.TurnedAway> callers) {
        writer.showStatus(CallerEntries.PATH, transaction -> CallerEntries.write(transaction, callers));
    }

    /** Whether a held path or transit policy of this router has been stored since the start. Any thread may ask. */
    public boolean hasHeldPathsOf(InetAddress pcc) {
        return holders.contains(pcc);
    }

    public void graphChanged(GraphUpdate update) {
        identities.update(update.identities());
        network.show(update);
    }

    @Override
    public void lspChanged(LspState lsp) {
        var id = lsp.key();
        lsp.circuit().ifPresent(circuit -> journal.belongs(Addresses.text(id.pcc()), lsp.name().orElse(""), circuit));
        if (lsp.reported()) {
            writer.show(id, transaction -> transaction.put(LspEntries.LIST, lsps.entry(lsp, registry.get())));
            associations.put(id, lsp.associations(), writer::show);
        }
        if (!lsp.broken()) {
            unlist(id);
        } else {
            listed.add(id);
            writer.show(new Listing(id),
                transaction -> transaction.put(PceEntries.violationPath(id), PceEntries.violation(lsp)));
        }
    }

    @Override
    public void lspRemoved(LspInstanceId id) {
        writer.show(id, transaction -> transaction.delete(LspEntries.LIST.node(lsps.key(id))));
        associations.put(id, List.of(), writer::show);
        unlist(id);
    }

    private void unlist(LspInstanceId id) {
        if (listed.remove(id)) {
            writer.show(new Listing(id), transaction -> transaction.delete(PceEntries.violationPath(id)));
        }
    }

    @Override
    public void peerChanged(PeerState peer) {
        writer.show(peer.address(), transaction -> transaction.put(PeerEntries.path(peer.address()),
            PeerEntries.entry(peer, registry.get(), uptime)));
    }

    @Override
    public void peerRemoved(InetAddress address) {
        writer.show(address, transaction -> transaction.delete(PeerEntries.path(address)));
    }

    @Override
    public void circuitChanged(CircuitState circuit) {
        var path = CircuitEntries.path(circuit.name());
        writer.show(path, transaction -> transaction.put(path, CircuitEntries.entry(circuit)));
        noteClash(circuit.name(), circuit.service().policyClash());
    }

    @Override
    public void circuitRemoved(String name) {
        writer.show(CircuitEntries.path(name), transaction -> transaction.delete(CircuitEntries.path(name)));
        noteClash(name, Optional.empty());
    }

    private void noteClash(String circuit, Optional<String> clash) {
        if (circuitProblems.setClash(circuit, clash)) {
            whenHealthChanges.run();
        }
    }

    @Override
    public void orphanChanged(HeldKey lsp, boolean isListed) {
        var path = CircuitProblems.orphanPath(lsp);
        writer.show(path, isListed ? transaction -> transaction.put(path, CircuitProblems.orphan(lsp)) : transaction ->
            transaction.delete(path));
        circuitProblems.countOrphans(isListed ? 1 : -1);
        whenHealthChanges.run();
    }

    @Override
    public void maintenanceChanged(MaintenanceState maintenance) {
        var path = MaintenanceEntries.path(maintenance.name());
        writer.show(path, transaction -> transaction.put(path, MaintenanceEntries.entry(maintenance)));
    }

    @Override
    public void maintenanceRemoved(String name) {
        var path = MaintenanceEntries.path(name);
        writer.show(path, transaction -> transaction.delete(path));
    }

    @Override
    public void transitChanged(TransitState policy) {
        writer.show(TransitEntries.path(policy),
            transaction -> transaction.put(TransitEntries.SHOWN, transit.entry(policy)));
    }

    @Override
    public void transitRemoved(TransitState policy) {
        var path = TransitEntries.path(policy);
        writer.show(path, transaction -> transaction.delete(path));
    }

    @Override
    public void topologyChanged(TeTopology topology) {
        inventory.update(topology.rejections(), writer::store);
        writer.show(PceEntries.TOPOLOGY,
            transaction -> transaction.put(PceEntries.TOPOLOGY, PceEntries.topology(topology)));
    }

    @Override
    public void announce(PceEvent event) {
        writer.whenShown(() -> notifier.publish(event));
    }

    @Override
    public void decided(PceEvent.Subject lsp, Optional<String> circuit, Decision decision) {
        journal.record(Happening.decision(new Topic(Addresses.text(lsp.pcc()),
            lsp.id().map(LspInstanceId::plspId).orElse(0), lsp.name().orElse(""), circuit.stream().toList()),
            decision));
    }

    @Override
    public void whenShown(Runnable task) {
        writer.whenShown(task);
    }

    @Override
    public void repairing(boolean underWay) {
        writer.letShowingWait(underWay);
    }

    @Override
    public void whenCaughtUp(Runnable task) {
        writer.whenCaughtUp(task);
    }

    @Override
    public void save(HeldRecord held) {
        holders.add(held.key().pcc());
        writer.store(held.key(),
            transaction -> transaction.put(HeldPathEntries.LIST, heldPaths.entry(held)));
    }

    @Override
    public void save(CircuitRecord circuit) {
        var path = BuiltCircuitEntries.path(circuit.id());
        writer.store(path, transaction -> transaction.put(path, BuiltCircuitEntries.entry(circuit)));
    }

    @Override
    public void save(DisplacedPath displacement) {
        var path = MaintenanceEntries.path(displacement);
        writer.store(path, transaction -> transaction.put(path, MaintenanceEntries.entry(displacement)));
    }

    @Override
    public void save(TransitRecord policy) {
        holders.add(policy.pcc());
        writer.store(TransitEntries.path(policy),
            transaction -> transaction.put(TransitEntries.STORED, transit.entry(policy)));
    }

    @Override
    public void save(BoundNames names) {
        identities.save(names);
    }

    @Override
    public void saveBooking(InetAddress pcc, Map<String, Long> links) {
        var path = BookingEntries.path(pcc);
        writer.store(path, links.isEmpty() ? transaction -> transaction.delete(path)
            : transaction -> transaction.put(path, BookingEntries.entry(pcc, links)));
    }

    @Override
    public void deleteCircuit(int id) {
        var path = BuiltCircuitEntries.path(id);
        writer.store(path, transaction -> transaction.delete(path));
    }

    @Override
    public void delete(HeldKey key) {
        writer.store(key, transaction -> transaction.delete(HeldPathEntries.LIST.node(heldPaths.key(key))));
    }

    @Override
    public void delete(DisplacedPath displacement) {
        var path = MaintenanceEntries.path(displacement);
        writer.store(path, transaction -> transaction.delete(path));
    }

    @Override
    public void delete(TransitRecord policy) {
        var path = TransitEntries.path(policy);
        writer.store(path, transaction -> transaction.delete(path));
    }

    @Override
    public void whenDurable(Runnable task) {
        writer.whenDurable(task);
    }

    /** Takes the state away, since nothing keeps it true any more. */
    @Override
    public void close() {
        network.close();
        writer.close(transaction -> {
            transaction.delete(EntityEntry.ROOT);
            transaction.delete(PceEntries.PATH);
        });
        notifier.close();
    }

    private record Listing(LspInstanceId id) {
    }
}
