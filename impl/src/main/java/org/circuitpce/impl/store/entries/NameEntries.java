/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;
import org.circuitpce.impl.store.writer.BatchWriter;
import org.circuitpce.impl.ted.graph.Meaning;
import org.circuitpce.impl.ted.graph.Name;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.HeldPaths1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.Names;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;

/** The stored form of what names stand for; see {@code circuit-pce-inventory}. Any thread may use it. */
public final class NameEntries {
    /** More than this wait for one another, so that a whole network's names hold up no held path. */
    private static final int BATCH = 250;
    private static final NodeIdentifier NAME = Nodes.name(Names.QNAME, "name");
    private static final NodeIdentifier KIND = Nodes.name(Names.QNAME, "kind");
    private static final NodeIdentifier ID = Nodes.name(Names.QNAME, "id");
    private static final NodeIdentifier IGP_ID = Nodes.name(Names.QNAME, "igp-id");
    private static final NodeIdentifier ADDRESS = Nodes.name(Names.QNAME, "address");
    private static final NodeIdentifier TELLERS = Nodes.name(Names.QNAME, "tellers");
    private static final YangInstanceIdentifier LIST = YangInstanceIdentifier.of(HeldPaths.QNAME, Names.QNAME)
        .node(NAME);

    private final Map<Name, Optional<Meaning>> waiting = new LinkedHashMap<>();
    private final BatchWriter writer;
    private boolean underWay;

    public NameEntries(BatchWriter writer) {
        this.writer = writer;
    }

    /** A few changes are stored ahead of whatever follows from them. */
    public synchronized void update(Map<Name, Optional<Meaning>> changes) {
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
        waiting.keySet().stream().limit(BATCH).toList().forEach(name -> store(name, waiting.remove(name)));
        if (underWay) {
            writer.whenDurable(this::storeBatch);
        }
    }

    private void store(Name name, Optional<Meaning> meaning) {
        var kind = name.isNode() ? "node" : "link";
        var key = NodeIdentifierWithPredicates.of(NAME.getNodeType(),
            ImmutableMap.of(KIND.getNodeType(), kind, ID.getNodeType(), name.id()));
        writer.store(name, transaction -> meaning.ifPresentOrElse(found -> {
            var entry = Nodes.entry(key).common(KIND, kind).own(ID, name.id());
            found.igpId().ifPresent(id -> entry.own(IGP_ID, id));
            found.address().ifPresent(address -> entry.own(ADDRESS, Addresses.text(address)));
            transaction.put(LIST, entry.commonIf(TELLERS, found.areaPeers().stream()
                .map(areaPeer -> areaPeer.area() + "@" + Addresses.text(areaPeer.peer())).sorted()
                .reduce((one, other) -> one + " " + other)).build());
        }, () -> transaction.delete(LIST.node(key))));
    }

    public static Map<Name, Meaning> read(Optional<HeldPaths> stored) {
        return stored.map(root -> root.augmentation(HeldPaths1.class)).map(HeldPaths1::getNames).stream()
            .flatMap(names -> names.nonnullName().values().stream()).collect(Collectors.toMap(
                entry -> new Name(entry.getKind().getName().equals("node"), entry.getId()),
                entry -> new Meaning(Optional.ofNullable(entry.getIgpId()),
                    Optional.ofNullable(entry.getAddress()).flatMap(Addresses::parse), areaPeers(entry.getTellers()))));
    }

    private static Set<AreaPeer> areaPeers(String text) {
        return Splitter.on(' ').splitToStream(Objects.toString(text, "")).filter(word -> word.contains("@"))
            .flatMap(word -> Addresses.parse(word.substring(word.indexOf('@') + 1))
                .map(peer -> new AreaPeer(word.substring(0, word.indexOf('@')), peer)).stream())
            .collect(Collectors.toSet());
    }
}
