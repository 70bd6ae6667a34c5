/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import org.circuitpce.impl.engine.intent.CircuitRoute;

/**
 * Where the operator wants a circuit to run.
 *
 * @param written with the names that these links and nodes had then
 */
record Route(Path working, Path protect, List<Node> included, List<Node> excluded, List<Link> excludedLinks,
        CircuitRoute written) {
    static final Route NONE = new Route(Path.NONE, Path.NONE, List.of(), List.of(), List.of(), CircuitRoute.NONE);

    static Route of(Network network, Path working, Path protect, List<Node> included, List<Node> excluded,
            List<Link> links) {
        return new Route(working, protect, included, excluded, links, new CircuitRoute(network.names(working),
            network.names(protect), Lists.transform(included, network::name), Lists.transform(excluded, network::name),
            Lists.transform(links, network::name), List.of(), List.of()));
    }

    boolean excludes(Link link) {
        return excluded.contains(link.to) || excludedLinks.contains(link) || excludedLinks.contains(link.reverse);
    }

    boolean isBrokenBy(Lsp lsp, Path path) {
        if (this == NONE || path.isEmpty()) {
            return false;
        }
        var forward = lsp.reverse ? path.reverse() : path;
        var given = lsp.role == Lsp.Role.WORKING ? working : lsp.role == Lsp.Role.PROTECT ? protect : Path.NONE;
        return !given.isEmpty() && !given.equals(forward) || forward.has(this::excludes)
            || lsp.role == Lsp.Role.WORKING && !Iterables.all(included, forward::passes);
    }

    @Override
    public String toString() {
        return "working " + working + ", protect " + protect + ", through " + included + ", not " + excluded
            + excludedLinks;
    }
}
