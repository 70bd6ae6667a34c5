/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.LearnedFrom;
import org.circuitpce.impl.bgpls.linkstate.LearnedLink;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Names;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TopologyAssembler;
import org.circuitpce.impl.util.Addresses;

/** Which links the graph has, under which names and keys. It holds for as long as only their values change. */
final class LinkLayout {
    /** The configured links, with the present names of their ends. */
    private final Map<String, LinkRef> configured = new HashMap<>();
    /** The IGP ids of those of them that have a new name, and were last seen under a learned one. */
    private final Map<String, String> formerlyLearned = new HashMap<>();
    private final long defaultCapacity;
    private final Sources sources;
    private final IdentityTable identities;
    private final NodeLayout nodes;
    private final LinkNaming naming;
    private final List<TeLink> admitted;
    private final Map<String, String> keys;
    private final Set<String> deleted;

    LinkLayout(Sources sources, IdentityTable identities, NodeLayout nodes, TopologyAssembler assembler,
        boolean patient, long defaultCapacity) {
        this.defaultCapacity = defaultCapacity;
        this.sources = sources;
        this.identities = identities;
        this.nodes = nodes;
        sources.links().forEach((name, link) -> configured.put(name, withPresentEnds(link.values().ref())));
        var all = sources.learned().links().filter(link -> nodes.learnedNames().containsKey(link.key().source())
            && nodes.learnedNames().containsKey(link.key().destination())).toList();
        var seen = all.stream().map(this::sighting).toList();
        identities.followParts(seen, nodes.identities());
        // Learned links are known again first, since an override must follow its link to new addresses.
        var known = identities.recognise(seen, old -> old.igpId().isPresent());
        // A withdrawn link whose identity another has taken is that link's former self.
        var learned = all.stream().filter(link -> !isWithdrawn(link) || known.containsKey(link.te().id())).toList();
        var byKey = learned.stream().filter(link -> known.containsKey(link.te().id()))
            .collect(Collectors.toMap(link -> known.get(link.te().id()).key(), link -> link));
        naming = new LinkNaming(learned, nodes.learnedNames(),
            Maps.transformEntries(configured, (name, ref) -> sources.links().get(name).values().named(ref)),
            name -> identities.named(name).map(old -> byKey.get(old.key())));
        if (!sources.tables().peers().isEmpty()) {
            var newcomers = configured.keySet().stream().filter(name -> learned(name).isEmpty()
                && identities.named(name).isEmpty());
            identities.recognise(newcomers.map(this::link).map(this::sighting).toList(), old -> old.igpId().isPresent()
                && !byKey.containsKey(old.key()))
                .forEach((name, old) -> formerlyLearned.put(name, old.igpId().orElseThrow()));
        }
        var links = Sets.union(Set.copyOf(naming.ids().values()), configured.keySet()).stream().map(this::link)
            .filter(link -> !isAwaited(link)).toList();
        var named = assembler.admitLinks(links);
        keys = identities.assign(named.stream().map(this::sighting).toList(), byKey.values().stream()
            .collect(Collectors.toMap(link -> naming.ids().get(link.key()), link -> known.get(link.te().id()))));
        admitted = named.stream().map(this::keyed).toList();
        var present = Set.copyOf(keys.values());
        var gone = identities.all().stream().filter(old -> !present.contains(old.key()) && (old.gone() != 0
            || nodes.awaited().isEmpty() || !patient && old.igpId().isEmpty() && !configured.containsKey(old.name())))
            .toList();
        deleted = gone.stream().filter(old -> old.igpId().isEmpty() && !configured.containsKey(old.name()))
            .map(Identity::key).collect(Collectors.toSet());
        identities.bury(gone);
    }

    private LinkRef withPresentEnds(LinkRef written) {
        var before = identities.named(written.id()).map(Identity::ends).filter(ends -> !ends.isEmpty());
        return new LinkRef(written.id(), nodes.end(written.source(), before.map(ends -> ends.get(0))),
            nodes.end(written.destination(), before.map(ends -> ends.get(1))));
    }

    /** Whether it is only configured so far, and what it is laid over may yet be learned. */
    private boolean isAwaited(TeLink link) {
        var ends = List.of(link.ref().source(), link.ref().destination());
        return !nodes.awaited().isEmpty() && learned(link.id()).isEmpty() && (!ends.stream().allMatch(nodes::has)
            || igpId(link.id()).isPresent() && nodes.unlearned().containsAll(ends));
    }

    private static boolean isWithdrawn(LearnedLink link) {
        return link.learnedFrom().peer().isEmpty();
    }

    /** Absent unless it was learned, and BGP-LS is still in use. */
    private Optional<String> igpId(String name) {
        var ref = configured.get(name);
        return learned(name).map(link -> IgpIds.join(link.origins()))
            .or(() -> Optional.ofNullable(formerlyLearned.get(name)))
            .or(() -> identities.named(name)
            .filter(old -> old.name().equals(name) && !sources.tables().peers().isEmpty()
                && (old.ends().isEmpty() || ref.source().isEmpty() || old.ends().equals(endKeys(ref))))
            .flatMap(Identity::igpId));
    }

    private List<String> endKeys(LinkRef named) {
        return List.of(nodes.key(named.source()), nodes.key(named.destination()));
    }

    private LinkRef between(String name, LearnedLink.Key key) {
        return new LinkRef(name, nodes.learnedNames().get(key.source()), nodes.learnedNames().get(key.destination()));
    }

    private Sighting sighting(LearnedLink link) {
        var id = link.te().id();
        return new Sighting(id, id, endKeys(between(id, link.key())), Optional.of(IgpIds.join(link.origins())),
            Marks.of(link.te()), Set.of(),
            false, isWithdrawn(link), link.te().sr().persistent());
    }

    private Sighting sighting(TeLink named) {
        var ends = endKeys(named.ref());
        var learned = learned(named.id());
        var igpId = igpId(named.id());
        boolean chosen = configured.containsKey(named.id());
        return new Sighting(named.id(),
            chosen ? named.id() : Names.linkId(ends.get(0), ends.get(1), learned.orElseThrow().key().tag()), ends,
                igpId,
            Marks.of(named), Set.of(), chosen, learned.map(LinkLayout::isWithdrawn).orElse(igpId.isPresent()),
            named.sr().persistent());
    }

    /** Notes the SIDs that a link of the snapshot has now. */
    void note(TeLink named) {
        identities.update(sighting(named));
    }

    /** From the sources as they are now. A configured one that was learned and no longer is, is down. */
    TeLink link(String name) {
        return asStated(name).withCapacityUnlessStated(defaultCapacity);
    }

    private TeLink asStated(String name) {
        var over = sources.links().get(name);
        var learned = learned(name);
        if (learned.isEmpty()) {
            var link = over.values().named(configured.get(name));
            return igpId(name).isPresent() ? link.down() : link;
        }
        var link = learned.orElseThrow().te().named(between(name, learned.orElseThrow().key()));
        link = Overlay.leaving(sources.nodes().get(link.ref().source()), link);
        return over == null ? link : Overlay.link(link, learned.orElseThrow().hasTeMetric(), over);
    }

    private Optional<LearnedLink> learned(String name) {
        return naming.keyOf(name).map(sources.learned()::link);
    }

    ShownEntry shown(TeLink named) {
        return new ShownEntry.OfLink(named, igpId(named.id()).isEmpty() ? Provenance.CONFIGURATION
            : Provenance.of(configured.containsKey(named.id()),
                learned(named.id()).map(LearnedLink::learnedFrom).orElse(LearnedFrom.NOBODY)));
    }

    TeLink keyed(TeLink named) {
        return named.named(named.ref().map(keys::get, nodes::key));
    }

    boolean isInUse(String name) {
        return keys.containsKey(name);
    }

    Optional<String> nameOf(LearnedLink.Key key) {
        return Optional.ofNullable(naming.ids().get(key));
    }

    List<TeLink> admitted() {
        return admitted;
    }

    /** The keys of those that were only ever configured, and no longer are. */
    Set<String> deleted() {
        return deleted;
    }

    /** A link that has a configured name answers to the one that it would have without, too. */
    Names.Index names() {
        var index = identities.names(Set.copyOf(keys.values()));
        var all = new HashMap<>(index.keys());
        naming.ids().forEach((key, name) -> {
            if (configured.containsKey(name) && isInUse(name) && !isInUse(naming.ownId(key))) {
                all.put(naming.ownId(key), keys.get(name));
            }
        });
        return new Names.Index(index.names(), Map.copyOf(all), index.absent());
    }

    Map<List<String>, LinkRef> formerHops() {
        var former = new HashMap<List<String>, LinkRef>();
        identities.all().stream().filter(each -> !each.ends().isEmpty()).forEach(each ->
            Stream.of(each.formerMarks(), each.key().equals(keys.get(each.name())) ? Marks.NONE : each.marks())
                .flatMap(marks -> Stream.concat(marks.sids().stream(), marks.addresses().stream().map(Addresses::text)))
                .forEach(hop -> former.put(List.of(each.ends().get(0), hop),
                    new LinkRef(each.key(), each.ends().get(0), each.ends().get(1)))));
        return Map.copyOf(former);
    }

    /** For each LAN port, by one of its links: those that left by the same interface, and are not in the snapshot. */
    ImmutableListMultimap<String, String> absentOnPorts() {
        var byInterface = new HashMap<Object, String>();
        admitted.stream().filter(link -> link.sr().igp().lanPort().isPresent())
            .forEach(link -> byInterface.putIfAbsent(interfaceOf(link.ref().source(), Marks.of(link)), link.id()));
        var absent = ImmutableListMultimap.<String, String>builder().orderValuesBy(Comparator.naturalOrder());
        if (!byInterface.isEmpty()) {
            identities.all().stream().filter(each -> !each.ends().isEmpty() && !each.key()
                .equals(keys.get(each.name())))
                .forEach(each -> Optional.ofNullable(byInterface.get(interfaceOf(each.ends().get(0), each.marks())))
                    .ifPresent(present -> absent.put(present, each.key())));
        }
        return absent.build();
    }

    private static Object interfaceOf(String node, Marks marks) {
        return List.of(node, marks.addresses().isEmpty() ? marks.interfaceId() : marks.addresses().get(0));
    }
}
