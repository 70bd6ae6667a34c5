/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.path.HopResolver;
import org.circuitpce.impl.ted.LinkRef;

/** The binding SIDs that routers have reported, and the links that each stands for. */
final class BindingTable implements HopResolver.Bindings {
    private final Map<Key, Entry> entries = new HashMap<>();
    private final Map<Lsp, Key> keys = new HashMap<>();

    @Override
    public List<LinkRef> linksOf(String node, String sid) {
        var entry = entries.get(new Key(node, sid));
        return entry == null ? List.of() : entry.links();
    }

    /** Sets the links behind an LSP's binding SID, or none; tells whether anything changed. */
    boolean put(Lsp lsp, List<LinkRef> links) {
        var key = links.isEmpty() ? null
            : lsp.reported().bindings().text().map(sid -> new Key(links.get(0).source(), sid)).orElse(null);
        var oldKey = key == null ? keys.remove(lsp) : keys.put(lsp, key);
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

    private record Key(String node, String sid) {
    }

    private record Entry(Lsp owner, List<LinkRef> links) {
    }
}
