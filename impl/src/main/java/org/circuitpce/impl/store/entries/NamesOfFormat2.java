/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Splitter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
        Stream.ofNullable(stored.augmentation(HeldPaths1.class)).flatMap(root -> root.nonnullNames().nonnullName()
            .values().stream())
            // Only a node's present name has peers.
            .sorted(Comparator.comparing((Name name) -> name.getTellers() == null).thenComparing(Name::getId))
            .collect(Collectors.groupingBy(name -> List.of(name.getKind(), Objects.toString(name.getIgpId(),
            name.getId()))))
            .values().forEach(names -> {
                var present = names.get(0);
                var address = Optional.ofNullable(present.getAddress()).flatMap(Addresses::parse);
                var peers = Splitter.on(' ').splitToList(Objects.toString(present.getTellers(), ""));
                identities.put(new ElementId(present.getKind() == Name.Kind.Node, present.getId()),
                    new Identity(present.getId(), names.stream().map(Name::getId).toList(), List.of(),
                        Optional.ofNullable(present.getIgpId()), new Marks(address.stream().toList(), List.of(), 0,
                            Set.of()),
                        Marks.NONE, IdentityEntries.areaPeers(peers), 0));
            });
        return identities;
    }
}
