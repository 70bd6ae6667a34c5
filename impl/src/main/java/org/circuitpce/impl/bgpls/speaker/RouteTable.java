/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.AreaNode;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.Route;

/** Routes of one session, with counts of where they are and who exported them. */
final class RouteTable {
    private final Map<String, Entry> entries = new HashMap<>();
    private final Multiset<Class<?>> byType = HashMultiset.create();
    private final Multiset<IgpNode> byRouter = HashMultiset.create();
    private final Multiset<AreaNode> known = HashMultiset.create();
    private final Multiset<AreaNode> linksByFarEnd = HashMultiset.create();
    private final Multiset<Export> linksByExport = HashMultiset.create();
    private final Multiset<Integer> byExporter = HashMultiset.create();

    /** Returns the one that it replaces. */
    Optional<Entry> put(Entry entry) {
        var old = Optional.ofNullable(entries.put(entry.route().nlri().key(), entry));
        old.ifPresent(replaced -> count(replaced, false));
        count(entry, true);
        return old;
    }

    Optional<Entry> remove(Nlri nlri) {
        var old = Optional.ofNullable(entries.remove(nlri.key()));
        old.ifPresent(removed -> count(removed, false));
        return old;
    }

    private void count(Entry entry, boolean added) {
        var nlri = entry.route().nlri();
        count(byType, nlri.subject().getClass(), added);
        count(byExporter, entry.exporter(), added);
        if (nlri.provesOrigin()) {
            count(known, nlri.origin(), added);
        }
        nlri.farEnd().ifPresent(farEnd -> {
            count(linksByFarEnd, farEnd, added);
            count(linksByExport, entry.export(), added);
        });
        if (!nlri.node().isPseudonode()) {
            count(byRouter, nlri.node(), added);
        }
    }

    private static <T> void count(Multiset<T> counts, T key, boolean added) {
        if (added) {
            counts.add(key);
        } else {
            counts.remove(key);
        }
    }

    Optional<Entry> get(Nlri nlri) {
        return Optional.ofNullable(entries.get(nlri.key()));
    }

    Stream<Entry> entries() {
        return entries.values().stream();
    }

    int size() {
        return entries.size();
    }

    /** How many advertise something. */
    int routers() {
        return byRouter.elementSet().size();
    }

    boolean knows(AreaNode node) {
        return known.contains(node);
    }

    boolean hasLinksTo(AreaNode node) {
        return linksByFarEnd.contains(node);
    }

    boolean hasLinksOf(Export export) {
        return linksByExport.contains(export);
    }

    Set<Integer> exporters() {
        return Collections.unmodifiableSet(byExporter.elementSet());
    }

    int sizeOf(Class<? extends Nlri.Subject> type) {
        return byType.count(type);
    }

    /**
     * A route and where it is from.
     *
     * @param formerExporter the one whose copy it replaced; its own if there was none
     */
    record Entry(Route route, int exporter, int formerExporter) {
        Nlri nlri() {
            return route.nlri();
        }

        Export export() {
            return new Export(exporter, nlri().area());
        }
    }
}
