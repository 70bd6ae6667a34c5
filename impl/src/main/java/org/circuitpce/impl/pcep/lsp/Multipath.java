/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.List;
import java.util.stream.IntStream;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.PathAttributes;
import org.circuitpce.api.route.Hop;

/**
 * What a report has of RFC 10066.
 *
 * @param lists those that carry traffic, the first of which has the LSP's hops; empty without PATH-ATTRIB
 * @param reverse the path back, as the head end knows it
 */
public record Multipath(List<SegmentList> lists, List<Hop> reverse) {
    public static final Multipath NONE = new Multipath(List.of(), List.of());

    public Multipath {
        lists = List.copyOf(lists);
        reverse = List.copyOf(reverse);
    }

    static Multipath of(ObjectGroup report, List<SegmentList> forward) {
        var objects = report.objects();
        return !report.hasClass(PathAttributes.CLASS) ? NONE : new Multipath(forward, IntStream.range(1, objects.size())
            .filter(at -> objects.get(at - 1).body() instanceof PathAttributes about && about.isReverse())
            .mapToObj(at -> objects.get(at).body()).filter(ExplicitRoute.class::isInstance)
            .map(route -> ((ExplicitRoute) route).hops()).findFirst().orElse(List.of()));
    }

    public List<SegmentList> furtherLists() {
        return lists.size() < 2 ? List.of() : lists.subList(1, lists.size());
    }
}
