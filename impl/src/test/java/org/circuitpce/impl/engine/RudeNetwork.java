/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.path.RandomNets;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** The links as they really are, and the inventory that tells the PCE about them. */
final class RudeNetwork {
    private static final int NODES = 6;
    private static final int SUBNETS = 60;

    final Net net;

    private final Random random;
    /** Links that carry nothing although the topology calls them up. */
    private final Set<Net.LinkSpec> dark = new HashSet<>();
    private int renamings;

    RudeNetwork(Random random) {
        this.random = random;
        net = RandomNets.connected(random, NODES, 9);
        IntStream.rangeClosed(1, NODES).forEach(node -> net.node(node).moreAddresses = List.of(secondAddress(node)));
        for (Net.LinkSpec link : net.links()) {
            link.groups = reverse(link).groups = random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0;
        }
    }

    static String secondAddress(int node) {
        return "127.0.2." + node;
    }

    static int nodeAt(InetAddress address) {
        return address.getAddress()[3];
    }

    static String firstId(String id) {
        return id.split("#")[0];
    }

    static boolean isParallel(Net.LinkSpec link) {
        return link.sid != Net.sids(link.from, link.to).get(0);
    }

    Net.LinkSpec anyLink() {
        return Iterables.get(net.links(), random.nextInt(net.links().size()));
    }

    Net.LinkSpec reverse(Net.LinkSpec link) {
        return net.links().stream().filter(other -> other.from == link.to && other.to == link.from
            && isParallel(other) == isParallel(link)).findFirst().orElseThrow();
    }

    RudePath reverse(RudePath path) {
        return new RudePath(Lists.reverse(path.links()).stream().map(this::reverse).toList());
    }

    boolean carries(RudePath path) {
        return !path.isEmpty() && !path.isCut() && path.links().stream().noneMatch(dark::contains);
    }

    void darken(Net.LinkSpec link) {
        dark.add(link);
    }

    void mend() {
        dark.clear();
        net.links().forEach(link -> link.up = true);
    }

    String rename() {
        renamings++;
        var renamed = net.links().stream().filter(link -> random.nextBoolean()).toList();
        renamed.forEach(link -> link.id = firstId(link.id) + "#" + renamings);
        return "rename to " + renamed.stream().map(link -> link.id).toList();
    }

    /** One direction: the other one of a link that is half renumbered, or else the first one of some link. */
    String renumber() {
        var behind = net.links().stream().filter(link -> link.subnet < reverse(link).subnet).findFirst();
        var link = behind.orElseGet(this::anyLink);
        link.subnet += link.subnet < SUBNETS ? 2 : 0;
        return "renumber " + link.id + " to " + link.at(link.from);
    }

    /** Both directions of a link beside one that has none yet, and no better than that. */
    String addParallel() {
        var link = anyLink();
        if (net.links().stream().filter(other -> other.from == link.from && other.to == link.to).count() > 1) {
            return "nothing beside " + link.id;
        }
        for (Net.LinkSpec old : List.of(link, reverse(link))) {
            var added = net.addParallel(old.from, old.to);
            added.numbered = true;
            added.subnet = 1;
            added.igp = old.igp + 1;
            added.te = old.te + 1;
            added.groups = old.groups;
        }
        return "a link beside " + link.id;
    }

    /** Some path over links that pass the test, or none. */
    RudePath somePath(int head, int tail, Predicate<Net.LinkSpec> usable) {
        var paths = new HashMap<>(Map.of(head, List.<Net.LinkSpec>of()));
        var links = new ArrayList<>(net.links().stream().filter(usable).toList());
        Collections.shuffle(links, random);
        for (int before = 0; before != paths.size(); ) {
            before = paths.size();
            links.stream().filter(link -> paths.containsKey(link.from)).forEach(link ->
                paths.putIfAbsent(link.to, Stream.concat(paths.get(link.from).stream(), Stream.of(link)).toList()));
        }
        return new RudePath(paths.getOrDefault(tail, List.of()));
    }

    static String ero(RudePath path, boolean rsvp) {
        return rsvp ? path.links().stream().map(RudeNetwork::hop).collect(Collectors.joining())
            : Wire.labels(path.links().stream().map(link -> link.sid).toList());
    }

    /** Forwards a packet by the ERO of a message, all of whose hops must be adjacencies. */
    RudePath follow(int head, Seen message, boolean rsvp) {
        var links = new ArrayList<Net.LinkSpec>();
        for (String hop : message.subobjects()) {
            int at = links.isEmpty() ? head : Iterables.getLast(links).to;
            links.add(net.links().stream().filter(link -> link.from == at
                && (rsvp ? hop(link).equals(hop) : link.sid == HexFormat.fromHexDigits(hop, 8, 16) >>> 12)).findFirst()
                .orElseThrow(() -> new AssertionError("Node " + at + " has no adjacency " + hop)));
        }
        return new RudePath(links);
    }

    private static String hop(Net.LinkSpec link) {
        return Wire.hop(link.at(link.to), false);
    }
}
