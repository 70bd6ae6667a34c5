/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.record.DisplacedPaths;
import org.circuitpce.impl.engine.record.PathResolver;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.DisplacedPath;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Returns the paths that made way for one maintenance to the links that they had. */
record MoveBack(String maintenance, Ted ted, PccTable pccs, PathResolver resolver, DisplacedPaths displacements,
        PathMover mover) implements MaintenanceTask {
    @Override
    public Collection<Lsp> subjects() {
        return displacements.of(maintenance).stream()
            .flatMap(record -> displacements.lspOf(record).stream()).distinct().sorted(Lsp.ORDER).toList();
    }

    @Override
    public boolean concerns(PathGroup.CoRoutedPath path) {
        return path.members().stream().anyMatch(lsp -> origin(lsp).filter(links -> !lsp.inFlight().doubts().isEmpty()
            || !lsp.lastLinks().equals(Optional.of(links))).isPresent());
    }

    @Override
    public boolean hasArrived(PathGroup.CoRoutedPath path) {
        return !concerns(path);
    }

    /** Absent if it has none, is no longer wanted, or now runs between other nodes. */
    private Optional<List<LinkRef>> origin(Lsp lsp) {
        var topology = ted.topology();
        return displacements.find(maintenance, lsp).filter(any -> !lsp.isOwned() || lsp.isWanted())
            .map(record -> record.origin().links()).filter(links -> resolver.tail(lsp) == TeTopology.NONE
                || topology.node(resolver.tail(lsp)).id().equals(Iterables.getLast(links).destination()));
    }

    @Override
    public Map<Lsp, List<LinkRef>> plan(PathGroup group, List<PathGroup.CoRoutedPath> due) throws PceException {
        var lsp = due.get(0).members().stream().filter(each -> origin(each).isPresent()).findFirst().orElseThrow();
        return mover.onto(group, lsp, origin(lsp).orElseThrow(), ted.scopeBesides(maintenance));
    }

    @Override
    public void leaving(Lsp lsp) {
        // Its record stays until it is back.
    }

    @Override
    public void arrived(Lsp lsp) {
        displacements.find(maintenance, lsp).ifPresent(displacements::returned);
    }

    @Override
    public void failed(Lsp lsp) {
        // Its record stays for the next try.
    }

    /** One whose router has told all that it has is gone for good. The others may yet come. */
    @Override
    public List<MoveResult> absentees() {
        var absent = new ArrayList<MoveResult>();
        for (DisplacedPath record : List.copyOf(displacements.of(maintenance))) {
            if (displacements.lspOf(record).isPresent()) {
                continue;
            }
            if (pccs.settledAt(record.key().pcc()).or(() -> pccs.settledAt(DisplacedPaths.head(record))).isPresent()) {
                displacements.drop(record);
            } else {
                absent.add(new MoveResult(record.key(), Optional.empty(), MoveResult.Outcome.NOT_CONTROLLED,
                    Optional.of("Its router has no synchronised session"), PathDescription.NONE, PathDescription.NONE));
            }
        }
        return absent;
    }
}
