/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.circuitpce.impl.bgpls.linkstate.TableListener;
import org.circuitpce.impl.bgpls.linkstate.TableMailbox;
import org.circuitpce.impl.bgpls.speaker.BgpSettings;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.store.writer.Term;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.NetworkGraph;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.DataTreeIdentifier;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeChangeListener;
import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPathsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.EntityBuilder;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the configuration and what BGP-LS tells, and hands the settings and the graph on from one thread. */
public final class ConfigurationWatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigurationWatcher.class);
    private static final LogicalDatastoreType CONFIG = LogicalDatastoreType.CONFIGURATION;
    private static final InstanceIdentifier<Pcep> PCEP = InstanceIdentifier.create(Pcep.class);
    private static final InstanceIdentifier<Pce> PCE = InstanceIdentifier.create(Pce.class);
    private static final YangInstanceIdentifier PCEP_NODE = YangInstanceIdentifier.of(Pcep.QNAME);
    private static final YangInstanceIdentifier PCE_NODE = YangInstanceIdentifier.of(Pce.QNAME);
    private static final InstanceIdentifier<HeldPaths> STORED = InstanceIdentifier.create(HeldPaths.class);
    private static final int FILE_CHECK_SECONDS = 10;

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(1,
        new DefaultThreadFactory("circuit-pce-configuration"), new ThreadPoolExecutor.DiscardPolicy());
    private final List<Registration> registrations = new ArrayList<>();
    private final List<CompletableFuture<Void>> awaitingDelivery = new ArrayList<>();
    private final TableMailbox mailbox = new TableMailbox(() -> thread.execute(this::applyTables));
    private final NetworkGraph graph;
    private final NetworkReader network;
    private final CircuitReader circuits;
    private final NodeBroker nodes;
    private final Term term;
    private final DataBroker broker;
    private final Entity fallback;
    private final Installation installation;
    private Consumer<Delivery> consumer = delivery -> { };
    private Optional<Parsed> parsed = Optional.empty();
    private boolean deposed;
    private boolean usesFiles;
    private boolean networkSeen;
    private boolean networkEdited;
    private boolean tablesChanged;
    private boolean deliveryQueued;

    public ConfigurationWatcher(DataBroker broker, NodeBroker nodes, Term term, Installation installation,
            NetworkGraph graph) {
        this.nodes = nodes;
        this.term = term;
        this.graph = graph;
        network = new NetworkReader(nodes.codec(), graph);
        circuits = new CircuitReader(nodes.codec());
        this.broker = broker;
        this.installation = installation;
        fallback = DefaultEntity.listeningOn(installation.defaultAddresses());
    }

    /** Writes the default configuration if there is none, and follows the installation to other addresses. */
    public void seed(Optional<HeldPaths> stored) throws ExecutionException, InterruptedException, TimeoutException {
        var addresses = installation.defaultAddresses().stream().map(Addresses::text)
            .filter(text -> !text.equals("::1")).collect(Collectors.joining(" "));
        var before = stored.map(HeldPaths::getDefaultAddresses);
        var entity = Reads.config(broker, PCEP).map(Pcep::getEntity);
        var transaction = broker.newWriteOnlyTransaction();
        if (entity.isEmpty() || before.filter(old -> !old.equals(addresses)).isPresent()) {
            transaction.put(CONFIG, PCEP, new PcepBuilder()
                .setEntity(new EntityBuilder(entity.orElse(fallback)).setAddr(fallback.getAddr()).build()).build());
        }
        transaction.merge(CONFIG, STORED, new HeldPathsBuilder().setDefaultAddresses(addresses).build());
        Reads.await(transaction.commit());
    }

    /** What is stored is not parsed again for each link that fails. */
    public Configuration read() throws ExecutionException, InterruptedException, TimeoutException {
        Stored stored;
        try (var transaction = nodes.broker().newReadOnlyTransaction()) {
            var ours = term.holds(transaction);
            var pcep = transaction.read(CONFIG, PCEP_NODE);
            stored = new Stored(Reads.await(transaction.read(CONFIG, PCE_NODE)).map(ContainerNode.class::cast),
                Reads.await(pcep).map(ContainerNode.class::cast));
            deposed = !Reads.await(ours);
        }
        if (parsed.filter(last -> last.source().equals(stored)).isEmpty()) {
            parsed = Optional.of(new Parsed(stored, ConfigurationReader.read(
                stored.pcep().map(node -> (Pcep) nodes.codec().fromNormalizedNode(PCEP_NODE, node).getValue())
                    .map(Pcep::getEntity),
                stored.pce().map(node -> (Pce) nodes.codec().fromNormalizedNode(PCE_NODE, node).getValue()),
                circuits.read(stored.pce()), fallback, installation)));
        }
        return parsed.orElseThrow().configuration();
    }

    /** Completes once the settings that were written before this call have been handed on. */
    public CompletableFuture<Void> catchUp() {
        var done = new CompletableFuture<Void>();
        thread.execute(() -> {
            awaitingDelivery.add(done);
            queueDelivery(Duration.ZERO);
        });
        return done;
    }

    /** Where the BGP speaker leaves what it learns. */
    public TableListener tables() {
        return mailbox;
    }

    /** The first delivery has a graph, if only an empty one; later ones have one if it changed. */
    public void start(Consumer<Delivery> receiver) {
        thread.execute(() -> consumer = receiver);
        Runnable changed = () -> thread.execute(() -> queueDelivery(Duration.ZERO));
        thread.scheduleWithFixedDelay(() -> {
            if (usesFiles) {
                parsed = Optional.empty();
                changed.run();
            }
        }, FILE_CHECK_SECONDS, FILE_CHECK_SECONDS, TimeUnit.SECONDS);
        thread.scheduleWithFixedDelay(() -> {
            if (graph.isDue(Instant.now())) {
                changed.run();
            }
        }, 1, 1, TimeUnit.SECONDS);
        registrations.add(broker.registerDataListener(DataTreeIdentifier.of(CONFIG, PCEP), data -> changed.run()));
        registrations.add(broker.registerDataListener(DataTreeIdentifier.of(CONFIG, PCE), data -> changed.run()));
        registrations.add(Objects.requireNonNull(nodes.broker().extension(DOMDataBroker.DataTreeChangeExtension.class))
            .registerTreeChangeListener(DOMDataTreeIdentifier.of(CONFIG, NetworkReader.PATH),
                new DOMDataTreeChangeListener() {
                    @Override
                    public void onDataTreeChanged(List<DataTreeCandidate> changes) {
                        thread.execute(() -> applyNetwork(changes));
                        changed.run();
                    }

                    @Override
                    public void onInitialData() {
                        onDataTreeChanged(List.of());
                    }
                }));
    }

    private void applyNetwork(List<DataTreeCandidate> changes) {
        networkSeen = true;
        networkEdited = true;
        changes.forEach(change -> Contained.run(() -> network.apply(change.getRootNode()))
            .ifPresent(failure -> LOG.error("A change of the topology could not be read", failure)));
    }

    private void applyTables() {
        tablesChanged = true;
        queueDelivery(Duration.ZERO);
    }

    /** One delivery serves all the changes that were waiting before it. */
    private void queueDelivery(Duration delay) {
        if (networkSeen && !deliveryQueued) {
            deliveryQueued = true;
            thread.schedule(() -> Contained.run(this::deliver).ifPresent(failure -> {
                LOG.error("The configuration could not be applied; trying again", failure);
                queueDelivery(Duration.ofSeconds(1));
            }), delay.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void deliver() {
        deliveryQueued = false;
        try {
            mailbox.emptyInto(graph.tables());
            // Listeners run in no order. Reading afresh lets no failure overtake the policy written before it.
            var configuration = read();
            var access = configuration.sessions().access();
            var bgp = configuration.bgp();
            usesFiles = access.tlsWanted() || !access.md5Keys().isEmpty() || !access.barred().isEmpty()
                || bgp.hasKeys();
            var now = Instant.now();
            graph.configure(bgp.peers().stream().map(BgpSettings.PeerSettings::address).collect(Collectors.toSet()),
                bgp.intake().waitTime(), configuration.engine().limits(), now);
            graph.useDefaultCapacity(configuration.defaultLinkBandwidth());
            // A PCE runs on for some seconds after a restore has begun, and would take half a network for a failure.
            if (!deposed) {
                consumer.accept(new Delivery(configuration, networkEdited || tablesChanged || graph.isDue(now)
                    ? Optional.of(graph.update(now)) : Optional.empty(), networkEdited));
                networkEdited = false;
                tablesChanged = false;
            }
            awaitingDelivery.forEach(done -> done.complete(null));
            awaitingDelivery.clear();
        } catch (ExecutionException | TimeoutException e) {
            throw new IllegalStateException("The configuration datastore does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        registrations.forEach(Registration::close);
        thread.shutdownNow();
        Uninterruptibles.awaitTerminationUninterruptibly(thread, 10, TimeUnit.SECONDS);
    }

    private record Stored(Optional<ContainerNode> pce, Optional<ContainerNode> pcep) {
    }

    private record Parsed(Stored source, Configuration configuration) {
    }

    /** What is in force now. The network is edited if the operator has changed it, and not only a peer. */
    public record Delivery(Configuration configuration, Optional<GraphUpdate> graph, boolean networkEdited) {
    }
}
