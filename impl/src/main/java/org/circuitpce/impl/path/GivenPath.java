/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/**
 * A path that the operator has spelt out.
 *
 * @param links to be used only without a fault
 */
public record GivenPath(List<LinkRef> links, Optional<String> fault) {
    /** Follows link ids from one node to another. Either direction of a link names it. */
    public static GivenPath follow(TeTopology topology, List<String> ids, int head, int tail) {
        var path = new int[ids.size()];
        var passed = new HashSet<>(Set.of(head));
        int at = head;
        for (int i = 0; i < path.length; i++) {
            var name = topology.names().link(ids.get(i));
            int named = topology.linkNamed(ids.get(i));
            if (named == TeTopology.NONE) {
                return faulty("the topology has no link " + name);
            }
            path[i] = topology.source(named) == at ? named : topology.reverse(named);
            if (path[i] == TeTopology.NONE || topology.source(path[i]) != at) {
                return faulty("link " + name + " does not lead on from node " + topology.nodeName(at));
            }
            at = topology.destination(path[i]);
            if (!passed.add(at)) {
                return faulty("link " + name + " leads back to node " + topology.nodeName(at));
            }
        }
        return at == tail && path.length > 0 ? new GivenPath(topology.refs(path), Optional.empty())
            : faulty("the links end at node " + topology.nodeName(at) + ", and not at " + topology.nodeName(tail));
    }

    private static GivenPath faulty(String why) {
        return new GivenPath(List.of(), Optional.of(why));
    }
}
