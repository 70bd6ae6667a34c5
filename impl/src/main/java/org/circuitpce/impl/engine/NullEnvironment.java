/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.Timer;
import java.util.TreeMap;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.engine.stored.BoundNames;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.DisplacedPath;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.pcep.session.Counters;
import org.circuitpce.impl.pcep.session.Credentials;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.ted.TeTopology;

/** The surroundings of an engine whose work must have no effect. Time stands still, and every write is durable. */
final class NullEnvironment implements Timers, StateSink, HeldPathStore {
    final Map<String, CircuitState> circuits = new TreeMap<>();

    private final Queue<Runnable> due = new ArrayDeque<>();
    private final Instant now;

    NullEnvironment(Instant now) {
        this.now = now;
    }

    /** Runs what is due, and tells whether there was anything. */
    boolean runDue() {
        boolean any = !due.isEmpty();
        while (!due.isEmpty()) {
            due.remove().run();
        }
        return any;
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public Timer after(Duration delay, Runnable task) {
        if (delay.isZero()) {
            due.add(task);
        }
        return Timer.NONE;
    }

    @Override
    public void whenDurable(Runnable task) {
        task.run();
    }

    @Override
    public void whenCaughtUp(Runnable task) {
        task.run();
    }

    @Override
    public void circuitChanged(CircuitState circuit) {
        circuits.put(circuit.name(), circuit);
    }

    @Override
    public void circuitRemoved(String name) {
        circuits.remove(name);
    }

    @Override
    public void orphanChanged(HeldKey lsp, boolean listed) {
        // Not shown.
    }

    @Override
    public void maintenanceChanged(MaintenanceState maintenance) {
        // Not shown.
    }

    @Override
    public void maintenanceRemoved(String name) {
        // Nothing was shown.
    }

    @Override
    public void transitChanged(TransitState policy) {
        // Not shown.
    }

    @Override
    public void transitRemoved(TransitState policy) {
        // Nothing was shown.
    }

    @Override
    public void lspChanged(LspState lsp) {
        // Each instance keeps its own snapshot.
    }

    @Override
    public void lspRemoved(LspInstanceId id) {
        // Nothing was shown.
    }

    @Override
    public void peerChanged(PeerState peer) {
        // Not shown.
    }

    @Override
    public void peerRemoved(InetAddress address) {
        // Nothing was shown.
    }

    @Override
    public void topologyChanged(TeTopology topology) {
        // Not shown.
    }

    @Override
    public void announce(PceEvent event) {
        // Nobody is told.
    }

    @Override
    public void save(HeldRecord held) {
        // Not stored.
    }

    @Override
    public void save(CircuitRecord circuit) {
        // Not stored.
    }

    @Override
    public void save(DisplacedPath displacement) {
        // Not stored.
    }

    @Override
    public void save(TransitRecord policy) {
        // Not stored.
    }

    @Override
    public void save(BoundNames names) {
        // Not stored.
    }

    @Override
    public void saveBooking(InetAddress pcc, Map<String, Long> links) {
        // Not stored.
    }

    @Override
    public void delete(HeldKey key) {
        // Nothing was stored.
    }

    @Override
    public void delete(DisplacedPath displacement) {
        // Nothing was stored.
    }

    @Override
    public void delete(TransitRecord policy) {
        // Nothing was stored.
    }

    @Override
    public void deleteCircuit(int id) {
        // Nothing was stored.
    }

    /** Stands in for a connection, and has no way to reach it. */
    record MuteRouter(InetAddress address, InetAddress localAddress, Credentials credentials, Counters counters)
            implements Router {
        @Override
        public void send(PcepMessage message) {
            // Dropped.
        }

        @Override
        public void close(int reason, String why) {
            // There is no connection.
        }

        @Override
        public void unknownRequest() {
            // It makes no requests.
        }
    }
}
