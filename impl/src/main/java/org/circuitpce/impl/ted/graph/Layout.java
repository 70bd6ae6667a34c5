/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import java.net.InetAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.LearnedFrom;
import org.circuitpce.impl.bgpls.linkstate.LearnedLink;
import org.circuitpce.impl.bgpls.linkstate.LearnedNetwork;
import org.circuitpce.impl.bgpls.linkstate.LearnedNode;
import org.circuitpce.impl.bgpls.linkstate.PeerTables;
import org.circuitpce.impl.ted.Coverage;
import org.circuitpce.impl.ted.FormerNames;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;

/** Which entries the graph has, under which ids. It holds for as long as only their state and values change. */
final class Layout {
    private static final int MAX_UNUSED_NAMES = 20_000;

    /** As they go to the assembler. */
    private final Map<String, TeNode> nodes = new HashMap<>();
    private final Map<String, TeLink> links = new HashMap<>();
    private final Map<String, String> formerNodes = new HashMap<>();
    private final Map<String, String> formerLinks = new HashMap<>();
    /** The nodes that an earlier run knew in an area that has yet to be told, whether or not they are here. */
    private final Set<String> unlearned = new HashSet<>();
    private final Set<String> goneNodes = new HashSet<>();
    private final Set<InetAddress> goneAddresses = new HashSet<>();
    /** Who told of each node before this layout, by its IGP id, since its name may have changed. */
    private final SetMultimap<String, AreaPeer> areaPeers;
    private final Sources sources;
    private final NameMemory memory;
    private final Set<InetAddress> awaited;
    private final Set<InetAddress> heard;
    private final NodeNaming nodeNaming;
    private final LinkNaming linkNaming;
    private int unused;

    Layout(Sources sources, NameMemory memory, TeTopology previous) {
        this.sources = sources;
        this.memory = memory;
        awaited = sources.tables().awaited();
        heard = Sets.difference(sources.tables().peers(), awaited);
        areaPeers = memory.areaPeers();
        nodeNaming = new NodeNaming(sources.learned().nodes(), sources.nodes(), memory, !awaited.isEmpty());
        addNodes();
        previous.nodes().stream().filter(old -> !nodes.containsKey(old.id())).forEach(memory::noteDeleted);
        var remembered = memory.all();
        recallNodes(remembered);
        linkNaming = new LinkNaming(sources.learned().links(), nodeNaming.ids(), sources.links(),
            new FormerNames(formerNodes, Map.of()), memory);
        addLinks();
        recallLinks(remembered);
    }

    private void addNodes() {
        nodeNaming.ids().forEach((key, id) -> {
            var learned = sources.learned().node(key);
            if (isUnlearned(Optional.of(key.toString()), learned.areaPeers())) {
                unlearned.add(id);
            }
            nodes.put(id, node(id));
            memory.noteLearned(nodes.get(id), learned, areaPeers.get(key.toString()), awaited);
        });
        for (String id : Sets.difference(sources.nodes().keySet(), nodes.keySet()).immutableCopy()) {
            if (memory.igpId(Name.ofNode(id)).isEmpty()) {
                memory.reuse(Name.ofNode(id));
            }
            if (isUnlearned(memory.igpId(Name.ofNode(id)), Set.of())) {
                unlearned.add(id);
            } else {
                nodes.put(id, node(id));
            }
        }
    }

    /** Whether the node was in an area that none but awaited peers have told of. */
    private boolean isUnlearned(Optional<String> igpId, Set<AreaPeer> now) {
        var before = igpId.filter(any -> !awaited.isEmpty()).map(areaPeers::get).orElse(Set.of());
        return before.stream().map(AreaPeer::area).anyMatch(area -> Sets.union(before, now).stream()
            .noneMatch(areaPeer -> areaPeer.area().equals(area) && heard.contains(areaPeer.peer())));
    }

    /** A name that no node has is a former one, or of a node that is still to be told, or of one that is gone. */
    private void recallNodes(Map<Name, Meaning> remembered) {
        var owners = new HashMap<InetAddress, String>();
        nodes.values().forEach(node -> Stream.concat(node.addresses().stream(), node.sr().routerIds().stream())
            .forEach(address -> owners.merge(address, node.id(), (one, other) -> one.equals(other) ? one : "")));
        remembered.forEach((name, meaning) -> {
            var id = name.id();
            if (!name.isNode() || nodes.containsKey(id) || sources.nodes().containsKey(id)) {
                return;
            }
            var now = meaning.igpId().flatMap(nodeNaming::idOf)
                .or(() -> meaning.address().map(owners::get).filter(owner -> !owner.isEmpty()));
            if (now.isPresent()) {
                formerNodes.put(id, now.orElseThrow());
                memory.put(name, new Meaning(meaning.igpId(), meaning.address(), Set.of()));
            } else if (meaning.igpId().isEmpty() ? awaited.isEmpty() : !keepsUnused()) {
                memory.forget(name);
            } else if (isUnlearned(meaning.igpId(), Set.of())) {
                unlearned.add(id);
            } else if (meaning.igpId().isPresent()) {
                goneNodes.add(id);
                meaning.address().ifPresent(goneAddresses::add);
            }
        });
    }

    /** What has failed may come back, and under another name. */
    private boolean keepsUnused() {
        return !sources.tables().peers().isEmpty() && (!awaited.isEmpty() || ++unused <= MAX_UNUSED_NAMES);
    }

    private void addLinks() {
        linkNaming.ids().forEach((key, id) -> {
            links.put(id, link(id));
            if (sources.links().containsKey(id)) {
                memory.put(Name.ofLink(id), new Meaning(Optional.of(key.toString()), Optional.empty(), Set.of()));
            }
        });
        formerLinks.putAll(linkNaming.formerIds());
        for (String id : Sets.difference(sources.links().keySet(), links.keySet()).immutableCopy()) {
            var link = link(id);
            boolean wasLearned = memory.igpId(Name.ofLink(id)).isPresent();
            if (!wasLearned) {
                memory.forget(Name.ofLink(id));
            }
            var ends = List.of(link.ref().source(), link.ref().destination());
            if (awaited.isEmpty() || nodes.keySet().containsAll(ends) && !(wasLearned && unlearned.containsAll(ends))) {
                links.put(id, link);
            }
        }
    }

    private void recallLinks(Map<Name, Meaning> remembered) {
        var gone = remembered.keySet().stream().filter(name -> !name.isNode()
            && !sources.links().containsKey(name.id())).toList();
        var byIgpId = new HashMap<String, String>();
        if (!gone.isEmpty()) {
            linkNaming.ids().forEach((key, id) -> byIgpId.put(key.toString(), id));
        }
        for (Name name : gone) {
            var now = remembered.get(name).igpId().map(byIgpId::get);
            now.filter(id -> !links.containsKey(name.id())).ifPresent(id -> formerLinks.put(name.id(), id));
            if (now.isEmpty() && !keepsUnused()) {
                memory.forget(name);
            }
        }
    }

    /** From the sources as they are now. A configured one that the feed told of and no longer does is down. */
    TeNode node(String id) {
        var configured = Optional.ofNullable(sources.nodes().get(id));
        return learnedNode(id).map(learned -> NodeValues.of(id, learned, nodeNaming::isShared))
            .map(told -> configured.map(over -> Overlay.node(told, over)).orElse(told))
            .orElseGet(() -> memory.igpId(Name.ofNode(id)).isPresent() ? configured.orElseThrow().values().down()
                : configured.orElseThrow().values());
    }

    /** Likewise. */
    TeLink link(String id) {
        var configured = sources.links().get(id);
        var learned = learnedLink(id);
        if (learned.isEmpty()) {
            var ref = configured.values().ref();
            var link = configured.values().named(new LinkRef(id, formerNodes.getOrDefault(ref.source(), ref.source()),
                formerNodes.getOrDefault(ref.destination(), ref.destination())));
            return memory.igpId(Name.ofLink(id)).isPresent() ? link.down() : link;
        }
        var key = learned.orElseThrow().key();
        var told = learned.orElseThrow().te()
            .named(new LinkRef(id, nodeNaming.ids().get(key.source()), nodeNaming.ids().get(key.destination())));
        return configured == null ? told : Overlay.link(told, learned.orElseThrow().hasTeMetric(), configured);
    }

    Optional<LearnedNode> learnedNode(String id) {
        return nodeNaming.keyOf(id).map(sources.learned()::node);
    }

    private Optional<LearnedLink> learnedLink(String id) {
        return linkNaming.keyOf(id).map(sources.learned()::link);
    }

    ShownEntry shown(TeNode node) {
        var configured = Optional.ofNullable(sources.nodes().get(node.id()));
        var learned = learnedNode(node.id());
        var igpId = memory.igpId(Name.ofNode(node.id()));
        return new ShownEntry.OfNode(node, igpId.isEmpty() ? Provenance.CONFIGURATION
            : Provenance.of(configured.isPresent(), learned.map(LearnedNode::learnedFrom).orElse(LearnedFrom.NOBODY)),
            igpId,
            learned.flatMap(found -> found.identity().name()), configured.flatMap(Configured::position));
    }

    ShownEntry shown(TeLink link) {
        var learnedFrom = learnedLink(link.id()).map(LearnedLink::learnedFrom)
            .or(() -> memory.igpId(Name.ofLink(link.id())).map(any -> LearnedFrom.NOBODY));
        return new ShownEntry.OfLink(link, learnedFrom.map(whose -> Provenance.of(sources.links()
            .containsKey(link.id()),
            whose)).orElse(Provenance.CONFIGURATION));
    }

    Map<String, TeNode> nodes() {
        return Collections.unmodifiableMap(nodes);
    }

    Map<String, TeLink> links() {
        return Collections.unmodifiableMap(links);
    }

    Optional<String> idOf(IgpNode key) {
        return Optional.ofNullable(nodeNaming.ids().get(key));
    }

    Optional<String> idOf(LearnedLink.Key key) {
        return Optional.ofNullable(linkNaming.ids().get(key));
    }

    Set<InetAddress> awaited() {
        return awaited;
    }

    boolean hasUnlearned() {
        return !unlearned.isEmpty();
    }

    FormerNames formerNames() {
        return new FormerNames(formerNodes, formerLinks);
    }

    Coverage coverage(boolean patient) {
        return awaited.isEmpty() ? Coverage.WHOLE
            : new Coverage(true, patient || hasUnlearned(), Sets.intersection(unlearned, nodes.keySet()), goneNodes,
                goneAddresses);
    }

    /** What the graph is made of. */
    record Sources(Map<String, Configured<TeNode>> nodes, Map<String, Configured<TeLink>> links, PeerTables tables,
            LearnedNetwork learned) {
    }
}
