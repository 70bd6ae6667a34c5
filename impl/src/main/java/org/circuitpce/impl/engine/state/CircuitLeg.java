/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Bandwidths;

/** An LSP's place in a circuit. */
public record CircuitLeg(CircuitInstance circuit, Leg role, Lsp lsp) {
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

    /** The back-off of its first creation, which it shares with the legs that are created with it. */
    public Retry creationRetry() {
        return role.isRestoration() ? circuit.restorationRetry() : circuit.retry();
    }

    /** Whether it keeps its links for the traffic to return to, since its circuit has restoration. */
    public boolean isRevertive() {
        return isRestorable() && !circuit.isLeaving(role);
    }

    /** Whether a restoration path would stand in for it. */
    boolean isRestorable() {
        return spec().restoration().isPresent() && !role.isRestoration();
    }

    /** Whether it works, and waits for the circuit's other path to be known to be up. */
    public boolean mustStay() {
        return !role.isRestoration() && circuit.mustStay(role.isProtect());
    }

    /** The LSPs of its direction that share bandwidth with it: a restoration path and the paths that it stands for. */
    public Stream<Lsp> sharers() {
        var paths = role.isRestoration() ? Stream.of(CircuitPath.WORKING, CircuitPath.PROTECT)
            : Stream.of(CircuitPath.RESTORATION);
        return paths.flatMap(path -> circuit.leg(Leg.of(path, role.isReverse())).stream()).map(CircuitLeg::lsp);
    }

    /** Whether it has links, at its router or in its record. */
    public boolean isPlaced() {
        return lsp.isReported() || isWanted() && lsp.lastLinks().isPresent();
    }

    /** Whether what its router has under its name was made, however late, for an earlier circuit. */
    public boolean isLeftOver() {
        return isWanted() && !isEstablished() && lsp.isReported()
            && lsp.reported().color().filter(own -> own.color() != spec().color()).isPresent();
    }

    /** Its router's session, once that has told all that it has. */
    public Optional<PccSession> session() {
        return circuit.sessionOf(lsp);
    }

    /** The bandwidth that its router was last known to have for it. */
    public long takenBandwidth() {
        return lsp.inFlight().signalled().map(CircuitSpec::bandwidth)
            .or(() -> lsp.lastReported().map(last -> last.current().report().attributes())
                .filter(told -> told.all(Bandwidth.class).findAny().isPresent()).map(Attributes::bandwidth))
            .or(() -> lsp.held().stored().map(HeldRecord::bandwidth)).orElseGet(spec()::bandwidth);
    }

    /** Whether an edit gives it more bandwidth than its router has yet taken. */
    public boolean isGrowing() {
        return lsp.isReported() && takenBandwidth() < spec().bandwidth()
            && Bandwidths.object(takenBandwidth()).bytesPerSecond()
                < Bandwidths.object(spec().bandwidth()).bytesPerSecond();
    }

    public boolean owesResignalling() {
        return lsp.hasPath() && lsp.isControlled()
            && lsp.inFlight().signalled().filter(spec()::isSignalledAs).isEmpty();
    }
}
