/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.collect.Lists;
import com.google.common.net.InetAddresses;
import java.net.Inet6Address;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.intent.PolicyKey;
import org.circuitpce.impl.engine.record.BindingTable;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.CircuitEnds;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;

/** Gives a new transit policy its colour, its addresses and, where its router chooses none, its label. */
final class PolicyMaker {
    private final Supplier<EngineSettings> settings;
    private final Ted ted;
    private final PccTable pccs;
    private final LspTable lsps;
    private final BindingTable bindings;
    private final TransitTable table;
    private final TransitRouters routers;
    private final PolicyKeeper keeper;
    private EngineSettings colorsFor;
    private Set<Long> orderedColors = Set.of();

    PolicyMaker(Supplier<EngineSettings> settings, PccTable pccs, LspTable lsps, BindingTable bindings,
            TransitView view, PolicyKeeper keeper) {
        this.settings = settings;
        this.pccs = pccs;
        this.lsps = lsps;
        this.bindings = bindings;
        this.keeper = keeper;
        ted = view.ted();
        table = view.table();
        routers = view.routers();
    }

    /**
     * For a router that has a session. Absent if it has run out of colours or labels, and is passed over.
     *
     * @param end the node where its packets come out of the last policy of its chain
     */
    Optional<TransitPolicy> make(List<LinkRef> links, List<Hop> hops, String end) {
        var node = links.get(0).source();
        var session = routers.session(node).orElseThrow();
        var ends = ends(node, end, session);
        var color = freeColor(node, session, ends);
        var block = routers.labels(node);
        var label = block.flatMap(labels -> freeLabel(node, labels));
        if (color.isEmpty() || block.isPresent() && label.isEmpty()) {
            routers.passOver(node, "no " + (color.isEmpty() ? "colour" : "binding label") + " is left for it");
            return Optional.empty();
        }
        return Optional.of(keeper.create(new TransitRecord(node, color.orElseThrow(), session.address(), ends,
            session.router().localAddress(), links, Hops.labels(hops), label, Set.of()), hops));
    }

    /** Only its label leads into it, so the null endpoint will do where there is no other (RFC 9256, section 2.1). */
    private EndPoints ends(String node, String end, PccSession session) {
        return CircuitEnds.of(node(node), node(end), false, pccs::knows)
            .map(found -> new EndPoints(found.source(), found.destination())).orElseGet(() -> new EndPoints(
                session.address(), InetAddresses.forString(session.address() instanceof Inet6Address ? "::"
                    : "0.0.0.0")));
    }

    private TeNode node(String key) {
        return ted.topology().node(ted.topology().nodeNamed(key));
    }

    /** It counts on from the router's highest, so that a name is not soon used again. */
    Optional<Long> freeColor(String node, PccSession session, EndPoints ends) {
        var range = settings.get().transit();
        var own = table.at(node);
        // A router's services may name the same end by another of its addresses.
        var endpoints = Stream.concat(Stream.of(ends.destination()), ted.nodeAt(ends.destination()).stream()
            .flatMap(end -> node(end).allAddresses())).toList();
        long next = Math.max(range.firstColor(), own.isEmpty() ? 0 : own.lastKey() + 1);
        return Stream.of(next, range.firstColor()).flatMap(from -> LongStream.rangeClosed(from, range.lastColor())
            .filter(color -> !own.containsKey(color) && !orderedColors().contains(color)
                && lsps.find(TransitRecord.key(session.address(), color)).isEmpty()
                && endpoints.stream().allMatch(end -> lsps.group(new PolicyKey(session.address(), Optional.of(end),
                color)).isEmpty()))
            .boxed().findFirst().stream()).findFirst();
    }

    private Set<Long> orderedColors() {
        if (colorsFor != settings.get()) {
            colorsFor = settings.get();
            orderedColors = colorsFor.colors();
        }
        return orderedColors;
    }

    /** From the top, since IGPs take their adjacency SIDs from the bottom of an SRLB. FRR checks for no clash. */
    private Optional<Integer> freeLabel(String node, Srgb block) {
        return Lists.reverse(block.ranges()).stream().flatMap(range -> IntStream.range(0, range.size())
            .map(below -> range.start() + range.size() - 1 - below).filter(label -> {
                var binding = new Binding(node, Integer.toString(label));
                return table.bound(binding).isEmpty() && !bindings.isTaken(binding) && !isAdjacency(node, label);
            }).boxed().findFirst().stream()).findFirst();
    }

    private boolean isAdjacency(String node, int label) {
        var topology = ted.topology();
        return Arrays.stream(topology.outgoing(topology.nodeNamed(node))).anyMatch(link -> topology.link(link)
            .hasLabel(label));
    }

    /** Whether a policy that its router has lost would lead where it did, under a label that nothing else has taken. */
    boolean mayMakeAgain(TransitRecord record) {
        var topology = ted.topology();
        return !record.links().isEmpty() && IntStream.range(0, record.links().size()).allMatch(i -> {
            int link = topology.indexOf(record.links().get(i));
            return link == TeTopology.NONE || !topology.inService(link) || topology.link(link).hasLabel(record.stack()
                .get(i));
        }) && record.binding().filter(binding -> !bindings.isOffered(binding)
            && !isAdjacency(record.node(), record.label().orElseThrow())).isPresent();
    }
}
