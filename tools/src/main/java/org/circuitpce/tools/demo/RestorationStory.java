/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.Predicate;
import org.circuitpce.tools.client.Restconf;

/** Fails the other path of a circuit that has lost one, and tells of the restoration and of its end. */
record RestorationStory(Restconf restconf, ShownCircuit circuit, Stage stage) {
    private static final int WAIT_TO_REVERT = 5;

    void tell(PrintWriter out) throws IOException, InterruptedException {
        restconf.change("PUT", circuit.path() + "/circuit-pce-routing:restoration",
            "{\"circuit-pce-routing:restoration\":{\"wait-to-revert\":" + WAIT_TO_REVERT + "}}");
        var state = circuit.state(restconf).orElseThrow();
        var links = state.paths().get(state.activePath());
        if (links == null || !state.status().equals("degraded")) {
            out.println("   Left out: it needs a circuit that has lost one of two paths");
            return;
        }
        final var carrier = state.activePath();
        var second = links.get(0);
        out.println("   The circuit is given restoration, and the link " + second + " fails too");
        stage.setLink(second, false);
        var restored = stage.show(now -> now.activePath().equals("restoration") && now.status().equals("degraded")
            || now.detail().contains("no restoration path"));
        if (!restored.activePath().equals("restoration")) {
            out.println("   " + restored.detail());
        }
        out.println("   That link is mended. The head ends go back at once, and after " + WAIT_TO_REVERT
            + " s the PCE removes the extra path");
        stage.setLink(second, true);
        stage.show(now -> now.activePath().equals(carrier) && !now.paths().containsKey("restoration"));
    }

    /** What the demonstration lends it. */
    interface Stage {
        /** Both directions. */
        void setLink(String link, boolean up) throws IOException, InterruptedException;

        /** Waits for a state of the circuit, and prints it. */
        ShownCircuit.State show(Predicate<ShownCircuit.State> done) throws IOException, InterruptedException;
    }
}
