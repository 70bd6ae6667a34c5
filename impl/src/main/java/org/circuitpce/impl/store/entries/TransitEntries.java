/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Joiner;
import com.google.common.base.Preconditions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.HeldPaths1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.held.paths.StoredPolicy;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.held.paths.StoredPolicyBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.held.paths.StoredPolicyKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.pce.Transit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.pce.transit.Policy;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.pce.transit.PolicyKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Transit policies as they are stored and as they are shown; see {@code circuit-pce-transit}. */
public final class TransitEntries {
    private TransitEntries() {
    }

    public static InstanceIdentifier<Policy> path(TransitState policy) {
        return PceEntries.PATH.augmentation(Pce1.class).child(Transit.class)
            .child(Policy.class, new PolicyKey(Uint32.valueOf(policy.color()), policy.node()));
    }

    public static InstanceIdentifier<StoredPolicy> path(TransitRecord policy) {
        return HeldPathEntries.PATH.augmentation(HeldPaths1.class)
            .child(StoredPolicy.class, new StoredPolicyKey(Uint32.valueOf(policy.color()), policy.node()));
    }

    public static StoredPolicy entry(TransitRecord policy) {
        return new StoredPolicyBuilder().setNode(policy.node()).setColor(Uint32.valueOf(policy.color()))
            .setPccId(YangValues.address(policy.pcc())).setSourceAddress(YangValues.address(policy.ends().source()))
            .setEndpoint(YangValues.address(policy.ends().destination()))
            .setOriginator(YangValues.address(policy.originator())).setLinks(HeldPathEntries.encode(policy.links()))
            .setStack(Joiner.on(' ').join(policy.stack())).setBindingLabel(policy.label().map(Uint32::valueOf)
            .orElse(null))
            .setHeadEnd(policy.heads().isEmpty() ? null : policy.heads()).build();
    }

    /** One that is damaged is left out, and taken over again when its router reports it. */
    static List<TransitRecord> read(HeldPaths stored, Memo<String, LinkRef> known) {
        return Stream.ofNullable(stored.augmentation(HeldPaths1.class))
            .flatMap(added -> added.nonnullStoredPolicy().values().stream())
            .flatMap(entry -> Words.read(entry.key(), () -> read(entry, known)).stream()).toList();
    }

    private static TransitRecord read(StoredPolicy entry, Memo<String, LinkRef> known) {
        var stack = Words.split(entry.getStack()).stream().map(Integer::valueOf).toList();
        var links = HeldPathEntries.links(entry.key(), entry.getLinks(), known);
        Preconditions.checkArgument(links.size() <= stack.size() && entry.getColor().toJava() != 0);
        return new TransitRecord(entry.getNode(), entry.getColor().toJava(),
            YangValues.parse(entry.getPccId()).orElseThrow(),
            new EndPoints(YangValues.parse(entry.getSourceAddress()).orElseThrow(),
                YangValues.parse(entry.getEndpoint()).orElseThrow()),
            YangValues.parse(entry.getOriginator()).orElseThrow(), links, stack,
            YangValues.child(entry.getBindingLabel(), Uint32::intValue),
            YangValues.each(entry.getHeadEnd()).collect(Collectors.toSet()));
    }
}
