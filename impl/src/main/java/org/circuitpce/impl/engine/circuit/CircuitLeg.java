/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.Optional;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;

/** An LSP's place in a circuit. */
public record CircuitLeg(CircuitInstance circuit, Leg role, Lsp lsp) {
    /** Absent unless a circuit owns it. */
    public static Optional<CircuitLeg> of(Lsp lsp) {
        return lsp.intent().filter(LegIntent.class::isInstance).map(LegIntent.class::cast)
            .map(intent -> new CircuitLeg(intent.owner(), intent.role(), lsp));
    }

    public boolean isPlaced() {
        return lsp.isPlaced();
    }

    public CircuitSpec spec() {
        return circuit.spec();
    }

    public String head() {
        return spec().head(role);
    }

    public String tail() {
        return spec().tail(role);
    }

    /** Whether the LSP is to exist now. One that is not is removed. */
    public boolean isWanted() {
        return circuit.wants(role);
    }

    public boolean isEstablished() {
        return circuit.record().isEstablished(role);
    }

        /** Torn down, with no request in doubt and no path that its router may be using. */
    public boolean isOutOfService() {
        return lsp.isTornDown() && (!lsp.isReported() || lsp.inFlight().open().isEmpty()
            && (!lsp.hasPath() || lsp.reported().current().report().isDownOrGoing()));
    }

    /** Whether it has a path to be rid of, and its router can be asked now or is known to lack the LSP. */
    public boolean canBeTornDown() {
        return isWanted() && isPlaced() && !isOutOfService() && lsp.inFlight().pending().isEmpty()
            && lsp.absence().map(absence -> !absence.isUncertain() && session().isPresent())
            .orElseGet(() -> lsp.obstacle().isEmpty());
    }

    /** Whether what its router has under its name was made, however late, for an earlier circuit. */
    public boolean isLeftOver() {
        return isWanted() && !isEstablished() && hasOtherColor();
    }

    boolean hasOtherColor() {
        return lsp.isReported() && lsp.reported().color().filter(own -> own.color() != spec().color()).isPresent();
    }

    /** Its router's session, once that has reported all that it has. */
    public Optional<PccSession> session() {
        return circuit.session(lsp);
    }
}
