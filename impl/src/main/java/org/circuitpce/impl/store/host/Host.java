/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import com.google.common.util.concurrent.MoreExecutors;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCommitCohort;
import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs on every member, whether or not that has the PCE: any of them may lead the datastore, and each has a disk. */
public final class Host implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Host.class);
    private static final Duration DISK_PERIOD = Duration.ofMillis(200);
    private static final Duration SETTINGS_PERIOD = Duration.ofSeconds(10);

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(
        new DefaultThreadFactory("circuit-pce-host"));
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final ControllerSettings settings;
    private final Disk disk;
    private final AtomicBoolean shortened = new AtomicBoolean();
    private final Object writeGate = new Object();

    private volatile DiskSpace space;
    private volatile List<String> unsafe = List.of();
    private Optional<Registration> guard = Optional.empty();

    public Host(ControllerSettings settings, Disk disk) {
        this.settings = settings;
        this.disk = disk;
        space = new DiskSpace(Long.MAX_VALUE, 0);
        checkDisk();
        checkSettings();
        repeat(this::checkDisk, DISK_PERIOD);
        repeat(this::checkSettings, SETTINGS_PERIOD);
    }

    /** The controller of this process, which runs in its own folder. */
    public static Host of(BundleContext context) {
        var home = Path.of("");
        var settings = ControllerSettings.read(home, context::getProperty);
        return new Host(settings, settings.disk(home, File::getUsableSpace));
    }

    private void repeat(Runnable check, Duration period) {
        thread.scheduleWithFixedDelay(() -> Contained.run(check).ifPresent(e -> LOG.error("A check failed", e)),
            period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void checkDisk() {
        var before = space;
        var now = disk.measure();
        space = now;
        // First, so that the log has room too.
        disk.adjustReserve(now);
        if (now.refusal(0).isPresent() && before.refusal(0).isEmpty()) {
            LOG.error("Nothing more is stored: {}", now.refusal(0).orElseThrow());
        }
        if (now.isLow() && !before.isLow()) {
            LOG.warn("Disk: {}", now.warning().orElseThrow());
        } else if (before.isLow() && !now.isLow()) {
            LOG.info("The datastore's disk has room again");
        }
        if (!now.warning().equals(before.warning())) {
            listeners.forEach(Runnable::run);
        }
    }

    private void checkSettings() {
        var now = settings.unsafe();
        if (!now.equals(unsafe)) {
            unsafe = now;
            now.forEach(problem -> LOG.warn("Unsafe setting. {}", problem));
            listeners.forEach(Runnable::run);
        }
    }

    /** Call it again when OpenDaylight has replaced its broker. */
    public synchronized void guard(DOMDataBroker broker) {
        guard.ifPresent(Registration::close);
        guard = Optional.ofNullable(broker.extension(DOMDataBroker.CommitCohortExtension.class)).map(cohorts ->
            cohorts.registerCommitCohort(
                DOMDataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, YangInstanceIdentifier.of()),
                writeGuard()));
        if (guard.isEmpty()) {
            LOG.warn("This datastore lets no one refuse a write, so one that is too large will stop it");
        }
    }

    /** What refuses writes. Asking it changes nothing. */
    public DOMDataTreeCommitCohort writeGuard() {
        return new WriteGuard(settings.maxEntryBytes(), this::admitWrite);
    }

    /** The room for a write, which waits here while a snapshot is being asked for. */
    private DiskSpace admitWrite() {
        synchronized (writeGate) {
            return space;
        }
    }

    public DiskSpace space() {
        return space;
    }

    /** What forbids storing anything for now. */
    public Optional<String> obstacle() {
        return space.refusal(0);
    }

    public List<String> problems() {
        return Stream.concat(space.warning().stream(), unsafe.stream()).toList();
    }

    public Registration whenProblemsChange(Runnable listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** Only the first call does anything: from then on the datastore counts what is written. */
    public void shortenJournal() {
        if (!shortened.getAndSet(true)) {
            settings.shards().shortenJournal(writeGate);
        }
    }

    @Override
    public synchronized void close() {
        guard.ifPresent(Registration::close);
        MoreExecutors.shutdownAndAwaitTermination(thread, Duration.ofSeconds(10));
        disk.releaseReserve();
    }
}
