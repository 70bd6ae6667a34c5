/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.session.Negotiated;

/**
 * What a head end does for a circuit: it finds out which candidate paths carry nothing, and uses the most preferred of
 * the others (RFC 9256, section 2.9).
 *
 * @param cut the adjacency SIDs of the links that have failed
 */
record PathSelection(Forwarding forwarding, Set<Integer> cut) {
    /** Gives each LSP that a PCE created its state, and returns those for which that is news. */
    List<SimulatedLsp> apply(Collection<SimulatedLsp> lsps, Negotiated session) {
        var changed = new ArrayList<SimulatedLsp>();
        var policies = lsps.stream().filter(SimulatedLsp::isCreatedByPce)
            .collect(Collectors.groupingBy(lsp -> List.of(lsp.ends(), lsp.current().terms().color(session))));
        for (List<SimulatedLsp> candidates : policies.values()) {
            var active = candidates.stream().filter(this::isLive)
                .max(Comparator.comparingLong(lsp -> lsp.current().terms().preference(session)));
            for (SimulatedLsp lsp : candidates) {
                if (lsp.select(!isLive(lsp) ? LspObject.DOWN
                        : active.equals(Optional.of(lsp)) ? LspObject.ACTIVE : LspObject.UP)) {
                    changed.add(lsp);
                }
            }
        }
        return changed;
    }

    /** Only labels are followed. */
    private boolean isLive(SimulatedLsp lsp) {
        var hops = lsp.current().hops();
        return !hops.isEmpty() && (Hops.labels(hops).isEmpty() || forwarding.follow(lsp, cut).arrives());
    }
}
