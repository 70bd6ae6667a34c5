/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.spi.ActivePath;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.pcep.lsp.StateReport;

/** Reads from the O field of its LSPs which path a circuit's routers use (RFC 8231, section 7.3). */
public final class ActivePaths {
    private ActivePaths() {
    }

    /** The one that a head end calls active; or the only one that it does not call down, if that is up. */
    public static ActivePath at(CircuitInstance circuit, boolean reverse) {
        var legs = circuit.legs().stream()
            .filter(leg -> leg.role().isReverse() == reverse && (leg.isWanted() || leg.lsp().isReported())).toList();
        if (legs.stream().map(CircuitLeg::lsp)
                .anyMatch(lsp -> lsp.absence().map(Absence::isUncertain).orElseGet(() -> !lsp.isLive()))) {
            return ActivePath.UNKNOWN;
        }
        var active = with(legs, report -> report.lsp().state() == LspObject.ACTIVE);
        var candidates = active.isEmpty() ? with(legs, report -> !report.isDownOrGoing()) : active;
        if (candidates.isEmpty()) {
            return ActivePath.NONE;
        }
        return candidates.size() > 1 || with(candidates, StateReport::isUp).isEmpty() ? ActivePath.UNKNOWN
            : ActivePath.valueOf(candidates.get(0).role().path().name());
    }

    /** Whether either head end is known to use the path. */
    public static boolean isInUse(CircuitInstance circuit, CircuitPath path) {
        return Stream.of(false, true).map(reverse -> at(circuit, reverse))
            .anyMatch(ActivePath.valueOf(path.name())::equals);
    }

    private static List<CircuitLeg> with(List<CircuitLeg> legs, Predicate<StateReport> test) {
        return legs.stream().filter(leg -> leg.lsp().isReported() && leg.lsp().reported().instances().stream()
            .anyMatch(instance -> instance.hasPath() && test.test(instance.report()))).toList();
    }
}
