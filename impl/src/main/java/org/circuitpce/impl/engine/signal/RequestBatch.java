/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.circuitpce.api.object.Association;
import org.circuitpce.impl.pcep.lsp.PathRequest;

/**
 * Requests that an SVEC or an association ties together, or one that is tied to none.
 *
 * @param missing the ids that an SVEC names and that have not come
 */
record RequestBatch(List<PathRequest> requests, List<Long> missing) {
    /** In the order of their first requests. */
    static List<RequestBatch> of(Map<Long, PathRequest> waiting) {
        var ties = GraphBuilder.undirected().<Object>build();
        waiting.forEach((id, request) -> {
            ties.addNode(id);
            request.sets().stream().filter(ties::addNode)
                .forEach(set -> set.requestIds().forEach(other -> ties.putEdge(set, other)));
            request.associations().stream().filter(group -> group.type() != Association.SR_POLICY)
                .forEach(group -> ties.putEdge(id, group.key()));
        });
        var batches = new ArrayList<RequestBatch>();
        var seen = new HashSet<Long>();
        for (Long first : waiting.keySet()) {
            if (!seen.contains(first)) {
                var ids = Graphs.reachableNodes(ties, first).stream().filter(Long.class::isInstance)
                    .map(Long.class::cast).sorted().toList();
                seen.addAll(ids);
                batches.add(new RequestBatch(ids.stream().filter(waiting::containsKey).map(waiting::get).toList(),
                    ids.stream().filter(id -> !waiting.containsKey(id)).toList()));
            }
        }
        return batches;
    }

    boolean isComplete() {
        return missing.isEmpty();
    }
}
