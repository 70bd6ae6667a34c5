/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The routers and links that the tables tell of. An update costs what its routes touch. Not thread-safe. */
public final class LearnedNetwork {
    /** What is withdrawn stays, as down, for this long, unless there is more of it than the limit. */
    static final Duration KEPT_DOWN = Duration.ofDays(1);
    static final int MAX_KEPT_DOWN = 200_000;

    private final Map<IgpNode, LearnedNode> nodes = new HashMap<>();
    private final Map<IgpNode, Map<LearnedLink.Key, LearnedLink>> linksBySource = new HashMap<>();
    /** To whom each node advertised links at the last update, pseudonodes included. */
    private final Map<IgpNode, Set<IgpNode>> remotes = new HashMap<>();
    /** Keys of nodes and links, the oldest first. */
    private final Map<Object, Instant> withdrawn = new LinkedHashMap<>();
    private final Routers routers = new Routers();
    private final PeerTables tables;

    public LearnedNetwork(PeerTables tables) {
        this.tables = tables;
        tables.relate(routers::partsOf);
    }

    public Collection<LearnedNode> nodes() {
        return Collections.unmodifiableCollection(nodes.values());
    }

    public Stream<LearnedLink> links() {
        return linksBySource.values().stream().flatMap(links -> links.values().stream());
    }

    public LearnedNode node(IgpNode key) {
        return nodes.get(key);
    }

    /** What a router is in each of its instances. */
    public List<IgpNode> partsOf(IgpNode key) {
        return routers.partsOf(key);
    }

    public LearnedLink link(LearnedLink.Key key) {
        return linksBySource.get(key.source()).get(key);
    }

    public boolean hasExpired(Instant now) {
        return withdrawn.size() > MAX_KEPT_DOWN
            || !withdrawn.isEmpty() && withdrawn.values().iterator().next().plus(KEPT_DOWN).isBefore(now);
    }

    /** Follows the tables. */
    public Changes update(Instant now) {
        var update = new Update(now);
        if (tables.peers().isEmpty()) {
            update.reshaped = !nodes.isEmpty();
            Stream.of(nodes, linksBySource, remotes, withdrawn).forEach(Map::clear);
            routers.clear();
            tables.takeTouched();
        } else {
            update.follow(tables.takeTouched());
            update.expire();
        }
        return new Changes(update.changedNodes, update.changedLinks, update.reshaped);
    }

    /**
     * What an update has changed.
     *
     * @param reshaped whether something came, went, or is now known by other names or addresses
     */
    public record Changes(List<IgpNode> nodes, List<LearnedLink.Key> links, boolean reshaped) {
    }

    private final class Update {
        final List<IgpNode> changedNodes = new ArrayList<>();
        final List<LearnedLink.Key> changedLinks = new ArrayList<>();
        final Adjacencies adjacencies = new Adjacencies(tables, routers);
        final Instant now;
        boolean reshaped;

        Update(Instant now) {
            this.now = now;
        }

        void follow(Set<IgpNode> changed) {
            changed.stream().filter(node -> !node.isPseudonode()).forEach(this::mergePart);
            var touched = Sets.union(changed, regroup());
            // A link's use depends on its reverse, and on a LAN on the pseudonode's links too.
            var affected = new HashSet<>(touched);
            touched.forEach(node -> addRemotes(node, affected));
            affected.stream().filter(IgpNode::isPseudonode).toList().forEach(lan -> addRemotes(lan, affected));
            for (IgpNode node : touched) {
                var own = adjacencies.linksOf(node).keySet();
                remotes.compute(node, (key, old) -> own.isEmpty() ? null : Set.copyOf(own));
            }
            routersAmong(touched).forEach(this::mergeNode);
            routersAmong(affected).forEach(this::mergeLinks);
        }

        private Stream<IgpNode> routersAmong(Set<IgpNode> parts) {
            return parts.stream().filter(node -> !node.isPseudonode()).map(routers::routerOf).distinct();
        }

        /** Links go with their IGP nodes to the routers that those now belong to, withdrawn ones too. */
        private Set<IgpNode> regroup() {
            var regrouped = routers.regroup();
            if (!regrouped.isEmpty()) {
                reshaped = true;
                nodes.keySet().removeAll(regrouped);
                var all = links().sorted(Comparator.comparing(link -> !link.te().up())).toList();
                linksBySource.clear();
                var since = new HashMap<>(withdrawn);
                all.stream().filter(link -> link.between(routers) != link)
                    .forEach(link -> withdrawn.remove(link.key()));
                for (LearnedLink old : all) {
                    var link = old.between(routers);
                    var key = link.key();
                    if (!key.source().equals(key.destination()) && linksBySource.computeIfAbsent(key.source(),
                            source -> new LinkedHashMap<>()).putIfAbsent(key, link) == null) {
                        withdrawn.compute(key, (same, time) -> since.get(old.key()));
                    }
                }
            }
            return regrouped;
        }

        private void mergePart(IgpNode key) {
            var old = routers.part(key);
            NodeMerger.merge(key, adjacencies.copiesOf(key)).or(() -> old.map(LearnedNode::withdrawn))
                .filter(part -> !old.equals(Optional.of(part))).ifPresent(part -> {
                    routers.put(part);
                    note(key, part.learnedFrom());
                });
        }

        private void addRemotes(IgpNode node, Set<IgpNode> affected) {
            affected.addAll(remotes.getOrDefault(node, Set.of()));
            affected.addAll(adjacencies.linksOf(node).keySet());
        }

        private void mergeNode(IgpNode key) {
            var old = Optional.ofNullable(nodes.get(key));
            var ofAllParts = routers.partsOf(key).size() == 1 ? Optional.<LearnedNode>empty()
                : NodeMerger.merge(key, adjacencies.copiesOfRouter(key)).or(() -> old.map(LearnedNode::withdrawn));
            ofAllParts.or(() -> routers.part(key)).filter(node -> !old.equals(Optional.of(node))).ifPresent(node -> {
                nodes.put(key, node);
                changedNodes.add(key);
                reshaped |= old.filter(found -> found.identity().equals(node.identity())).isEmpty();
            });
        }

        private void mergeLinks(IgpNode source) {
            var before = linksBySource.getOrDefault(source, Map.of());
            var after = LinkMerger.merge(source, adjacencies, before.values());
            after.forEach((key, link) -> {
                var old = before.get(key);
                if (!link.equals(old)) {
                    changedLinks.add(key);
                    reshaped |= old == null || !old.interfaces().equals(link.interfaces())
                        || !old.origins().containsAll(link.origins());
                    note(key, link.learnedFrom());
                }
            });
            for (LearnedLink.Key replaced : Sets.difference(before.keySet(), after.keySet())) {
                withdrawn.remove(replaced);
                reshaped = true;
            }
            linksBySource.compute(source, (key, old) -> after.isEmpty() ? null : after);
        }

        private void note(Object key, LearnedFrom learnedFrom) {
            withdrawn.compute(key, (same, since) -> learnedFrom.peer().isPresent() ? null : since == null ? now
                : since);
        }

        void expire() {
            while (hasExpired(now)) {
                var key = withdrawn.keySet().iterator().next();
                withdrawn.remove(key);
                reshaped = true;
                if (key instanceof LearnedLink.Key link) {
                    linksBySource.get(link.source()).remove(link);
                    linksBySource.remove(link.source(), Map.of());
                } else {
                    nodes.remove((IgpNode) key);
                    routers.remove((IgpNode) key);
                    follow(Set.of());
                }
            }
        }
    }
}
