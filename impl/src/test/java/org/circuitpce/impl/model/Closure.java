/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.circuitpce.impl.engine.intent.Maintenance;

/**
 * What is under maintenance.
 *
 * @param written with the names that it had then
 */
record Closure(List<Link> links, List<Node> nodes, List<Maintenance> written) {
    static final String NAME = "m";
    static final Closure NONE = new Closure(List.of(), List.of(), List.of());

    static Closure of(Network network, List<Link> links, List<Node> nodes) {
        return new Closure(links, nodes, List.of(new Maintenance(NAME, Set.copyOf(Lists.transform(links,
            network::name)), Set.copyOf(Lists.transform(nodes, network::name)))));
    }

    boolean has(Link link) {
        return links.contains(link) || links.contains(link.reverse);
    }

        /** A link across a LAN stands for the ports at its ends. */
    boolean touches(Link link) {
        return links.stream().anyMatch(closed -> !Collections.disjoint(List.of(closed.port, closed.reverse.port),
            List.of(link.port, link.reverse.port))) || nodes.contains(link.from) || nodes.contains(link.to);
    }

    boolean isCrossedBy(Path path) {
        return path.has(this::has) || Iterables.any(nodes, path::passes);
    }

    @Override
    public String toString() {
        return "links " + links + " and nodes " + nodes;
    }
}
