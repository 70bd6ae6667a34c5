/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.Sets;
import java.net.InetAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.LearnedFrom;
import org.circuitpce.impl.bgpls.linkstate.LearnedNode;
import org.circuitpce.impl.ted.Coverage;
import org.circuitpce.impl.ted.Names;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TopologyAssembler;

/** Which nodes the graph has, under which names and keys. It holds for as long as only their state changes. */
final class NodeLayout {
    /** By name, as they go to the assembler. */
    private final Map<String, TeNode> nodes = new HashMap<>();
    private final Map<String, Identity> byIgpId = new HashMap<>();
    /** Only while peers are awaited. */
    private final Map<InetAddress, Identity> byRouterId = new HashMap<>();
    /** The names of those that an earlier run knew in an area that has yet to be learned, here or not. */
    private final Set<String> unlearned = new HashSet<>();
    private final Sources sources;
    private final IdentityTable identities;
    private final Set<InetAddress> awaited;
    private final NodeNaming naming;
    private final List<TeNode> admitted;
    private final Map<String, String> keys;
    private final List<Identity> gone;

    NodeLayout(Sources sources, IdentityTable identities, TopologyAssembler assembler, boolean patient) {
        this.sources = sources;
        this.identities = identities;
        awaited = sources.tables().awaited();
        identities.all().forEach(this::index);
        naming = new NodeNaming(sources.learned(), sources.nodes(), identities, !awaited.isEmpty());
        // One that was configured while the PCE was stopped may be an awaited node under a new name.
        var newcomers = awaited.isEmpty() ? Map.<String, Identity>of() : identities.recognise(
            sources.nodes().keySet().stream().filter(name -> learned(name).isEmpty() && igpId(name).isEmpty())
                .map(this::node).map(this::sighting).toList(), old -> isUnlearned(old.igpId(), Optional.empty()));
        for (String name : Sets.union(Set.copyOf(naming.ids().values()), sources.nodes().keySet())) {
            if (naming.originalOf(name).isPresent()) {
                assembler.leaveOutNode(name, "it is the same router as " + naming.originalOf(name).orElseThrow());
                continue;
            }
            if (newcomers.containsKey(name) || isUnlearned(igpId(name), learned(name))) {
                unlearned.add(name);
            }
            if (learned(name).isPresent() || !unlearned.contains(name)) {
                nodes.put(name, node(name));
            }
        }
        var named = assembler.admitNodes(nodes.values());
        keys = identities.assign(named.stream().map(this::sighting).toList(), Map.of());
        identities.all().forEach(this::index);
        admitted = named.stream().map(this::keyed).toList();
        var present = Set.copyOf(keys.values());
        var absent = identities.all().stream().filter(old -> !present.contains(old.key())).toList();
        absent.stream().filter(old -> isUnlearned(old.igpId(), Optional.empty())).map(Identity::name)
            .forEach(unlearned::add);
        // One that is only left out for a fault is not gone. Nor is a deleted one that the feed may be about to bring.
        gone = absent.stream().filter(old -> old.igpId().isPresent() ? !isUnlearned(old.igpId(), Optional.empty())
            : old.gone() != 0 || !patient).toList();
        identities.bury(gone.stream()
            .filter(old -> !nodes.containsKey(old.name()) || keys.containsKey(old.name())).toList());
    }

    private void index(Identity identity) {
        IgpIds.split(identity.igpId()).forEach(id -> byIgpId.put(id, identity));
        if (!awaited.isEmpty() && identity.gone() == 0) {
            identity.marks().routerId().ifPresent(address -> byRouterId.put(address, identity));
        }
    }

    /** Absent unless it was learned, and BGP-LS is still in use. */
    private Optional<String> igpId(String name) {
        return learned(name).map(node -> IgpIds.join(sources.learned().partsOf(node.key())))
            .or(() -> identities.named(name)
            .filter(old -> old.name().equals(name) && !sources.tables().peers().isEmpty()).flatMap(Identity::igpId));
    }

    /** A router that was taken for one node in each instance has its router id with one of them. */
    private Set<AreaPeer> earlierPeers(Optional<String> igpId, Optional<LearnedNode> learned) {
        return Stream.concat(IgpIds.split(igpId).stream().map(byIgpId::get),
                learned.stream().flatMap(node -> node.identity().routerIds().stream()).map(byRouterId::get))
            .filter(Objects::nonNull).flatMap(old -> old.areaPeers().stream()).collect(Collectors.toSet());
    }

    /** Whether the node was in an area that none but awaited peers have advertised. */
    private boolean isUnlearned(Optional<String> igpId, Optional<LearnedNode> learned) {
        var before = awaited.isEmpty() ? Set.<AreaPeer>of() : earlierPeers(igpId, learned);
        var now = learned.map(LearnedNode::areaPeers).orElse(Set.of());
        return before.stream().map(AreaPeer::area)
            .anyMatch(area -> Sets.union(before, now).stream()
            .noneMatch(each -> each.area().equals(area) && sources.tables().peers().contains(each.peer())
                && !awaited.contains(each.peer())));
    }

    private Sighting sighting(TeNode node) {
        var learned = learned(node.id());
        var igpId = igpId(node.id());
        boolean withdrawn = igpId.isPresent() && learned.filter(LearnedNode::isUp).isEmpty();
        var now = learned.map(LearnedNode::areaPeers).orElse(Set.of());
        var peers = new HashSet<>(now);
        // Earlier ones are not dropped for a lost session, or each would rewrite all that is stored.
        earlierPeers(igpId, learned).stream().filter(old -> withdrawn || awaited.contains(old.peer())
            || sources.tables().peers().contains(old.peer()) && now.stream().anyMatch(each -> each.area()
            .equals(old.area()))).forEach(peers::add);
        return new Sighting(node.id(), node.id(), List.of(), igpId, Marks.of(node), peers,
            sources.nodes().containsKey(node.id()), withdrawn, true);
    }

    /** Notes who advertises a node of the snapshot now. */
    void note(TeNode named) {
        identities.update(sighting(named));
        identities.named(named.id()).ifPresent(this::index);
    }

    /** From the sources as they are now. A configured one that was learned and no longer is, is down. */
    TeNode node(String name) {
        var configured = Optional.ofNullable(sources.nodes().get(name));
        return learned(name).map(learned -> NodeValues.of(name, learned, naming::isShared,
            naming.bareAddressesOf(learned)))
            .map(learned -> configured.map(over -> Overlay.node(learned, over)).orElse(learned))
            .orElseGet(() -> igpId(name).isPresent() ? configured.orElseThrow().values().down()
                : configured.orElseThrow().values());
    }

    private Optional<LearnedNode> learned(String name) {
        return naming.keyOf(name).map(sources.learned()::node);
    }

    ShownEntry shown(TeNode named) {
        var configured = Optional.ofNullable(sources.nodes().get(named.id()));
        var learned = learned(named.id());
        var igpId = igpId(named.id());
        return new ShownEntry.OfNode(named, igpId.isEmpty() ? Provenance.CONFIGURATION
            : Provenance.of(configured.isPresent(), learned.map(LearnedNode::learnedFrom).orElse(LearnedFrom.NOBODY)),
            igpId, learned.flatMap(found -> found.identity().name()), configured.flatMap(Configured::position));
    }

    /** Whether the sources have changed no more than the state of a node that is in use and wholly learned. */
    boolean keepsShape(String name) {
        return keys.containsKey(name) && !unlearned.contains(name) && nodes.get(name).inStateOf(node(name))
            .equals(node(name));
    }

    /**
     * The present name of the node that a configured link names as an end.
     *
     * @param before the key of the node that has been that end so far
     */
    String end(String written, Optional<String> before) {
        return sources.nodes().containsKey(written) ? naming.originalOf(written).orElse(written)
            : before.map(identities::withKey).filter(old -> old.names().contains(written))
                .or(() -> identities.named(written)).filter(old -> old.key().equals(keys.get(old.name())))
                .map(Identity::name).orElse(written);
    }

    TeNode keyed(TeNode named) {
        return named.named(key(named.id()));
    }

    String key(String name) {
        return keys.getOrDefault(name, name);
    }

    boolean has(String name) {
        return nodes.containsKey(name);
    }

    Map<IgpNode, String> learnedNames() {
        return naming.ids();
    }

    List<TeNode> admitted() {
        return admitted;
    }

    Set<String> unlearned() {
        return Collections.unmodifiableSet(unlearned);
    }

    Set<InetAddress> awaited() {
        return awaited;
    }

    IdentityTable identities() {
        return identities;
    }

    Names.Index names() {
        return identities.names(Set.copyOf(keys.values()));
    }

    Map<InetAddress, String> formerAddresses() {
        var former = new HashMap<InetAddress, String>();
        identities.all().forEach(each -> Stream.concat(each.formerMarks().addresses().stream(),
                each.marks().addresses().stream().filter(any -> !each.key().equals(keys.get(each.name()))))
            .forEach(address -> former.put(address, each.key())));
        return Map.copyOf(former);
    }

    private boolean lacksDomain(String name) {
        var now = learned(name).stream().flatMap(node -> node.areaPeers().stream()).map(AreaPeer::domain).toList();
        return !now.isEmpty()
            && !earlierPeers(igpId(name), learned(name)).stream().map(AreaPeer::domain).allMatch(now::contains);
    }

    Coverage coverage(boolean patient, Set<String> goneLinks) {
        return awaited.isEmpty() ? Coverage.WHOLE : new Coverage(true, patient || !unlearned.isEmpty(),
            unlearned.stream().filter(keys::containsKey).map(keys::get).collect(Collectors.toSet()),
            unlearned.stream().filter(keys::containsKey).filter(this::lacksDomain).map(keys::get)
                .collect(Collectors.toSet()),
            gone.stream().map(Identity::key).collect(Collectors.toSet()), goneLinks,
            gone.stream().flatMap(old -> old.marks().addresses().stream()).collect(Collectors.toSet()));
    }
}
