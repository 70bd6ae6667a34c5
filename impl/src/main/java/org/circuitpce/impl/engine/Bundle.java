/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Resource;
import org.circuitpce.impl.topology.TeTopology;

/** LSPs whose paths depend on each other: co-routed pairs, and paths that must stay apart. */
record Bundle(List<Lane> lanes, List<Separation> separations) {
    Stream<Member> members() {
        return lanes.stream().flatMap(lane -> lane.members().stream());
    }

    Lane laneOf(Member member) {
        return lanes.stream().filter(lane -> lane.members().contains(member)).findFirst().orElseThrow();
    }

    /** How far apart two lanes must be, or with {@code wishes} also should be. */
    Optional<Diversity> between(Lane one, Lane other, boolean wishes) {
        return separations.stream().filter(separation -> !one.equals(other) && (wishes || separation.strict())
                && separation.lanes().contains(one) && separation.lanes().contains(other))
            .map(Separation::diversity).reduce(Diversity::and);
    }

    /** What two lanes share and may not, by the links that they have or are getting. */
    Optional<Resource> clash(TeTopology topology, Lane one, Lane other, boolean wishes) {
        return between(one, other, wishes).flatMap(diversity -> one.members().stream().flatMap(mine ->
            other.members().stream().flatMap(theirs ->
                diversity.shared(topology, mine.intendedLinks(), theirs.intendedLinks()).stream())).findFirst());
    }

    /**
     * One path: an LSP, or two in opposite directions over the same links.
     *
     * @param coRouted also true while the second is not known, so that the first leaves room for it
     * @param shortestFirst whether it takes the best path and leaves the keeping apart to the others
     */
    record Lane(List<Member> members, boolean coRouted, boolean shortestFirst) {
        Member first() {
            return members.get(0);
        }
    }

    /** Lanes that are to be apart, each from each. Unless it is strict, that is only a wish. */
    record Separation(List<Lane> lanes, Diversity diversity, boolean strict) {
    }
}
