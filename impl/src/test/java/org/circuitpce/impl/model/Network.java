/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random network of six nodes, as it is in the ground. Nodes 1 to 3 speak PCEP. */
final class Network {
    static final int NODES = 6;
    static final int ROUTERS = 3;
    private static final long CAPACITY = 10_000;
    /** For {@link Feature#TRANSIT}: the ends of circuits are three links apart. */
    private static final List<Integer> RING = List.of(1, 4, 7, 2, 5, 8, 3, 6, 9);

    final List<Node> nodes;
    /** Each is followed by its reverse. */
    final List<Link> links = new ArrayList<>();
    final boolean learned;
    boolean configured;
    /** Learned links that have a configured TE metric, by the names that it was written with. */
    final BiMap<String, Link> overrides = HashBiMap.create();
    /** Goes up with each change. */
    int version;

    private final Set<Feature> features;
    private int labels;

    Network(Random random, Set<Feature> features) {
        this.features = features;
        learned = features.contains(Feature.LEARNED);
        configured = !learned;
        nodes = IntStream.rangeClosed(1, features.contains(Feature.TRANSIT) ? RING.size() : NODES).mapToObj(Node::new)
            .toList();
        if (features.contains(Feature.LAN)) {
            var ports = Stream.generate(() -> port(99, true, random)).limit(ROUTERS).toList();
            IntStream.range(0, ROUTERS).forEach(one -> join(one + 1, (one + 1) % ROUTERS + 1, ports.get(one),
                ports.get((one + 1) % ROUTERS)));
        }
        if (features.contains(Feature.TRANSIT)) {
            layRing(random);
        } else {
            layMesh(random);
        }
        if (features.contains(Feature.CALM)) {
            // No two sets of cables add up to the same.
            var cables = new ArrayList<>(links.stream().filter(link -> link.index % 2 == 0).toList());
            Collections.shuffle(cables, random);
            cables.forEach(link -> link.port.te = link.reverse.port.te = 1L << cables.indexOf(link));
        }
    }

    private void layMesh(Random random) {
        for (int node = 2; node <= NODES; node++) {
            int first = node > 4 && features.contains(Feature.LATE_FEED) ? 3 : 1;
            addCable(node, first + random.nextInt(node - first), random);
        }
        for (int extra = 0; extra < 9; extra++) {
            int one = 1 + random.nextInt(NODES);
            int other = 1 + (one + random.nextInt(NODES - 1)) % NODES;
            if (between(one, other).isEmpty() || features.contains(Feature.SID_CHANGES)) {
                addCable(one, other, random);
            }
        }
    }

    /** With a few cables across, or beside others. */
    private void layRing(Random random) {
        IntStream.range(0, RING.size()).forEach(place -> addCable(RING.get(place), RING.get((place + 1) % RING.size()),
            random));
        for (int extra = 0; extra < 4; extra++) {
            int one = random.nextInt(NODES);
            addCable(ROUTERS + 1 + one, ROUTERS + 1 + (one + 1 + random.nextInt(NODES - 1)) % NODES, random);
        }
    }

    /** Unless the nodes have two already, or no level in common. */
    void addCable(int one, int other, Random random) {
        if (between(one, other).size() < 2 && !(features.contains(Feature.LATE_FEED) && Math.min(one, other) < 3
                && Math.max(one, other) > 4)) {
            var there = port(links.size() / 2, false, random);
            var back = port(there.cable, false, random);
            back.igp = there.igp;
            back.groups = there.groups;
            back.unnumbered = there.unnumbered = features.contains(Feature.ADDRESSES) && random.nextInt(4) == 0;
            join(one, other, there, back);
        }
    }

    private Port port(int cable, boolean lan, Random random) {
        var port = new Port(cable, lan);
        port.capacity = features.contains(Feature.CALM) ? 100 * CAPACITY : CAPACITY;
        port.igp = 1 + random.nextInt(4);
        port.te = 1 + random.nextInt(9);
        port.delay = 1 + random.nextInt(9);
        port.groups = !lan && random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0;
        return port;
    }

    private void join(int one, int other, Port there, Port back) {
        boolean parallel = !between(one, other).isEmpty();
        var link = new Link(links.size(), node(one), node(other), there, parallel);
        link.reverse = new Link(links.size() + 1, node(other), node(one), back, parallel);
        link.reverse.reverse = link;
        for (Link each : List.of(link, link.reverse)) {
            links.add(each);
            relabel(each);
        }
    }

    void relabel(Link link) {
        link.label = Hops.adjacency(link.from, ++labels);
    }

    Node node(int number) {
        return nodes.get(number - 1);
    }

    List<Link> between(int from, int to) {
        return links.stream().filter(link -> link.from.number == from && link.to.number == to).toList();
    }

    String name(Node node) {
        return configured ? node.id : node.hostName;
    }

    /** A link keeps the id that the configuration has for it. */
    String name(Link link) {
        return configured ? link.id : overrides.containsValue(link) ? overrides.inverse().get(link)
            : name(link.from) + ":" + name(link.to) + "@"
            + (link.port.unnumbered ? Long.toString(link.port.interfaceId(link.from)) : link.port.address(link.from));
    }

    List<String> names(Path path) {
        return path.links().stream().map(this::name).toList();
    }

    /** Some path over links that pass the test, or none. */
    Path somePath(int head, int tail, Predicate<Link> usable, Random random) {
        var paths = new HashMap<>(Map.of(head, List.<Link>of()));
        var shuffled = new ArrayList<>(links.stream().filter(usable).toList());
        Collections.shuffle(shuffled, random);
        for (int before = 0; before != paths.size(); ) {
            before = paths.size();
            shuffled.stream().filter(link -> paths.containsKey(link.from.number)).forEach(link -> paths.putIfAbsent(
                link.to.number, Stream.concat(paths.get(link.from.number).stream(), Stream.of(link)).toList()));
        }
        return new Path(paths.getOrDefault(tail, List.of()));
    }

    boolean hasWay(int head, int tail, Predicate<Link> usable) {
        return !somePath(head, tail, usable, new Random(0)).isEmpty();
    }
}
