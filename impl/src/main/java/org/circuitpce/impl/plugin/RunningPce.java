/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.circuitpce.api.service.PceService;
import org.circuitpce.impl.bgpls.speaker.BgpSpeaker;
import org.circuitpce.impl.engine.EngineThread;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.northbound.config.Configuration;
import org.circuitpce.impl.northbound.config.ConfigurationWatcher;
import org.circuitpce.impl.northbound.config.DefaultEntity;
import org.circuitpce.impl.northbound.config.Installation;
import org.circuitpce.impl.northbound.events.EventRpcs;
import org.circuitpce.impl.northbound.rpc.Inquiries;
import org.circuitpce.impl.northbound.rpc.Rpcs;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.pcep.session.Callers;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.store.Datastore;
import org.circuitpce.impl.store.Outlets;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.entries.IdentityEntries;
import org.circuitpce.impl.store.entries.InventoryEntries;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.store.writer.StorageRefusal;
import org.circuitpce.impl.store.writer.StoredFormat;
import org.circuitpce.impl.store.writer.Term;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.Identity;
import org.circuitpce.impl.ted.graph.NetworkGraph;
import org.opendaylight.yangtools.concepts.Registration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One PCE from start to stop, on any MD-SAL. */
public final class RunningPce implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunningPce.class);

    private final ConfigurationWatcher watcher;
    private final Datastore datastore;
    private final EntityStatus status;
    private final Registration hostWatch;
    private final EngineThread engine;
    private final KnownRouters routers;
    private final PcepServer server;
    private final BgpSpeaker speaker;
    private final Registration rpcs;
    private final Registration events;
    private final Runnable endJournalWatch;
    private final Inquiries inquiries;
    private Optional<Configuration> applied = Optional.empty();

    private RunningPce(Platform platform, Supplier<Registry> registry, int port, ConfigurationWatcher watcher,
            Configuration configuration, RecoveredState held, Map<ElementId, Identity> identities,
            Datastore datastore) {
        this.watcher = watcher;
        this.datastore = datastore;
        status = new EntityStatus(datastore, platform, registry, configuration);
        datastore.start(status.entity(), status::show);
        hostWatch = platform.host().whenProblemsChange(status::show);
        endJournalWatch = platform.journal().whenProblemChanges(status::show);
        events = new EventRpcs(platform.rpcs(), platform.journal()).serveCluster();
        engine = new EngineThread(datastore, datastore, held, configuration.engine());
        routers = new KnownRouters(identities, held, datastore::hasHeldPathsOf);
        server = new PcepServer(port, registry, engine, new Callers(routers, datastore::turnedAwayChanged),
            status::serverChanged);
        speaker = new BgpSpeaker(watcher.tables(), status::speakerChanged);
        rpcs = Rpcs.register(platform.rpcs(), engine);
        inquiries = new Inquiries(platform.rpcs(), engine, status::health, watcher::catchUp);
    }

    /**
     * Starts a PCE. Routers are let in only once the held paths, the policies and the topology are in the engine.
     *
     * @param whenDeposed run if another PCE turns out to have taken over; this one must then be closed
     * @throws StorageRefusal before anything is stored
     */
    public static RunningPce start(Platform platform, Supplier<Registry> registry, Installation installation,
            Runnable whenDeposed) throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var term = claim(platform, installation);
        var stored = Reads.config(platform.broker(), HeldPathEntries.PATH);
        var held = stored.map(HeldPathEntries::read).orElse(RecoveredState.NOTHING);
        var precedence = InventoryEntries.read(stored, held);
        var identities = IdentityEntries.read(stored);
        var watcher = new ConfigurationWatcher(platform.broker(), platform.nodes(), term, installation,
            new NetworkGraph(precedence, identities));
        watcher.seed(stored);
        var pce = new RunningPce(platform, registry, installation.port(), watcher, watcher.read(), held, identities,
            new Datastore(platform.nodes(), new Outlets(platform.notifications(), platform.journal(), true), registry,
                term, precedence, platform.host()::obstacle, whenDeposed));
        watcher.start(pce::apply);
        return pce;
    }

    private static Term claim(Platform platform, Installation installation)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        try {
            // Before the snapshot too, which would make final what OpenDaylight dropped of an unknown format.
            StoredFormat.requireUsable(platform.nodes());
            var obstacle = platform.host().obstacle();
            if (obstacle.isPresent()) {
                throw new StorageRefusal("The PCE cannot start: " + obstacle.orElseThrow());
            }
            platform.host().shortenJournal();
            return Term.claim(platform.nodes(), installation.member());
        } catch (StorageRefusal e) {
            showStopped(platform, installation, e.getMessage());
            throw e;
        }
    }

    static void showStopped(Platform platform, Installation installation, String reason) {
        try {
            Datastore.showStopped(platform.nodes(), DefaultEntity.listeningOn(installation.defaultAddresses()), reason);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("The state cannot be shown: {}", reason, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public PceService service() {
        return engine;
    }

    boolean isBusy() {
        return datastore.backlog().size() > 0;
    }

    public void managementChanged(boolean ready) {
        status.managementChanged(ready);
    }

    private void apply(ConfigurationWatcher.Delivery delivery) {
        final var configuration = delivery.configuration();
        delivery.graph().ifPresent(routers::networkChanged);
        delivery.graph().ifPresent(datastore::graphChanged);
        delivery.graph().map(GraphUpdate::topology).ifPresent(status::topologyChanged);
        if (delivery.networkEdited() || !applied.equals(Optional.of(configuration))) {
            // A crash can hide the datastore's last write, which must not be the operator's.
            datastore.whenDurable(() -> LOG.debug("The configuration is durable"));
        }
        var digested = new CountDownLatch(1);
        engine.execute(pce -> pce.apply(configuration.engine(), delivery.graph().map(GraphUpdate::topology)));
        engine.execute(pce -> {
            pce.settle();
            datastore.whenCaughtUp(digested::countDown);
        });
        if (!applied.equals(Optional.of(configuration))) {
            applied = Optional.of(configuration);
            configuration.problems().forEach(problem -> LOG.warn("Configuration: {}", problem));
            status.configured(configuration);
            server.configure(configuration.addresses(), configuration.sessions(), configuration.engine().backOff());
            speaker.configure(configuration.bgp(), configuration.addresses());
        }
        try {
            // Changes that come meanwhile are merged, so a flapping link cannot pile up work or notifications.
            if (!digested.await(1, TimeUnit.MINUTES)) {
                LOG.warn("The engine or the datastore is more than a minute behind the configuration");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        watcher.close();
        speaker.close();
        server.close();
        rpcs.close();
        engine.close();
        inquiries.close();
        events.close();
        endJournalWatch.run();
        hostWatch.close();
        datastore.close();
    }
}
