/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.datastore;

import java.util.List;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.tlv.LspErrorCode;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.impl.codec.Registry;
import org.circuitpce.impl.model.PathModel;
import org.circuitpce.impl.model.YangValues;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pcep.entity.lsp.db.lsp.PathBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.AdminLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.InternalLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.LimitLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.LspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.NoErrorLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperationalState;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PendingLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PreemptedLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.RsvpLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.UnacceptableLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.UnknownLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.LspDb;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.Lsp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.lsp.DelegatedBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.lsp.InitiationBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.PathSetupSrv6;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.te.types.rev200610.PathSetupRsvp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.te.types.rev200610.PathSetupSr;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** An LSP as an entry of {@code lsp-db}. */
final class LspEntries {
    static final InstanceIdentifier<LspDb> DATABASE = EntityEntry.PATH.child(LspDb.class);

    private static final long MAX_SRP_ID = 0xFFFFFFFEL;
    /** By LSP-ERROR-CODE. */
    private static final List<LspError> ERRORS = List.of(NoErrorLspError.VALUE, UnknownLspError.VALUE,
        LimitLspError.VALUE, PendingLspError.VALUE, UnacceptableLspError.VALUE, InternalLspError.VALUE,
        AdminLspError.VALUE, PreemptedLspError.VALUE, RsvpLspError.VALUE);

    private LspEntries() {
    }

    static InstanceIdentifier<Lsp> path(LspInstanceId id) {
        return DATABASE.child(Lsp.class, key(id));
    }

    private static LspKey key(LspInstanceId id) {
        return new LspKey(Uint16.valueOf(id.lspId()), YangValues.address(id.pcc()), Uint32.valueOf(id.plspId()));
    }

    static Lsp entry(LspState state, Registry registry) {
        var lsp = state.lsp();
        var entry = new LspBuilder().withKey(key(state.key())).setSymbolicPathName(state.name().orElse(null))
            .setAdminState(lsp.has(LspObject.ADMIN_UP)).setOperationalState(OperationalState.forValue(lsp.state()))
            .setDelegated(new DelegatedBuilder().setEnabled(lsp.has(LspObject.DELEGATE))
                .setSrpId(state.srpId() == 0 || state.srpId() > MAX_SRP_ID ? null : Uint32.valueOf(state.srpId()))
                .build())
            .setInitiation(new InitiationBuilder().setEnabled(lsp.has(LspObject.CREATED_BY_PCE)).build())
            .setPst(switch (state.setupType()) {
                case SetupType.RSVP_TE -> PathSetupRsvp.VALUE;
                case SetupType.SR_MPLS -> PathSetupSr.VALUE;
                case SetupType.SRV6 -> PathSetupSrv6.VALUE;
                default -> null;
            })
            .addAugmentation(new Lsp1Builder().setPath(pathOf(state).build()).build());
        lsp.tlvs().first(LspIdentifiers.class).ifPresent(ids -> entry.setSource(YangValues.address(ids.sender()))
            .setDestination(YangValues.address(ids.endpoint())).setTunnelId(Uint16.valueOf(ids.tunnelId()))
            .setExtendedTunnelId(YangValues.address(ids.extendedTunnelId())));
        lsp.tlvs().first(LspErrorCode.class).map(LspErrorCode::code).ifPresent(code ->
            entry.setLastError(code >= 0 && code < ERRORS.size() ? ERRORS.get(code) : UnknownLspError.VALUE));
        entry.setAssociationList(AssociationEntries.ofLsp(state));
        registry.map(state, entry);
        return entry.build();
    }

    private static PathBuilder pathOf(LspState state) {
        var path = new PathBuilder(PathModel.of(state.path())).setBandwidth(Uint64.valueOf(state.bandwidth()))
            .setTornDown(YangValues.flag(state.tornDown())).setStale(YangValues.flag(state.stale()))
            .setPolicy(state.policy().orElse(null)).setLastUpdateFailure(state.lastUpdateFailure().orElse(null));
        path.setBindingSrv6Sid(state.bindingSrv6Sid().map(YangValues::ipv6).orElse(null))
            .setCircuit(state.circuit().orElse(null));
        state.bindingLabel().ifPresent(label -> path.setBindingSid(Uint32.valueOf(label)));
        return path;
    }
}
