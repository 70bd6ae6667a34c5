/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.service.ManagementReady;
import org.circuitpce.api.service.PceService;
import org.circuitpce.impl.northbound.events.EditLog;
import org.circuitpce.impl.northbound.events.EventRpcs;
import org.circuitpce.impl.northbound.rpc.RpcRelay;
import org.circuitpce.impl.northbound.rpc.StorageRpcs;
import org.circuitpce.impl.pcep.codec.Extensions;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.plugin.warmup.WarmUp;
import org.circuitpce.impl.plugin.warmup.WarmUps;
import org.circuitpce.impl.store.backup.Backups;
import org.circuitpce.impl.store.writer.BackupRestore;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCommitCohort;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.mdsal.singleton.api.ClusterSingletonServiceProvider;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** The Blueprint bean. It offers this member to the cluster, and tells the PCE what OSGi has. */
public final class Plugin implements AutoCloseable {
    private final Extensions extensions = new Extensions(BuiltInExtensions.ALL);
    private final BundleContext context;
    private final Platform platform;
    private final StorageRpcs storage;
    private final ActivePce active;
    private final RpcRelay relay;
    private final EditLog edits;
    private final WarmUps warmUps;
    private final Registration memberEvents;
    private final ServiceRegistration<?> writeGuard;
    private volatile Optional<Registration> candidacy = Optional.empty();
    private volatile Optional<RunningPce> running = Optional.empty();
    private Optional<ServiceRegistration<PceService>> service = Optional.empty();
    private Registration relaying;
    private boolean managementReady;
    private boolean closed;

    public Plugin(BundleContext context, Platform controller, RpcRelay relay, DOMSchemaService schemas) {
        platform = controller.recordingCommands(() -> running.map(RunningPce::service));
        edits = new EditLog(platform.journal());
        memberEvents = new EventRpcs(platform.rpcs(), platform.journal()).serveMember();
        // For NETCONF's validate, which must refuse what a commit would.
        writeGuard = context.registerService(DOMDataTreeCommitCohort.class, platform.host().writeGuard(),
            FrameworkUtil.asDictionary(Map.of("type", "circuit-pce-write-guard")));
        this.context = context;
        this.relay = relay;
        relaying = relay.forward();
        active = new ActivePce(whenDeposed -> RunningPce.start(platform, extensions,
            InstallationReader.read(context::getProperty), whenDeposed), this::changed);
        var backups = new Backups(platform.nodes(), schemas, () ->
            RunningPce.showStopped(platform, InstallationReader.read(context::getProperty), BackupRestore.UNDER_WAY));
        storage = new StorageRpcs(platform.rpcs(), backups,
            Path.of(Objects.toString(context.getProperty("karaf.data"), "data"), "backups"), platform.host()::space);
        warmUps = new WarmUps(() -> new WarmUp(schemas.getGlobalContext(), platform.nodes().codec()),
            () -> running.filter(RunningPce::isBusy).isPresent());
        if (InstallationReader.wantsRehearsals(context::getProperty)) {
            warmUps.start();
        }
    }

    /** OpenDaylight replaces its services when some bundles are installed, and the new ones know nothing of us. */
    public void bindCluster(ClusterSingletonServiceProvider cluster) {
        candidacy = Optional.of(cluster.registerClusterSingletonService(active));
    }

    public void unbindCluster(ClusterSingletonServiceProvider cluster) {
        var old = candidacy;
        candidacy = Optional.empty();
        old.ifPresent(Registration::close);
    }

    /** A PCE that listened to an earlier broker would hear of no failure again. */
    public void bindBroker(DataBroker broker) {
        platform.host().guard(platform.nodes().broker());
        edits.follow(platform.nodes().broker());
        active.restart();
    }

    // Blueprint calls the unbind methods with null when no service is there at the start.
    public void bindExtension(PcepExtension extension) {
        extensions.add(extension);
        refresh();
    }

    public void unbindExtension(PcepExtension extension) {
        extensions.remove(extension);
        refresh();
    }

    public synchronized void bindManagement(ManagementReady management) {
        managementReady = true;
        refresh();
    }

    public synchronized void unbindManagement(ManagementReady management) {
        managementReady = false;
        refresh();
    }

    private synchronized void refresh() {
        boolean ready = managementReady || Stream.of(context.getBundles()).map(Bundle::getHeaders)
            .allMatch(headers -> headers.get(ManagementReady.HEADER) == null);
        running.ifPresent(pce -> pce.managementChanged(ready));
    }

    private synchronized void changed(Optional<RunningPce> pce) {
        service.ifPresent(ServiceRegistration::unregister);
        if (!closed) {
            relaying.close();
            relaying = pce.isPresent() ? relay.serve() : relay.forward();
        }
        running = pce;
        service = pce.map(started -> context.registerService(PceService.class, started.service(), null));
        if (pce.isPresent()) {
            refresh();
        }
    }

    /** The PCE has stopped before another member is chosen. */
    @Override
    public void close() {
        synchronized (this) {
            relaying.close();
            closed = true;
        }
        writeGuard.unregister();
        warmUps.close();
        storage.close();
        memberEvents.close();
        edits.close();
        active.close();
        candidacy.ifPresent(Registration::close);
    }
}
