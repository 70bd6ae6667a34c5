/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intent;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Where the operator wants a circuit to run. A link's id stands for both of its directions.
 *
 * @param working the whole path from the source, or empty if it is to be computed; likewise {@code protect}
 * @param includedNodes for the working path alone, since two paths through one node would fail with it
 * @param diverseFrom the names of other circuits
 */
public record CircuitRoute(List<String> working, List<String> protect, List<String> includedNodes,
        List<String> excludedNodes, List<String> excludedLinks, List<Long> excludedSrlgs, List<String> diverseFrom) {
    public static final CircuitRoute NONE = new CircuitRoute(List.of(), List.of(), List.of(), List.of(), List.of(),
        List.of(), List.of());

    public CircuitRoute {
        working = List.copyOf(working);
        protect = List.copyOf(protect);
        includedNodes = List.copyOf(includedNodes);
        // The datastore keeps no order for these, and another order is no edit.
        excludedNodes = ImmutableList.sortedCopyOf(excludedNodes);
        excludedLinks = ImmutableList.sortedCopyOf(excludedLinks);
        excludedSrlgs = ImmutableList.sortedCopyOf(excludedSrlgs);
        diverseFrom = ImmutableList.sortedCopyOf(diverseFrom);
    }

    /** The links that are named for a path, if any. */
    public List<String> given(CircuitPath path) {
        return switch (path) {
            case WORKING -> working;
            case PROTECT -> protect;
            case RESTORATION -> List.of();
        };
    }

    CircuitRoute map(UnaryOperator<String> node, UnaryOperator<String> link) {
        return equals(NONE) ? this : new CircuitRoute(Lists.transform(working, link::apply),
            Lists.transform(protect, link::apply), Lists.transform(includedNodes, node::apply),
            Lists.transform(excludedNodes, node::apply), Lists.transform(excludedLinks, link::apply), excludedSrlgs,
            diverseFrom);
    }

    /** Whether it asks the same of the working and the protect path. */
    public boolean treatsPathsAlike() {
        return working.isEmpty() && protect.isEmpty() && includedNodes.isEmpty();
    }

    /** Whether it includes, excludes or stays apart from something that the other does not. */
    public boolean addsPlacesTo(CircuitRoute other) {
        return !includedNodes.isEmpty() && !includedNodes.equals(other.includedNodes)
            || !other.excludedNodes.containsAll(excludedNodes) || !other.excludedLinks.containsAll(excludedLinks)
            || !other.excludedSrlgs.containsAll(excludedSrlgs)
            || !other.diverseFrom.containsAll(diverseFrom);
    }
}
