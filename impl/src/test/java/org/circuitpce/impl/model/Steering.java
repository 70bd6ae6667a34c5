/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What a head end's hops come to as a packet meets them.
 *
 * @param plain the hops, with what is pushed in the place of each binding label
 */
record Steering(List<Integer> plain, List<Binding> via) {
    /** A label that means nothing where the packet is stays as it is, and so do all after it. */
    static Steering of(World world, int head, List<Integer> hops, Function<TransitRouter, Stream<Binding>> bindings) {
        if (!Iterables.any(hops, Binding::isLabel)) {
            return new Steering(hops, List.of());
        }
        var plain = new ArrayList<Integer>();
        var via = new ArrayList<Binding>();
        var rest = new ArrayDeque<>(hops);
        for (int at = head; !rest.isEmpty(); ) {
            int hop = rest.peek();
            var node = world.network.node(at);
            var link = world.network.links.stream().filter(each -> each.from == node && each.label == hop).findFirst();
            var bound = bindings.apply(world.router(at).transit)
                .filter(each -> each.label() == hop && !via.contains(each)).findFirst();
            if (link.isPresent()) {
                plain.add(rest.pop());
                at = link.orElseThrow().to.number;
            } else if (bound.isPresent()) {
                rest.pop();
                via.add(bound.orElseThrow());
                Lists.reverse(bound.orElseThrow().stack()).forEach(rest::push);
            } else {
                break;
            }
        }
        plain.addAll(rest);
        return new Steering(plain, via);
    }

    /** After adjacency SIDs have been rewritten, in the hops and in the policies. */
    Steering with(UnaryOperator<List<Integer>> rewrite) {
        return new Steering(rewrite.apply(plain),
            via.stream().map(each -> new Binding(each.node(), each.label(), rewrite.apply(each.stack()))).toList());
    }
}
