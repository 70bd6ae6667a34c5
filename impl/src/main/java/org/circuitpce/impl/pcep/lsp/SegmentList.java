/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PathAttributes;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.MultipathWeight;

/** One of the paths over which an LSP spreads its traffic (RFC 10066). */
public record SegmentList(long pathId, long weight, List<Hop> hops) {
    /** As many as Junos can have. */
    public static final int MAX_PER_LSP = 128;

    public SegmentList {
        hops = List.copyOf(hops);
    }

    /**
     * The routes of one kind that lead away from the head end, each with the PATH-ATTRIB before it. Without that
     * object only the first counts.
     */
    static <T extends ObjectBody> List<SegmentList> of(List<PcepObject> objects, Class<T> kind,
            Function<T, List<Hop>> hops) {
        var lists = new ArrayList<SegmentList>(1);
        PathAttributes about = null;
        for (PcepObject object : objects) {
            if (object.body() instanceof PathAttributes attributes) {
                about = attributes;
            } else if (kind.isInstance(object.body())) {
                var route = hops.apply(kind.cast(object.body()));
                if (about == null && lists.isEmpty()) {
                    lists.add(new SegmentList(0, 1, route));
                } else if (about != null && !about.isReverse()) {
                    lists.add(new SegmentList(about.pathId(),
                        about.tlvs().first(MultipathWeight.class).map(MultipathWeight::weight).orElse(1L), route));
                }
            }
        }
        return lists.size() > 1 && lists.stream().anyMatch(list -> !list.hops.isEmpty())
            ? lists.stream().filter(list -> !list.hops.isEmpty()).toList() : lists;
    }
}
