/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What happens to links, nodes and the feed. Values change only where the PCE hears of it at once. */
final class NetworkEvents {
    private final World world;
    private final Network network;

    NetworkEvents(World world) {
        this.world = world;
        network = world.network;
    }

    void toggleLink() {
        toggle(world.any(network.links.stream().filter(link -> !link.port.up))
            .orElseGet(() -> world.pick(network.links)));
    }

    void cutPath() {
        world.anyLinkInUse().ifPresent(this::toggle);
    }

    /** A configured link may fail in one direction alone, or be deleted. */
    void toggle(Link link) {
        link.port.up = !link.port.up;
        link.deletedWhenOut = world.pce.storeKeepsUp && world.oneIn(6);
        link.reverse.port.up = !network.learned && !world.has(Feature.CALM) && world.oneIn(4) ? link.reverse.port.up
            : link.port.up;
        world.trace("link %s is up: %s, deleted: %s; %s is up: %s", link, link.port.up, !link.port.up
            && link.deletedWhenOut, link.reverse, link.reverse.port.up);
        world.publish();
    }

    /** Of those that are in one level alone. */
    void toggleNode() {
        var node = network.node(5 + world.random.nextInt(2));
        node.up = !node.up || world.oneIn(2);
        world.trace("node %s is up: %s", node, node.up);
        world.publish();
    }

    void cutAllPaths() {
        world.any(world.orders.values().stream().filter(order -> order.waitToRevert.isPresent())).ifPresent(order ->
            world.lsps().filter(lsp -> lsp.circuit.equals(order.name) && !lsp.reverse)
                .flatMap(lsp -> lsp.paths().stream())
                .filter(Path::carries).map(path -> world.pick(path.links())).forEach(link -> {
                    world.trace("link %s is cut", link);
                    link.port.up = link.reverse.port.up = link.deletedWhenOut = link.reverse.deletedWhenOut = false;
                }));
        world.publish();
    }

    void darkenPath() {
        world.anyLinkInUse().ifPresent(link -> {
            world.trace("link %s goes dark", link);
            link.dark = true;
        });
    }

    void mend() {
        world.trace("all links and nodes are mended");
        network.nodes.forEach(node -> node.up = true);
        network.links.forEach(link -> link.port.up = true);
        network.links.forEach(link -> link.dark = false);
        world.publish();
    }

    private void edit(Consumer<Link> change) {
        (world.oneIn(2) ? world.anyLinkInUse() : Optional.of(world.pick(network.links)))
            .filter(link -> world.feed.isLive() && link.isVisible()).ifPresent(link -> {
                change.accept(link);
                world.trace("link %s has TE metric %d, IGP metric %d, %d bit/s and SID %d", link, link.port.te,
                    link.port.igp, link.port.capacity, link.label);
                world.publish();
            });
    }

    void changeTeMetric() {
        edit(link -> link.port.te = 1 + world.random.nextInt(20));
    }

    /** This brings no tie. */
    void swapTeMetrics() {
        var other = world.pick(network.links);
        edit(link -> {
            long old = link.port.te;
            link.port.te = link.reverse.port.te = other.port.te;
            other.port.te = other.reverse.port.te = old;
        });
    }

    void changeIgpMetric() {
        edit(link -> link.port.igp = 1 + world.random.nextInt(8));
    }

    void changeCapacity() {
        edit(link -> {
            link.port.capacity = 2000L * (1 + world.random.nextInt(5));
            link.port.squeezed = true;
        });
    }

    /** A link gets a new SID, or that of its parallel, which then gets the link's old one or a new one. */
    void changeSid() {
        if (world.pce.storeKeepsUp) {
            edit(link -> {
                int old = link.label;
                network.relabel(link);
                parallelOf(link).filter(other -> !world.oneIn(3)).ifPresent(other -> {
                    link.label = world.oneIn(2) ? other.label : link.label;
                    other.label = old;
                    world.trace("link %s has SID %d", other, old);
                });
            });
        }
    }

    Optional<Link> parallelOf(Link link) {
        return network.between(link.from.number, link.to.number).stream().filter(other -> other != link
            && other.isVisible()).findFirst();
    }

    /** Sets or deletes a TE metric for a learned link, by the name that it has now. */
    void toggleOverride() {
        if (network.overrides.isEmpty()) {
            world.anyLinkInUse().filter(Link::isVisible).ifPresent(link -> Stream.of(link, link.reverse)
                .forEach(each -> network.overrides.put(network.name(each), each)));
        } else {
            network.overrides.clear();
        }
        network.links.forEach(link -> link.port.overridden = network.overrides.containsValue(link));
        world.trace("TE metrics are configured for %s", network.overrides);
        world.publish();
    }

    void changeFeed() {
        int peer = world.pick(world.feed.peers);
        switch (world.random.nextInt(6)) {
            case 0 -> world.feed.lose(peer);
            case 1, 2 -> world.feed.begin(peer);
            default -> world.feed.finish(peer);
        }
        world.publish();
    }
}
