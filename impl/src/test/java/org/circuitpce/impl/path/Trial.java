/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import static com.google.common.net.InetAddresses.forString;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.PathFinder;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeTopology;

/** Searches and follows paths from node 1 to node 4 of a network as it is now. */
record Trial(Net net, int setupType) {
    static List<Hop> labels(int... labels) {
        return IntStream.of(labels).mapToObj(label -> Hop.strict(SrSegment.ofLabel(label, Optional.empty()))).toList();
    }

    static List<Hop> sids(String... sids) {
        return Stream.of(sids).map(sid -> Hop.strict(
            new Srv6Segment(Optional.of(forString(sid)), 0xFFFF, false, Optional.empty(), Optional.empty()))).toList();
    }

    Constraints.Builder wanted() {
        return Constraints.builder(setupType);
    }

    Demand demand(TeTopology topology, Constraints.Builder constraints) {
        return new Demand(topology.nodeNamed("1"), topology.nodeNamed("4"), constraints.build(), link -> true);
    }

    PathResult search(Constraints.Builder constraints) {
        var topology = net.build();
        return PathFinder.find(new IgpRouting(topology), demand(topology, constraints));
    }

    /** The hops of the best path, which must lead over its links without a fault; or why there is none. */
    String hops(Constraints.Builder constraints) {
        var result = search(constraints);
        if (result instanceof PathResult.Found found) {
            assertThat(resolve(found.hops()).links()).isEqualTo(found.links());
            assertThat(faults(found.hops(), constraints)).isEmpty();
            return Hops.text(found.hops());
        }
        return ((PathResult.NotFound) result).detail();
    }

    Resolution resolve(List<Hop> hops) {
        var topology = net.build();
        return HopResolver.resolve(new IgpRouting(topology), HopResolver.Bindings.NONE, setupType,
            topology.nodeNamed("1"), topology.nodeNamed("4"), hops);
    }

    /** The ids of the links, or why they are not known. */
    String links(List<Hop> hops) {
        var resolution = resolve(hops);
        return resolution.doubt().or(() -> resolution.failure().map(Fault::detail))
            .orElse(resolution.links().stream().map(LinkRef::id).collect(Collectors.joining(" ")));
    }

    List<String> faults(List<Hop> hops, Constraints.Builder constraints) {
        var resolution = resolve(hops);
        return PathCheck.ofPath(new IgpRouting(net.build()), constraints.build(), resolution.links(), hops, resolution,
            link -> true).stream().map(Fault::toString).toList();
    }
}
