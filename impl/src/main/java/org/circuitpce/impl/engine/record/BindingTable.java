/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.path.HopResolver;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;

/** The binding SIDs that routers have reported, the links that each stands for, and the held paths that use it. */
public final class BindingTable implements HopResolver.Bindings {
    private final Map<Binding, Entry> entries = new HashMap<>();
    private final Map<Lsp, Binding> offered = new HashMap<>();
    private final Table<Binding, Lsp, Flags> users = HashBasedTable.create();
    private final Map<Lsp, List<Binding>> used = new HashMap<>();

    @Override
    public List<LinkRef> linksOf(Binding binding) {
        var entry = entries.get(binding);
        return entry == null ? List.of() : entry.links();
    }

    /** Sets the links behind an LSP's binding SID, or none; tells whether anything changed. */
    boolean offer(Lsp lsp, List<LinkRef> links) {
        var key = links.isEmpty() ? null
            : lsp.reported().bindings().text().map(sid -> new Binding(links.get(0).source(), sid)).orElse(null);
        var oldKey = key == null ? offered.remove(lsp) : offered.put(lsp, key);
        var old = oldKey == null ? null : entries.get(oldKey);
        boolean owned = old != null && old.owner() == lsp;
        if (owned && oldKey.equals(key) && old.links().equals(links)) {
            return false;
        }
        if (owned) {
            entries.remove(oldKey);
        }
        return key != null && entries.putIfAbsent(key, new Entry(lsp, links)) == null || owned;
    }

    /** Notes which binding SIDs an LSP's held path uses, and returns the LSPs behind those that this is news to. */
    List<Lsp> use(Lsp lsp) {
        var now = lsp.held().placement().filter(any -> !lsp.isTornDown()).map(Placement::via).orElse(List.of());
        var before = Objects.requireNonNullElse(now.isEmpty() ? used.remove(lsp) : used.put(lsp, now),
            List.<Binding>of());
        if (now.isEmpty() && before.isEmpty()) {
            return List.of();
        }
        var flags = new Flags(false, lsp.flags().recomputation());
        return Stream.concat(before.stream(), now.stream()).filter(binding -> now.contains(binding)
                ? !flags.equals(users.put(binding, lsp, flags)) : users.remove(binding, lsp) != null)
            .flatMap(binding -> Stream.ofNullable(entries.get(binding))).map(Entry::owner).toList();
    }

    /** Moving the LSP behind a binding SID moves all that use it, so their flags hold it too. */
    Flags flagsOfUsers(Binding binding) {
        return users.row(binding).values().stream().reduce(Flags.NONE, Flags::stricter);
    }

    boolean hasUsers() {
        return !users.isEmpty();
    }

    private record Entry(Lsp owner, List<LinkRef> links) {
    }
}
