/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.awaitility.Awaitility.await;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.circuitpce.impl.northbound.config.Installation;
import org.circuitpce.impl.northbound.config.SecretFiles;
import org.circuitpce.impl.northbound.events.EditLog;
import org.circuitpce.impl.northbound.events.NotificationFeed;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.northbound.rpc.StorageRpcs;
import org.circuitpce.impl.pcep.codec.Extensions;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.store.Journals;
import org.circuitpce.impl.store.backup.Backups;
import org.circuitpce.impl.store.host.Host;
import org.circuitpce.impl.store.host.Hosts;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Retention;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.ted.Net;
import org.mockito.stubbing.Answer;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.opendaylight.mdsal.binding.dom.adapter.BindingDOMRpcProviderServiceAdapter;
import org.opendaylight.mdsal.binding.dom.adapter.BindingDOMRpcServiceAdapter;
import org.opendaylight.mdsal.binding.dom.adapter.test.AbstractConcurrentDataBrokerTest;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.common.api.TransactionCommitFailedException;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadWriteTransaction;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.mdsal.dom.broker.DOMRpcRouter;
import org.opendaylight.mdsal.dom.spi.FixedDOMSchemaService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.Link1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.Node1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.networks.network.node.TeBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.BlockedRecomputation;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.BlockedRecomputationCleared;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.NetworkId;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.NodeId;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.NetworkBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.NetworkKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.network.NodeBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.LinkId;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.Network1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.Link;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.LinkBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.link.DestinationBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.link.SourceBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperStatus;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionDown;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionUp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.EntityBuilder;
import org.opendaylight.yangtools.util.concurrent.FluentFutures;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.Notification;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** The plugin on a real MD-SAL in this process, listening on a free port. */
final class Controller extends AbstractConcurrentDataBrokerTest implements AutoCloseable {
    static final InstanceIdentifier<Entity> ENTITY = InstanceIdentifier.create(Pcep.class).child(Entity.class);
    static final InstanceIdentifier<Pce> PCE = InstanceIdentifier.create(Pce.class);
    static final InstanceIdentifier<Network> NETWORK = InstanceIdentifier.create(Networks.class)
        .child(Network.class, new NetworkKey(new NetworkId("te")));

    final Extensions extensions = new Extensions(BuiltInExtensions.ALL);
    final List<Notification<?>> notifications = new CopyOnWriteArrayList<>();
    final int port;
    final DOMRpcRouter router;
    final AtomicInteger commitsToFail = new AtomicInteger();
    /** Once these are used up, every commit fails. */
    final AtomicInteger commitsToPass = new AtomicInteger(Integer.MAX_VALUE);
    final AtomicLong freeBytes = new AtomicLong(1L << 40);
    /** The journal's size of each commit that the plugin made to the configuration. */
    final List<Long> storedSizes = new CopyOnWriteArrayList<>();
    final Path home = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "controller");
    final Path backups = home.resolve("backups");
    final AtomicInteger depositions = new AtomicInteger();
    /** While it is not done, the plugin's commits to the configuration wait for it. */
    volatile ListenableFuture<?> journal = Futures.immediateVoidFuture();
    Path secrets = Path.of("target", "no-secrets");

    private final Host host = Hosts.safe(home, freeBytes::get);
    private final Journal events =
        new Journal(home.resolve("events"), Retention.DEFAULT, InstantSource.system(), () -> false);
    private final EditLog edits = new EditLog(events);
    private final NotificationFeed feed;
    private final StorageRpcs storage;
    private final Platform platform;
    private final RpcService rpcs;
    private RunningPce pce;

    Controller() throws Exception {
        setup();
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        var customizer = getDataBrokerTestCustomizer();
        router = newRouter();
        rpcs = rpcsOf(router);
        platform = new Platform(getDataBroker(),
            new NodeBroker(unreliableBroker(), customizer.getAdapterContext().currentSerializer()),
            customizer.createNotificationPublishService(),
            new BindingDOMRpcProviderServiceAdapter(customizer.getAdapterContext(), router.rpcProviderService()), host,
            events).recordingCommands(() -> Optional.ofNullable(pce).map(RunningPce::service));
        edits.follow(getDomBroker());
        feed = new NotificationFeed(schemas(), customizer.getDomNotificationRouter().notificationService(), events);
        storage = new StorageRpcs(platform.rpcs(), new Backups(platform.nodes(), schemas(), () -> { }), backups,
            host::space);
        var service = customizer.createNotificationService();
        service.registerListener(BlockedRecomputation.class, notifications::add);
        service.registerListener(BlockedRecomputationCleared.class, notifications::add);
        service.registerListener(PcepSessionUp.class, notifications::add);
        service.registerListener(PcepSessionDown.class, notifications::add);
    }

    /** As another member has. */
    DOMSchemaService schemas() {
        return getDataBrokerTestCustomizer().getSchemaService();
    }

    DOMRpcRouter newRouter() {
        return new DOMRpcRouter(
            new FixedDOMSchemaService(getDataBrokerTestCustomizer().getSchemaService().getGlobalContext()));
    }

    RpcService rpcsOf(DOMRpcRouter member) {
        return new BindingDOMRpcServiceAdapter(getDataBrokerTestCustomizer().getAdapterContext(), member.rpcService());
    }

    void start(boolean managementReady) throws Exception {
        pce = startAnother(port);
        pce.managementChanged(managementReady);
        awaitStatus(managementReady ? OperStatus.OperStatusUp : OperStatus.OperStatusGoingUp);
    }

    RunningPce startAnother(int pcepPort) throws Exception {
        return RunningPce.start(platform, extensions, new Installation(List.of(InetAddress.getLoopbackAddress()),
            Set.of(), "member at " + pcepPort, pcepPort, new SecretFiles(secrets)), depositions::incrementAndGet);
    }

    /** The plugin's broker, whose commits fail while there are failures left to have. */
    private DOMDataBroker unreliableBroker() {
        var broker = mock(DOMDataBroker.class, delegatesTo(getDomBroker()));
        doAnswer(call -> {
            var real = getDomBroker().newReadWriteTransaction();
            var transaction = mock(DOMDataTreeReadWriteTransaction.class, delegatesTo(real));
            var written = new AtomicLong();
            Answer<Object> write = put -> {
                if (put.getArgument(0) == LogicalDatastoreType.CONFIGURATION) {
                    written.addAndGet(Journals.size(put.getArgument(2)));
                }
                return delegatesTo(real).answer(put);
            };
            doAnswer(write).when(transaction).put(any(), any(), any());
            doAnswer(write).when(transaction).merge(any(), any(), any());
            doAnswer(commit -> isToFail() && real.cancel()
                ? FluentFutures.immediateFailedFluentFuture(new TransactionCommitFailedException("as the test wants"))
                : commit(real, written.get())).when(transaction).commit();
            return transaction;
        }).when(broker).newReadWriteTransaction();
        return broker;
    }

    private boolean isToFail() {
        return commitsToFail.getAndUpdate(left -> Math.max(0, left - 1)) > 0 || commitsToPass.getAndDecrement() <= 0;
    }

    private FluentFuture<?> commit(DOMDataTreeReadWriteTransaction transaction, long stored) {
        if (stored == 0) {
            return transaction.commit();
        }
        storedSizes.add(stored);
        return FluentFuture.from(journal).transformAsync(moving -> transaction.commit(), Runnable::run);
    }

    NodeBroker nodes() {
        return platform.nodes();
    }

    RunningPce pce() {
        return pce;
    }

    RpcService rpcs() {
        return rpcs;
    }

    void awaitStatus(OperStatus status) {
        awaitState(ENTITY, entity -> entity.getOperStatus() == status);
    }

    <T extends DataObject> T awaitState(InstanceIdentifier<T> path, Predicate<T> test) {
        return await().until(() -> state(path), found -> found.filter(test).isPresent()).orElseThrow();
    }

    <T extends DataObject> Optional<T> state(InstanceIdentifier<T> path) throws Exception {
        try (var transaction = getDataBroker().newReadOnlyTransaction()) {
            return transaction.read(LogicalDatastoreType.OPERATIONAL, path).get();
        }
    }

    <T extends DataObject> void put(InstanceIdentifier<T> path, T data) throws Exception {
        var transaction = getDataBroker().newWriteOnlyTransaction();
        transaction.put(LogicalDatastoreType.CONFIGURATION, path, data);
        transaction.commit().get();
    }

    void configure(UnaryOperator<EntityBuilder> edit) throws Exception {
        put(ENTITY, edit.apply(new EntityBuilder(Reads.config(getDataBroker(), ENTITY).orElseThrow())).build());
    }

    /** Writes the whole network. */
    void load(Net net) throws Exception {
        var nodes = IntStream.rangeClosed(1, 5).mapToObj(net::node).map(node -> new NodeBuilder()
            .setNodeId(new NodeId(Integer.toString(node.number)))
            .addAugmentation(new Node1Builder().setTe(new TeBuilder().setUp(node.up)
                .setAddress(Set.of(YangValues.address(InetAddresses.forString(node.address))))
                .setPrefixSid(Uint32.valueOf(node.sid)).build()).build()).build()).collect(BindingMap.toMap());
        put(NETWORK, new NetworkBuilder().setNetworkId(new NetworkId("te")).setNode(nodes)
            .addAugmentation(new Network1Builder()
                .setLink(net.links().stream().map(Controller::link).collect(BindingMap.toMap())).build()).build());
    }

    private static Link link(Net.LinkSpec link) {
        return new LinkBuilder().setLinkId(new LinkId(link.id))
            .setSource(new SourceBuilder().setSourceNode(new NodeId(Integer.toString(link.from))).build())
            .setDestination(new DestinationBuilder().setDestNode(new NodeId(Integer.toString(link.to))).build())
            .addAugmentation(new Link1Builder().setTe(new org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce
                .topology.rev261220.networks.network.link.TeBuilder().setUp(link.up)
                .setBandwidth(Uint64.valueOf(link.bandwidth))
                .setIgpMetric(Uint32.valueOf(link.igp)).setAdjacencySid(Uint32.valueOf(link.sid)).build()).build())
            .build();
    }

    /** Stops the PCE, and leaves the controller for another. */
    void stop() {
        if (pce != null) {
            pce.close();
            pce = null;
        }
    }

    @Override
    public void close() {
        stop();
        storage.close();
        edits.close();
        feed.close();
        events.close();
        host.close();
    }
}
