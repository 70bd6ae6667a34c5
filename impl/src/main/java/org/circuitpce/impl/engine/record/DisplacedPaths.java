/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.DisplacedPath;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;

/** The records of where evacuated LSPs were. An LSP is known by its name and its head, whatever its address. */
public final class DisplacedPaths {
    private final Map<String, Set<DisplacedPath>> byMaintenance = new HashMap<>();
    private final ListMultimap<List<String>,
        DisplacedPath> byLsp = MultimapBuilder.hashKeys().arrayListValues(1).build();
    private final HeldPathStore store;
    private final LspTable lsps;
    private Consumer<String> whenDropped = maintenance -> { };

    public DisplacedPaths(HeldPathStore store, LspTable lsps) {
        this.store = store;
        this.lsps = lsps;
    }

    /** The listener gets the name of the maintenance. */
    public void whenDropped(Consumer<String> listener) {
        whenDropped = listener;
    }

    public void recover(Collection<DisplacedPath> stored) {
        stored.forEach(this::file);
    }

    private void file(DisplacedPath record) {
        byMaintenance.computeIfAbsent(record.maintenance(), name -> new LinkedHashSet<>()).add(record);
        byLsp.put(identity(record), record);
    }

    /** Notes where the LSP is, unless it has made way for this maintenance before. */
    public void note(String maintenance, Lsp lsp) {
        var origin = lsp.hasPath() ? Optional.of(new Placement(lsp.links(), Hops.text(lsp.hops())))
            : lsp.held().placement();
        origin.filter(found -> !found.links().isEmpty() && find(maintenance, lsp).isEmpty()).ifPresent(found ->
            add(new DisplacedPath(maintenance, lsp.key(), found,
                1 + of(lsp).stream().mapToLong(DisplacedPath::sequence).max().orElse(0))));
    }

    public Optional<DisplacedPath> find(String maintenance, Lsp lsp) {
        return of(lsp).stream().filter(record -> record.maintenance().equals(maintenance)).findFirst();
    }

    public Collection<DisplacedPath> of(String maintenance) {
        return Collections.unmodifiableSet(byMaintenance.getOrDefault(maintenance, Set.of()));
    }

    private List<DisplacedPath> of(Lsp lsp) {
        return lsp.intendedLinks().stream().findFirst().map(LinkRef::source).or(() -> lsps.nodeOf(lsp))
            .map(head -> byLsp.get(List.of(head, lsp.key().name()))).orElse(List.of());
    }

    public Optional<Lsp> lspOf(DisplacedPath record) {
        return lsps.find(record.key()).or(() -> lsps.findElsewhere(record.key(), Optional.of(head(record))));
    }

    /** The LSP is back, so the places that it has been in since are none to return to. */
    public void returned(DisplacedPath record) {
        byLsp.get(identity(record)).stream().filter(other -> other.sequence() >= record.sequence()).toList()
            .forEach(this::drop);
    }

    /** The LSP is given up, and a later one of its name never had its links. */
    public void forget(Lsp lsp) {
        if (!byLsp.isEmpty()) {
            List.copyOf(of(lsp)).forEach(this::drop);
        }
    }

    /** The same for one that its router has deleted, unless another entry of the table is the same LSP. */
    void deleted(Lsp lsp) {
        if (!byLsp.isEmpty() && !lsp.isOwned() && lsps.find(lsp.key().twin(2)).isEmpty()
                && lsps.findElsewhere(lsp.key(), lsps.nodeOf(lsp)).isEmpty()) {
            forget(lsp);
        }
    }

    /** Gives keys to the records that an earlier release stored under former names. */
    public void upgrade(Ted ted) {
        for (DisplacedPath old : List.copyOf(byLsp.values())) {
            var origin = old.origin().on(ted.upgraded(old.origin().links(), old.origin()::hops));
            if (!origin.equals(old.origin())) {
                drop(old);
                add(new DisplacedPath(old.maintenance(), old.key(), origin, old.sequence()));
            }
        }
    }

    private void add(DisplacedPath record) {
        file(record);
        store.save(record);
    }

    public void drop(DisplacedPath record) {
        if (byLsp.remove(identity(record), record)) {
            byMaintenance.get(record.maintenance()).remove(record);
            byMaintenance.remove(record.maintenance(), Set.of());
            store.delete(record);
            whenDropped.accept(record.maintenance());
        }
    }

    /** Drops the records of all other maintenances. */
    public void keepOnly(Set<String> maintenances) {
        Sets.difference(byMaintenance.keySet(), maintenances).stream().flatMap(name -> of(name).stream()).toList()
            .forEach(this::drop);
    }

    private static List<String> identity(DisplacedPath record) {
        return List.of(head(record), record.key().name());
    }

    public static String head(DisplacedPath record) {
        return record.origin().links().get(0).source();
    }
}
