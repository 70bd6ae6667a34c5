/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.ted.TeTopology;

/** Where the engine shows its state. No method blocks. */
public interface StateSink {
    void lspChanged(LspState lsp);

    void lspRemoved(LspInstanceId id);

    void peerChanged(PeerState peer);

    void peerRemoved(InetAddress address);

    void circuitChanged(CircuitState circuit);

    void circuitRemoved(String name);

    void orphanChanged(HeldKey lsp, boolean listed);

    void transitChanged(TransitState policy);

    void transitRemoved(TransitState policy);

    void maintenanceChanged(MaintenanceState maintenance);

    void maintenanceRemoved(String name);

    void topologyChanged(TeTopology topology);

    /** Announces an event, after the changes that came before it. */
    void announce(PceEvent event);

    /** For the journal, which only the running PCE has. */
    default void decided(PceEvent.Subject lsp, Optional<String> circuit, Decision decision) {
        // The LSP's own history has the last few.
    }

    /** Runs the task, on any thread, once all that the sink has been told is shown. */
    default void whenShown(Runnable task) {
        task.run();
    }

    /** Runs the task, on any thread, once the sink is not far behind. */
    void whenCaughtUp(Runnable task);

    /** While many repairs are being computed and stored, what is shown may wait a little so as not to slow them. */
    default void repairing(boolean underWay) {
        // Only a sink that shares the store's time need care.
    }
}
