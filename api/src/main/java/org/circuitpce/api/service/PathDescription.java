/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;

/**
 * A path as the router has it and as the PCE resolved it.
 *
 * @param links link ids from head to tail; empty if the hops could not be followed
 * @param metrics absent while a link is missing from the topology
 */
public record PathDescription(List<Hop> hops, List<String> links, Optional<Metrics> metrics) {
    public static final PathDescription NONE = new PathDescription(List.of(), List.of(), Optional.empty());

    public PathDescription {
        hops = List.copyOf(hops);
        links = List.copyOf(links);
    }

    /** Sums over the links; the delay is in microseconds. */
    public record Metrics(long igp, long te, long delay, long hopCount) {
    }
}
