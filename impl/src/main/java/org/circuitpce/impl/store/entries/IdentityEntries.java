/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;
import org.circuitpce.impl.engine.stored.BoundNames;
import org.circuitpce.impl.store.writer.BatchWriter;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.Identity;
import org.circuitpce.impl.ted.graph.Marks;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.identity.rev270101.HeldPaths1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.identity.rev270101.held.paths.Identities;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.identity.rev270101.held.paths.identities.Element;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;

/** The stored form of identities and of bound names; see {@code circuit-pce-identity}. Any thread may use it. */
public final class IdentityEntries {
    /** More than this wait for one another, so that a whole network's identities hold up no held path. */
    private static final int BATCH = 250;
    private static final YangInstanceIdentifier ROOT = YangInstanceIdentifier.of(HeldPaths.QNAME, Identities.QNAME);
    private static final YangInstanceIdentifier ELEMENTS = ROOT.node(Element.QNAME);
    private static final QName BOUND_NAMES = QName.create(Identities.QNAME, "bound-names").intern();
    private static final NodeIdentifier KIND = name("kind");
    private static final NodeIdentifier KEY = name("key");
    private static final NodeIdentifier NAME = name("name");
    private static final NodeIdentifier NAMES = name("names");
    private static final NodeIdentifier ENDS = name("ends");
    private static final NodeIdentifier IGP_ID = name("igp-id");
    private static final NodeIdentifier MARKS = name("marks");
    private static final NodeIdentifier FORMER_MARKS = name("former-marks");
    private static final NodeIdentifier AREA_PEERS = name("area-peers");
    private static final NodeIdentifier GONE = name("gone");
    private static final NodeIdentifier NODES = name("nodes");
    private static final NodeIdentifier LINKS = name("links");

    private final Map<ElementId, Optional<Identity>> waiting = new LinkedHashMap<>();
    private final BatchWriter writer;
    private boolean underWay;

    public IdentityEntries(BatchWriter writer) {
        this.writer = writer;
    }

    private static NodeIdentifier name(String localName) {
        return Nodes.name(Identities.QNAME, localName);
    }

    /**
     * A few changes are stored ahead of whatever follows from them. After a crash, the others are made anew from the
     * names that they have then.
     */
    public synchronized void update(Map<ElementId, Optional<Identity>> changes) {
        if (changes.size() <= BATCH) {
            changes.keySet().forEach(waiting::remove);
            changes.forEach(this::store);
        } else {
            waiting.putAll(changes);
            if (!underWay) {
                storeBatch();
            }
        }
    }

    private synchronized void storeBatch() {
        underWay = !waiting.isEmpty();
        waiting.keySet().stream().limit(BATCH).toList().forEach(id -> store(id, waiting.remove(id)));
        if (underWay) {
            writer.whenDurable(this::storeBatch);
        }
    }

    private void store(ElementId id, Optional<Identity> identity) {
        var kind = id.isNode() ? "node" : "link";
        var key = NodeIdentifierWithPredicates.of(Element.QNAME, ImmutableMap.of(KIND.getNodeType(), kind,
            KEY.getNodeType(), id.id()));
        writer.store(id, transaction -> identity.ifPresentOrElse(found -> transaction.put(ELEMENTS,
            Nodes.entry(key).common(KIND, kind).own(KEY, id.id())
                .text(NAMES, found.names().equals(List.of(id.id())) ? "" : Words.join(found.names().stream()))
                .text(ENDS, Words.join(found.ends().stream())).text(IGP_ID, found.igpId().orElse(""))
                .text(MARKS, text(found.marks())).text(FORMER_MARKS, text(found.formerMarks()))
                .commonIf(AREA_PEERS, Optional.of(Words.join(found.areaPeers().stream()
                    .map(each -> each.area() + "@" + Addresses.text(each.peer())).sorted()))
                    .filter(text -> !text.isEmpty()))
                .commonIf(GONE, Optional.of(found.gone()).filter(gone -> gone != 0)).build()),
            () -> transaction.delete(ELEMENTS.node(key))));
    }

    public void save(BoundNames names) {
        var kind = EnumNames.of(names.entry().kind());
        var key = NodeIdentifierWithPredicates.of(BOUND_NAMES,
            ImmutableMap.of(KIND.getNodeType(), kind, NAME.getNodeType(), names.entry().name()));
        writer.store(names.entry(), names.isEmpty() ? transaction -> transaction.delete(ROOT.node(BOUND_NAMES)
            .node(key)) : transaction -> transaction.put(ROOT.node(BOUND_NAMES), Nodes.entry(key).common(KIND, kind)
                .own(NAME, names.entry().name()).text(NODES, text(names.nodes()))
                .text(LINKS, text(names.links())).build()));
    }

    private static String text(Map<String, String> keys) {
        return Words.join(keys.entrySet().stream().flatMap(name -> Stream.of(name.getKey(), name.getValue())));
    }

    private static String text(Marks marks) {
        return marks.equals(Marks.NONE) ? "" : String.join(",", Words.join(marks.addresses().stream()
            .map(Addresses::text)), Words.join(marks.sids().stream()), Long.toString(marks.interfaceId()),
            Words.join(marks.srlgs().stream().map(String::valueOf)));
    }

    private static Stream<Identities> root(Optional<HeldPaths> stored) {
        return stored.map(root -> root.augmentation(HeldPaths1.class)).map(HeldPaths1::getIdentities).stream();
    }

    /** With those that format 2 stored, unless they have been stored anew. */
    public static Map<ElementId, Identity> read(Optional<HeldPaths> stored) {
        var all = new HashMap<>(stored.map(NamesOfFormat2::read).orElse(Map.of()));
        root(stored).flatMap(root -> root.nonnullElement().values().stream()).forEach(entry -> Words.read(entry.key(),
            () -> new Identity(entry.getKey(), Strings.isNullOrEmpty(entry.getNames()) ? List.of(entry.getKey())
                : Words.split(entry.getNames()),
                Words.split(entry.getEnds()), Optional.ofNullable(entry.getIgpId()), marks(entry.getMarks()),
                marks(entry.getFormerMarks()), areaPeers(Words.split(entry.getAreaPeers())),
                Objects.requireNonNullElse(entry.getGone(), 0L)))
            .ifPresent(identity -> all.put(new ElementId(entry.getKind() == Element.Kind.Node, identity.key()),
            identity)));
        return all;
    }

    private static Marks marks(String text) {
        return Words.rows(text, ',').map(parts -> new Marks(
            Words.split(parts.get(0)).stream().flatMap(address -> Addresses.parse(address).stream()).toList(),
            Words.split(parts.get(1)), Long.parseLong(parts.get(2)),
            Words.split(parts.get(3)).stream().map(Long::valueOf).collect(Collectors.toUnmodifiableSet()))).findFirst()
                .orElse(Marks.NONE);
    }

    static Set<AreaPeer> areaPeers(List<String> words) {
        return words.stream().filter(word -> word.contains("@"))
            .flatMap(word -> Addresses.parse(word.substring(word.indexOf('@') + 1))
            .map(peer -> new AreaPeer(word.substring(0, word.indexOf('@')), peer)).stream())
            .collect(Collectors.toSet());
    }

    static List<BoundNames> boundNames(HeldPaths stored) {
        return root(Optional.of(stored)).flatMap(root -> root.nonnullBoundNames().values().stream())
            .flatMap(entry -> Words.read(entry.key(), () -> new BoundNames(new BoundNames.Entry(
                BoundNames.Kind.valueOf(entry.getKind().getName().toUpperCase(Locale.ROOT)), entry.getName()),
                keys(entry.getNodes()), keys(entry.getLinks()))).stream()).toList();
    }

    private static Map<String, String> keys(String text) {
        return Lists.partition(Words.split(text), 2).stream().collect(Collectors.toMap(pair -> pair.get(0),
            pair -> pair.get(1)));
    }
}
