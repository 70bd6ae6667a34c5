/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import com.google.common.collect.Iterables;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.ted.LinkRef;

/**
 * What must be remembered of a transit policy across a crash.
 *
 * @param node the key of its router
 * @param links those that it takes itself; empty if they are not known
 * @param stack a label for each link, and perhaps the binding label of a further policy
 * @param label its binding label, as reported or as the PCE has named it
 * @param heads the nodes that may be sending traffic into it
 */
public record TransitRecord(String node, long color, InetAddress pcc, EndPoints ends, InetAddress originator,
        List<LinkRef> links, List<Integer> stack, Optional<Integer> label, Set<String> heads) {
    private static final String NAME_PREFIX = "circuit-pce-transit-";
    private static final Pattern NAME = Pattern.compile(NAME_PREFIX + "[1-9]\\d{0,9}");

    public TransitRecord {
        links = List.copyOf(links);
        stack = List.copyOf(stack);
        heads = Set.copyOf(heads);
    }

    public static HeldKey key(InetAddress pcc, long color) {
        return new HeldKey(pcc, NAME_PREFIX + color);
    }

    public HeldKey key() {
        return key(pcc, color);
    }

    /** Absent unless the name is one that transit policies get. */
    public static Optional<Long> colorIn(String name) {
        return name.startsWith(NAME_PREFIX) && NAME.matcher(name).matches()
            ? Optional.of(Long.parseLong(name.substring(NAME_PREFIX.length())))
                .filter(color -> color >>> Integer.SIZE == 0) : Optional.empty();
    }

    public Optional<Binding> binding() {
        return label.map(own -> new Binding(node, own.toString()));
    }

    /** That of the further policy. */
    public Optional<Binding> next() {
        return links.isEmpty() || stack.size() <= links.size() ? Optional.empty()
            : Optional.of(new Binding(Iterables.getLast(links).destination(), stack.get(links.size()).toString()));
    }

    public TransitRecord at(InetAddress address) {
        return new TransitRecord(node, color, address, ends, originator, links, stack, label, heads);
    }

    /** The same with other keys for its nodes. */
    public TransitRecord map(UnaryOperator<String> key) {
        return new TransitRecord(key.apply(node), color, pcc, ends, originator, links, stack, label,
            heads.stream().map(key).collect(Collectors.toSet()));
    }

    public TransitRecord on(List<LinkRef> newLinks, List<Integer> newStack) {
        return new TransitRecord(node, color, pcc, ends, originator, newLinks, newStack, label, heads);
    }

    public TransitRecord labelled(Optional<Integer> newLabel) {
        return new TransitRecord(node, color, pcc, ends, originator, links, stack, newLabel, heads);
    }

    public TransitRecord usedBy(Set<String> newHeads) {
        return new TransitRecord(node, color, pcc, ends, originator, links, stack, label, newHeads);
    }
}
