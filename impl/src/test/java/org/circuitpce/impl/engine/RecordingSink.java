/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.ted.TeTopology;

/** Keeps what the engine shows and announces. */
public final class RecordingSink implements StateSink {
    public final Map<LspInstanceId, LspState> lsps = new LinkedHashMap<>();
    /** What is listed although no router reports it. */
    public final Map<LspInstanceId, LspState> unreported = new LinkedHashMap<>();
    final Map<InetAddress, PeerState> peers = new HashMap<>();
    public final Map<String, CircuitState> circuits = new HashMap<>();
    final Map<String, MaintenanceState> maintenance = new HashMap<>();
    public final Map<List<Object>, TransitState> transit = new LinkedHashMap<>();
    public final List<PceEvent> events = new ArrayList<>();
    final Set<HeldKey> orphans = new HashSet<>();
    boolean repairing;
    Consumer<PceEvent> whenAnnounced = event -> { };
    /** Gets the tasks that wait for all to be shown. */
    Executor shower = Runnable::run;

    @Override
    public void lspChanged(LspState lsp) {
        (lsp.reported() ? lsps : unreported).put(lsp.key(), lsp);
    }

    @Override
    public void lspRemoved(LspInstanceId id) {
        lsps.remove(id);
        unreported.remove(id);
    }

    @Override
    public void peerChanged(PeerState peer) {
        peers.put(peer.address(), peer);
    }

    @Override
    public void peerRemoved(InetAddress address) {
        peers.remove(address);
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
        assertThat(listed ? orphans.add(lsp) : orphans.remove(lsp)).isTrue();
    }

    @Override
    public void maintenanceChanged(MaintenanceState state) {
        maintenance.put(state.name(), state);
    }

    @Override
    public void maintenanceRemoved(String name) {
        maintenance.remove(name);
    }

    @Override
    public void transitChanged(TransitState policy) {
        transit.put(List.of(policy.node(), policy.color()), policy);
    }

    @Override
    public void transitRemoved(TransitState policy) {
        assertThat(transit.remove(List.of(policy.node(), policy.color()))).isNotNull();
    }

    @Override
    public void topologyChanged(TeTopology topology) {
        // The tests made it, so they know it.
    }

    @Override
    public void repairing(boolean underWay) {
        repairing = underWay;
    }

    @Override
    public void announce(PceEvent event) {
        events.add(event);
        whenAnnounced.accept(event);
    }

    @Override
    public void whenShown(Runnable task) {
        shower.execute(task);
    }

    @Override
    public void whenCaughtUp(Runnable task) {
        task.run();
    }
}
