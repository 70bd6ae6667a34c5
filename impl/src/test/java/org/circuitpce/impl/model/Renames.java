/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Edits that leave the network as it is. Each changes one kind of name, so that the others say what was meant. In a
 * calm history a name may pass to another node or link.
 */
final class Renames {
    private final World world;
    private final Network network;
    private final Random random;
    private final boolean reuses;
    private int serial;

    Renames(World world, Random random) {
        this.world = world;
        this.random = random;
        network = world.network;
        reuses = world.has(Feature.CALM);
    }

    /** Makes an edit of a kind that the features allow, for the caller to publish; false if there is none. */
    boolean edit(Predicate<Feature> allowed) {
        var edits = new ArrayList<Runnable>();
        boolean whole = network.links.stream().noneMatch(Link::isOut);
        if (allowed.test(Feature.LINK_IDS) && network.configured) {
            edits.add(() -> rename(visibleLinks(), link -> link.id, (link, id) -> link.id = id));
        }
        if (allowed.test(Feature.LINK_IDS) && !reuses && (whole || !network.learned)) {
            edits.add(this::addParallel);
        }
        if (allowed.test(Feature.ADDRESSES)) {
            edits.add(this::renumberLink);
        }
        if (allowed.test(Feature.ADDRESSES) && reuses) {
            edits.add(() -> pick(network.nodes).secondSubnet = 3 + serial++ % 200);
        }
        if (allowed.test(Feature.NODE_NAMES)) {
            var nodes = network.nodes.stream().filter(node -> node.up).toList();
            edits.add(network.configured ? () -> rename(nodes, node -> node.id, (node, id) -> node.id = id)
                : () -> renameHosts(nodes));
        }
        // A configured link that was never advertised is believed, so the copy is made while all is up.
        if (allowed.test(Feature.OVERLAY) && whole) {
            edits.add(() -> network.configured = !network.configured);
        }
        if (!edits.isEmpty()) {
            pick(edits).run();
            world.trace("the names are %s and %s", Lists.transform(network.nodes, network::name),
                Lists.transform(network.links, link -> link + " " + network.name(link) + " " + link.port.subnet));
        }
        return !edits.isEmpty();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private List<Link> visibleLinks() {
        return network.links.stream().filter(link -> !link.isOut() || !network.learned && !link.absent).toList();
    }

    private <T> void rename(List<T> all, Function<T, String> getter, BiConsumer<T, String> setter) {
        for (int left = all.isEmpty() ? 0 : 1 + random.nextInt(all.size() / 2 + 1); left > 0; left--) {
            var one = pick(all);
            var other = pick(all);
            var old = getter.apply(one);
            setter.accept(one, "x" + ++serial);
            if (reuses && other != one && random.nextBoolean()) {
                if (random.nextBoolean()) {
                    setter.accept(one, getter.apply(other));
                }
                setter.accept(other, old);
            }
        }
    }

    /** On the way, two routers may have the same host name, and so go by their IGP ids. */
    private void renameHosts(List<Node> nodes) {
        var node = pick(nodes);
        if (random.nextInt(4) == 0) {
            node.hostName = pick(nodes).hostName;
            world.oracle.editInventory();
            node.hostName = "x" + ++serial;
        }
        rename(nodes, each -> each.hostName, (each, name) -> each.hostName = name);
    }

    /** In a rough history, the directions of a configured link one after the other. */
    private void renumberLink() {
        var links = visibleLinks().stream().filter(link -> !link.port.lan).toList();
        var behind = links.stream().filter(link -> link.port.subnet < link.reverse.port.subnet).findFirst();
        for (Link link : links.isEmpty() ? links : List.of(behind.orElseGet(() -> pick(links)))) {
            link.port.subnet = behind.isPresent() ? link.reverse.port.subnet : link.port.subnet + 1;
            link.reverse.port.subnet = network.learned || reuses ? link.port.subnet : link.reverse.port.subnet;
        }
    }

    /** Beside a link that has none yet, and no better than that. */
    private void addParallel() {
        var link = pick(network.links);
        int first = network.links.size();
        network.addCable(link.from.number, link.to.number, random);
        for (Link added : network.links.subList(first, network.links.size())) {
            var old = (added.from == link.from ? link : link.reverse).port;
            added.port.igp = old.igp + 1;
            added.port.te = old.te + 1;
            added.port.groups = old.groups;
        }
    }
}
