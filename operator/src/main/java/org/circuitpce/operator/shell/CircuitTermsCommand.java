/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitIntent;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.circuit.intent.PathRecomputationBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Circuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Circuit1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.circuit.routing.Restoration;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.circuit.routing.RestorationBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.circuit.routing.Route;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.circuit.routing.RouteBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

/** A command that takes the terms of a circuit. A term that is not given stays as it is. */
public abstract class CircuitTermsCommand extends PceCommand {
    /** Takes a bound or a list away. */
    private static final String NONE = "none";
    private static final List<String> HOLDS = List.of("plain", "permanent", "force");

    @Option(name = "--from", description = "The node at one end.")
    @Completion(NodeCompleter.class)
    String source;

    @Option(name = "--to", description = "The node at the other end.")
    @Completion(NodeCompleter.class)
    String destination;

    @Option(name = "--bandwidth", aliases = "-b", description = "As in 10G or 100M.")
    String bandwidth;

    @Option(name = "--color", aliases = "--colour",
        description = "Of its SR Policy. An order without one gets a free one.")
    String color;

    @Option(name = "--protection", description = "none or one-to-one.")
    @Completion(value = StringsCompleter.class, values = {NONE, "one-to-one"})
    String protection;

    @Option(name = "--disjointness", description = "The least that keeps its paths apart: link, node or srlg.")
    @Completion(value = StringsCompleter.class, values = {"link", "node", "srlg"})
        String disjointness;

    @Option(name = "--srlg-disjoint", description = "yes demands that too, beside --disjointness; or no.")
    @Completion(value = StringsCompleter.class, values = {"yes", "no"})
    String srlgDisjoint;


    @Option(name = "--restoration", description = "yes adds a path while none works; or no.")
    @Completion(value = StringsCompleter.class, values = {"yes", "no"})
    String restoration;

    @Option(name = "--wait-to-revert", description = "Seconds before a restoration path is removed.")
    String waitToRevert;

    @Option(name = "--hold", description = "plain moves when its path breaks, permanent only by command, force never.")
    @Completion(value = StringsCompleter.class, values = {"plain", "permanent", "force"})
    String hold;

    @Option(name = "--dataplane", description = "sr-mpls or srv6.")
    @Completion(value = StringsCompleter.class, values = {"sr-mpls", "srv6"})
    String dataplane;

    @Option(name = "--bidirectional", description = "yes or no.")
    @Completion(value = StringsCompleter.class, values = {"yes", "no"})
    String bidirectional;

    @Option(name = "--max-delay", description = "As in 12.5ms, or none.")
    String maxDelay;

    @Option(name = "--extra-labels", description = "How much of the MSD to leave for service or entropy labels.")
    Long extraLabels;

    @Option(name = "--exclude-any", description = "A mask of groups that no link may be in.")
    String excludeAny;

    @Option(name = "--include-any", description = "A mask of groups, one of which each link must be in.")
    String includeAny;

    @Option(name = "--include-all", description = "A mask of groups that each link must be in.")
    String includeAll;

    @Option(name = "--working-link", multiValued = true,
        description = "Each link of the working path in turn, or none.")
    @Completion(LinkCompleter.class)
    List<String> workingLinks = List.of();

    @Option(name = "--protect-link", multiValued = true,
        description = "Each link of the protect path in turn, or none.")
    @Completion(LinkCompleter.class)
    List<String> protectLinks = List.of();

    @Option(name = "--include-node", multiValued = true, description = "Each node to pass in turn, or none.")
    @Completion(NodeCompleter.class)
    List<String> includeNodes = List.of();

    @Option(name = "--exclude-node", multiValued = true, description = "Each node to avoid, or none.")
    @Completion(NodeCompleter.class)
    List<String> excludeNodes = List.of();

    @Option(name = "--exclude-link", multiValued = true, description = "Each link to avoid, or none.")
    @Completion(LinkCompleter.class)
    List<String> excludeLinks = List.of();

    @Option(name = "--exclude-srlg", multiValued = true, description = "Each risk group to avoid, or none.")
    List<String> excludeSrlgs = List.of();

    @Option(name = "--diverse-from", multiValued = true, description = "Each circuit to stay apart from, or none.")
    @Completion(CircuitCompleter.class)
    List<String> diverseFrom = List.of();

    @Option(name = "--dry-run", description = "Show the paths that it would get, and change nothing.")
    boolean dryRun;

    @Option(name = "--anyway", description = "Store it even if it has no path, is blocked, or interrupts the service.")
    boolean anyway;

    /** Previews the terms laid over a circuit, and stores the result in place of what was stored. */
    final String submit(PceClient pce, CircuitBuilder base, Optional<Circuit> stored) throws IOException {
        var names = NetworkNames.read(pce);
        names.requireNodes(Stream.of(source, destination).filter(Objects::nonNull).toList());
        names.requireNodes(named(includeNodes, excludeNodes));
        names.requireLinks(named(workingLinks, protectLinks, excludeLinks));
        for (String other : named(diverseFrom)) {
            Circuits.ordered(pce, other);
        }
        var order = apply(base);
        if (stored.equals(Optional.of(order))) {
            return "That is what is ordered already.";
        }
        var preview = CircuitPreview.of(pce, order, names);
        if (dryRun) {
            return preview.text() + "Nothing was changed.";
        }
        if (preview.objection().isPresent() && !anyway) {
            throw new IOException(preview.objection().orElseThrow() + ". Nothing was changed; --anyway stores it.");
        }
        pce.replace(Circuits.path(order.getName()), stored, order);
        return preview.text() + (stored.isPresent() ? "Saved" : "Ordered") + " with the colour " + order.getColor()
            + "; pce:circuit shows how it goes.";
    }

    private static List<String> named(List<?>... lists) {
        return Stream.of(lists).filter(list -> !list.equals(List.of(NONE))).flatMap(List::stream).map(Object::toString)
            .toList();
    }

    final Circuit apply(CircuitBuilder order) throws IOException {
        given(source, text -> text).ifPresent(order::setSource);
        given(destination, text -> text).ifPresent(order::setDestination);
        given(bandwidth, text -> Inputs.rate("--bandwidth", text)).ifPresent(order::setBandwidth);
        given(color, text -> Inputs.uint32("--color", text, 1)).ifPresent(order::setColor);
        given(protection, text -> Inputs.choice("--protection", text, CircuitIntent.Protection.class))
            .ifPresent(order::setProtection);
        given(disjointness, text -> Inputs.choice("--disjointness", text, CircuitIntent.Disjointness.class))
            .ifPresent(order::setDisjointness);
        given(srlgDisjoint, text -> Inputs.yes("--srlg-disjoint", text))
            .ifPresent(value -> ServiceLeaves.setSrlgDisjoint(order, value));
        given(dataplane, text -> Inputs.choice("--dataplane", text, CircuitIntent.Dataplane.class))
            .ifPresent(order::setDataplane);
        given(bidirectional, text -> Inputs.yes("--bidirectional", text)).ifPresent(order::setBidirectional);
        given(hold, text -> Inputs.word("--hold", text, HOLDS)).ifPresent(flag -> order.setPathRecomputation(
            new PathRecomputationBuilder().setPermanent(flag.equals("permanent")).setForce(flag.equals("force"))
                .build()));
        if (extraLabels != null) {
            TransitLeaves.setExtraLabels(order, Inputs.number("--extra-labels", extraLabels, Uint8.MAX_VALUE.toJava()));
        }
        if (maxDelay != null) {
            order.setMaxDelay(maxDelay.equals(NONE) ? null : Inputs.delay("--max-delay", maxDelay));
        }
        given(excludeAny, text -> Inputs.uint32("--exclude-any", text, 0)).ifPresent(order::setExcludeAny);
        given(includeAny, text -> Inputs.uint32("--include-any", text, 0)).ifPresent(order::setIncludeAny);
        given(includeAll, text -> Inputs.uint32("--include-all", text, 0)).ifPresent(order::setIncludeAll);
        var before = Optional.ofNullable(order.augmentation(Circuit1.class)).orElse(new Circuit1Builder().build());
        var route = route(before.nonnullRoute());
        var routing = new Circuit1Builder().setRoute(route.equals(RouteBuilder.empty()) ? null : route)
            .setRestoration(restoration(before.getRestoration())).build();
        return (routing.getRoute() == null && routing.getRestoration() == null
            ? order.removeAugmentation(Circuit1.class) : order.addAugmentation(routing)).build();
    }

    private Route route(Route before) throws IOException {
        var srlgs = new ArrayList<Uint32>();
        for (String srlg : named(excludeSrlgs)) {
            srlgs.add(Inputs.uint32("--exclude-srlg", srlg, 0));
        }
        return new RouteBuilder().setWorkingLink(list(workingLinks, before.getWorkingLink()))
            .setProtectLink(list(protectLinks, before.getProtectLink()))
            .setIncludeNode(list(includeNodes, before.getIncludeNode()))
            .setExcludeNode(set(excludeNodes, named(excludeNodes), before.getExcludeNode()))
            .setExcludeLink(set(excludeLinks, named(excludeLinks), before.getExcludeLink()))
            .setExcludeSrlg(set(excludeSrlgs, srlgs, before.getExcludeSrlg()))
            .setDiverseFrom(set(diverseFrom, named(diverseFrom), before.getDiverseFrom())).build();
    }

    private static List<String> list(List<String> typed, List<String> before) throws IOException {
        if (Set.copyOf(typed).size() < typed.size()) {
            throw new IOException("A route cannot name a link or node twice: " + String.join(", ", typed));
        }
        return typed.isEmpty() ? before : named(typed).isEmpty() ? null : typed;
    }

    private static <T> Set<T> set(List<String> typed, List<T> values, Set<T> before) {
        return typed.isEmpty() ? before : values.isEmpty() ? null : Set.copyOf(values);
    }

    private Restoration restoration(Restoration before) throws IOException {
        boolean wanted = given(restoration, text -> Inputs.yes("--restoration", text)).orElse(before != null);
        if (!wanted && waitToRevert != null) {
            throw new IOException("--wait-to-revert needs --restoration yes");
        }
        var result = before == null ? new RestorationBuilder() : new RestorationBuilder(before);
        given(waitToRevert, text -> Inputs.uint32("--wait-to-revert", text, 0)).ifPresent(result::setWaitToRevert);
        return wanted ? result.build() : null;
    }

    private static <T> Optional<T> given(String text, Parser<T> parser) throws IOException {
        return text == null ? Optional.empty() : Optional.of(parser.parse(text));
    }

    @FunctionalInterface
    private interface Parser<T> {
        T parse(String text) throws IOException;
    }
}
