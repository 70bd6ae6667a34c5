/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.store.entries.PceEntries;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.pce.Orphans;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.pce.orphans.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.pce.orphans.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.pce.orphans.LspKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

/** What the engine has found for {@code problems}: circuits that share an SR Policy, and LSPs without a circuit. */
final class CircuitProblems {
    private static final int MAX_CLASHES = 100;

    private final Map<String, String> clashes = new TreeMap<>();
    private int orphans;

    static InstanceIdentifier<Lsp> orphanPath(HeldKey lsp) {
        return PceEntries.PATH.augmentation(Pce1.class).child(Orphans.class).child(Lsp.class,
            new LspKey(YangValues.address(lsp.pcc()), lsp.name()));
    }

    static Lsp orphan(HeldKey lsp) {
        return new LspBuilder().setPccId(YangValues.address(lsp.pcc())).setSymbolicPathName(lsp.name()).build();
    }

    /** Tells whether that is news. */
    synchronized boolean setClash(String circuit, Optional<String> clash) {
        return !clash.equals(Optional.ofNullable(clash.isPresent() ? clashes.put(circuit, clash.orElseThrow())
            : clashes.remove(circuit)));
    }

    synchronized void countOrphans(int more) {
        orphans += more;
    }

    synchronized List<String> lines() {
        int more = clashes.size() - MAX_CLASHES;
        boolean hasOrphans = orphans > 0;
        return Streams.concat(clashes.entrySet().stream().limit(MAX_CLASHES).map(clash -> "circuit " + clash.getKey()
            + ": " + clash.getValue() + " too, and a router uses only one of them"),
            Stream.of("circuits: " + more + " more share an SR Policy")
                .filter(any -> more > 0),
            Stream.of("orphans: routers have " + orphans
                + " LSPs of circuits that are not known; order those again, or use remove-lsp")
                .filter(any -> hasOrphans)).toList();
    }
}
