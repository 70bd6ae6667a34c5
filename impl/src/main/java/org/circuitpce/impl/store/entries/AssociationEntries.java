/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.collect.Iterables;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.store.writer.Change;
import org.circuitpce.impl.store.writer.Transaction;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.PathProtectionAssociation;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.BidirectionalSrAssociation;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SrPolicyAssociation;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Disjoint;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.AssociationList;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.AssociationListBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.AssociationListKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.association.list.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.te.types.rev200610.AssociationType;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.te.types.rev200610.AssociationTypeDoubleSidedBidir;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.te.types.rev200610.AssociationTypeSingleSidedBidir;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Keeps {@code lsp-db/association-list} in step with the groups that the LSPs are in. Not thread-safe. */
public final class AssociationEntries {
    private final Map<LspInstanceId, List<AssociationListKey>> groupsOf = new HashMap<>();
    private final SetMultimap<AssociationListKey, LspInstanceId> members =
        MultimapBuilder.hashKeys().hashSetValues(2).build();

    /** Absent for the types of other bundles, which they show themselves. */
    static Optional<AssociationType> identity(int type) {
        return switch (type) {
            case Association.PATH_PROTECTION -> Optional.of(PathProtectionAssociation.VALUE);
            case Association.SINGLE_SIDED -> Optional.of(AssociationTypeSingleSidedBidir.VALUE);
            case Association.DOUBLE_SIDED -> Optional.of(AssociationTypeDoubleSidedBidir.VALUE);
            case Association.DISJOINT -> Optional.of(Disjoint.VALUE);
            case Association.SR_POLICY -> Optional.of(SrPolicyAssociation.VALUE);
            case Association.BIDIRECTIONAL_SR -> Optional.of(BidirectionalSrAssociation.VALUE);
            default -> Optional.empty();
        };
    }

    private static List<AssociationListKey> keys(List<Association> associations) {
        return associations.stream().map(Association::key).flatMap(key -> identity(key.type()).map(type ->
            new AssociationListKey(key.extendedId().map(Bytes::toString).orElse(""),
                Uint32.valueOf(key.globalSource().orElse(0L)), Uint16.valueOf(key.id()),
                YangValues.address(key.source()), type)).stream()).distinct().toList();
    }

    static Map<org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.lsp
            .AssociationListKey, org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep
            .entity.lsp.db.lsp.AssociationList> ofLsp(LspState lsp) {
        return keys(lsp.associations()).stream().map(key -> new org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang
            .ietf.pcep.rev250912.pcep.entity.lsp.db.lsp.AssociationListBuilder().setType(key.getType())
            .setId(key.getId()).setSource(key.getSource()).setGlobalSource(key.getGlobalSource())
            .setExtendedId(key.getExtendedId()).build()).collect(BindingMap.toMap());
    }

    /** Sets an LSP's groups, and writes each group that this changes. */
    public void put(LspInstanceId id, List<Association> associations, BiConsumer<Object, Change> writer) {
        var now = keys(associations);
        var before = Objects.requireNonNullElse(now.isEmpty() ? groupsOf.remove(id) : groupsOf.put(id, now),
            List.<AssociationListKey>of());
        for (AssociationListKey key : Iterables.concat(before, now)) {
            if (now.contains(key) ? members.put(key, id) : members.remove(key, id)) {
                var all = List.copyOf(members.get(key));
                writer.accept(key, transaction -> write(transaction, key, all));
            }
        }
    }

    private static void write(Transaction transaction, AssociationListKey key, List<LspInstanceId> all) {
        var path = LspEntries.DATABASE.child(AssociationList.class, key);
        if (all.isEmpty()) {
            transaction.delete(path);
        } else {
            transaction.put(path, new AssociationListBuilder().withKey(key)
                .setLsp(all.stream().map(id -> new LspBuilder().setPlspId(Uint32.valueOf(id.plspId()))
                    .setPccId(YangValues.address(id.pcc())).setLspId(Uint16.valueOf(id.lspId())).build())
                    .collect(BindingMap.toMap())).build());
        }
    }
}
