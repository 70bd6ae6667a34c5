/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.Identity;
import org.circuitpce.impl.ted.graph.Marks;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.HeldPaths1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.names.Name;

/** Makes identities of the names that release 0.2.0 stored. The name that each had then becomes its key. */
final class NamesOfFormat2 {
    private NamesOfFormat2() {
    }

    static Map<ElementId, Identity> read(HeldPaths stored) {
        var identities = new HashMap<ElementId, Identity>();
        groups(stored).forEach(names -> {
            var present = names.get(0);
            var address = Optional.ofNullable(present.getAddress()).flatMap(Addresses::parse);
            // The names of areas have since come to end like the IGP ids of their instance.
            var instance = Objects.toString(present.getIgpId(), "").replaceFirst("^[^~]*", "");
            var peers = Splitter.on(' ').splitToList(Objects.toString(present.getTellers(), "").replace("@", instance
                + "@"));
            identities.put(new ElementId(present.getKind() == Name.Kind.Node, present.getId()),
                new Identity(present.getId(), names.stream().map(Name::getId).toList(), List.of(),
                    Optional.ofNullable(present.getIgpId()), new Marks(address.stream().toList(), List.of(), 0,
                        Set.of()),
                    Marks.NONE, IdentityEntries.areaPeers(peers), 0));
        });
        return identities;
    }

    /** The names of each node or link. Only a node's present name has peers, and that comes first. */
    private static Collection<List<Name>> groups(HeldPaths stored) {
        var groups = new ArrayList<List<Name>>();
        var byIgpId = new HashMap<Object, List<Name>>();
        var byAddress = new HashMap<String, List<Name>>();
        Stream.ofNullable(stored.augmentation(HeldPaths1.class))
            .flatMap(root -> root.nonnullNames().nonnullName().values().stream())
            .sorted(Comparator.comparing((Name name) -> name.getTellers() == null).thenComparing(Name::getId))
            .forEach(name -> {
                var address = Optional.ofNullable(name.getAddress()).filter(any -> name.getKind() == Name.Kind.Node);
                var group = byIgpId.computeIfAbsent(List.of(name.getKind(), Objects.toString(name.getIgpId(),
                    name.getId())), id -> address.filter(any -> name.getTellers() == null).map(byAddress::get)
                        .orElseGet(ArrayList::new));
                if (group.isEmpty()) {
                    groups.add(group);
                }
                group.add(name);
                address.ifPresent(found -> byAddress.putIfAbsent(found, group));
            });
        return groups;
    }
}
