/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Resource;
import org.circuitpce.impl.ted.TeTopology;

/** LSPs whose paths depend on each other: co-routed pairs, and paths that must stay apart. */
public record PathGroup(List<CoRoutedPath> paths, List<Disjointness> rules) {
    /** An LSP that is tied to nothing is a group of one. */
    public static PathGroup of(Lsp lsp) {
        return new PathGroup(List.of(new CoRoutedPath(List.of(lsp), false, false)), List.of());
    }

    public boolean isLone() {
        return rules.isEmpty() && paths.size() == 1 && !paths.get(0).bothWays();
    }

    public Stream<Lsp> members() {
        return paths.stream().flatMap(path -> path.members().stream());
    }

    public CoRoutedPath pathOf(Lsp member) {
        return paths.stream().filter(path -> path.members().contains(member)).findFirst().orElseThrow();
    }

    /** How far apart two paths must be, or with {@code wishes} also should be. */
    public Optional<Diversity> between(CoRoutedPath one, CoRoutedPath other, boolean wishes) {
        return rules.stream().filter(rule -> !one.equals(other) && (wishes || rule.strict())
                && rule.paths().contains(one) && rule.paths().contains(other))
            .map(Disjointness::diversity).reduce(Diversity::and);
    }

    /** Whether they are of two owners, whose paths stay apart also while one is dead: its links are held for it. */
    public static boolean areOfTwoOwners(CoRoutedPath one, CoRoutedPath other) {
        return !one.first().owner().equals(other.first().owner());
    }

    /** What two paths share and may not, by the links that they have or are getting. */
    public Optional<Resource> clash(TeTopology topology, CoRoutedPath one, CoRoutedPath other, boolean wishes) {
        return between(one, other, wishes).flatMap(diversity -> one.members().stream().flatMap(mine ->
            other.members().stream().flatMap(theirs ->
                diversity.shared(topology, mine.intendedLinks(), theirs.intendedLinks()).stream())).findFirst());
    }

    /**
     * One path: an LSP, or two in opposite directions over the same links.
     *
     * @param bothWays also true while the second is not known, so that the first leaves room for it
     * @param shortestFirst whether it takes the best path and leaves the keeping apart to the others
     */
    public record CoRoutedPath(List<Lsp> members, boolean bothWays, boolean shortestFirst) {
        public Lsp first() {
            return members.get(0);
        }

        public boolean standsIn() {
            return first().standsIn();
        }
    }

    /** Paths that are to be apart, each from each. Unless it is strict, that is only a wish. */
    public record Disjointness(List<CoRoutedPath> paths, Diversity diversity, boolean strict) {
    }
}
