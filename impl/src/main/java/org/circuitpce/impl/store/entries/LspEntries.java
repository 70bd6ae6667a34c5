/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.tlv.LspErrorCode;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.impl.northbound.model.OutageModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Contained;
import org.circuitpce.impl.util.LogBudget;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.Lsp3Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.AdminLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.InternalLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.LimitLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.NoErrorLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperationalState;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PendingLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PreemptedLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.RsvpLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.UnacceptableLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.UnknownLspError;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.LspDb;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.Lsp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.PathSetupSrv6;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.te.types.rev200610.PathSetupRsvp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.te.types.rev200610.PathSetupSr;
import org.opendaylight.yangtools.util.ImmutableOffsetMapTemplate;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerChild;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** LSPs as entries of {@code lsp-db}. Not thread-safe. */
public final class LspEntries {
    static final InstanceIdentifier<LspDb> DATABASE = EntityEntry.PATH.child(LspDb.class);
    public static final YangInstanceIdentifier LIST = YangInstanceIdentifier.of(Pcep.QNAME, Entity.QNAME, LspDb.QNAME,
        Lsp.QNAME);

    private static final Logger LOG = LoggerFactory.getLogger(LspEntries.class);
    private static final NodeIdentifier PLSP_ID = name("plsp-id");
    private static final NodeIdentifier PCC_ID = name("pcc-id");
    private static final NodeIdentifier LSP_ID = name("lsp-id");
    private static final NodeIdentifier NAME = name("symbolic-path-name");
    private static final NodeIdentifier ADMIN_STATE = name("admin-state");
    private static final NodeIdentifier OPERATIONAL_STATE = name("operational-state");
    private static final NodeIdentifier DELEGATED = name("delegated");
    private static final NodeIdentifier INITIATION = name("initiation");
    private static final NodeIdentifier ENABLED = name("enabled");
    private static final NodeIdentifier SRP_ID = name("srp-id");
    private static final NodeIdentifier PST = name("pst");
    private static final NodeIdentifier SOURCE = name("source");
    private static final NodeIdentifier DESTINATION = name("destination");
    private static final NodeIdentifier TUNNEL_ID = name("tunnel-id");
    private static final NodeIdentifier EXTENDED_TUNNEL_ID = name("extended-tunnel-id");
    private static final NodeIdentifier LAST_ERROR = name("last-error");
    private static final ImmutableOffsetMapTemplate<QName> KEY = ImmutableOffsetMapTemplate.ordered(
        List.of(PLSP_ID.getNodeType(), PCC_ID.getNodeType(), LSP_ID.getNodeType()));
    private static final LspKey ANY_KEY = new LspKey(Uint16.ZERO, YangValues.address(InetAddress.getLoopbackAddress()),
        Uint32.ONE);
    private static final long MAX_SRP_ID = 0xFFFFFFFEL;
    private static final Map<Integer, QName> SETUP_TYPES = Map.of(SetupType.RSVP_TE, PathSetupRsvp.QNAME,
        SetupType.SR_MPLS, PathSetupSr.QNAME, SetupType.SRV6, PathSetupSrv6.QNAME);
    /** By LSP-ERROR-CODE. */
    private static final List<QName> ERRORS = List.of(NoErrorLspError.QNAME, UnknownLspError.QNAME,
        LimitLspError.QNAME, PendingLspError.QNAME, UnacceptableLspError.QNAME, InternalLspError.QNAME,
        AdminLspError.QNAME, PreemptedLspError.QNAME, RsvpLspError.QNAME);

    private final LogBudget log = new LogBudget();
    private final PathNodes paths = new PathNodes();
    private final Memo<InetAddress, String> addresses = new Memo<>(14, Addresses::text);
    private final Memo<Switch, ContainerNode> switches = new Memo<>(12, Switch::build);
    /** Most LSPs get the same from the extensions, so it is converted once. */
    private final Memo<Lsp, List<DataContainerChild>> additions;

    public LspEntries(BindingNormalizedNodeSerializer codec) {
        var path = DATABASE.child(Lsp.class, ANY_KEY);
        additions = new Memo<>(8, lsp -> ((MapEntryNode) codec.toNormalizedDataObject(path, lsp).node()).body().stream()
            .filter(child -> !KEY.keySet().contains(child.name().getNodeType())).toList());
    }

    private static NodeIdentifier name(String localName) {
        return Nodes.name(Lsp.QNAME, localName);
    }

    public NodeIdentifierWithPredicates key(LspInstanceId id) {
        return NodeIdentifierWithPredicates.of(Lsp.QNAME, KEY.<Object>instantiateWithValues(Uint32.valueOf(id.plspId()),
            addresses.of(id.pcc()), Uint16.valueOf(id.lspId())));
    }

    public MapEntryNode entry(LspState state, Registry registry) {
        var lsp = state.lsp();
        var key = key(state.key());
        var entry = Nodes.entry(key).common(ADMIN_STATE, lsp.has(LspObject.ADMIN_UP))
            .commonIf(OPERATIONAL_STATE, YangValues.child(OperationalState.forValue(lsp.state()),
                OperationalState::getName))
            .child(switches.of(new Switch(DELEGATED, lsp.has(LspObject.DELEGATE),
                state.srpId() > MAX_SRP_ID ? 0 : state.srpId())))
            .child(switches.of(new Switch(INITIATION, lsp.has(LspObject.CREATED_BY_PCE), 0)))
            .commonIf(PST, Optional.ofNullable(SETUP_TYPES.get(state.setupType()))).child(paths.path(state));
        for (NodeIdentifier part : List.of(PLSP_ID, PCC_ID, LSP_ID)) {
            entry.common(part, key.getValue(part.getNodeType()));
        }
        state.name().ifPresent(name -> entry.own(NAME, name));
        lsp.tlvs().first(LspIdentifiers.class).ifPresent(ids -> entry.common(SOURCE, addresses.of(ids.sender()))
            .common(DESTINATION, addresses.of(ids.endpoint())).common(TUNNEL_ID, Uint16.valueOf(ids.tunnelId()))
            .common(EXTENDED_TUNNEL_ID, addresses.of(ids.extendedTunnelId())));
        entry.commonIf(LAST_ERROR, lsp.tlvs().first(LspErrorCode.class).map(LspErrorCode::code)
            .map(code -> code >= 0 && code < ERRORS.size() ? ERRORS.get(code) : UnknownLspError.QNAME));
        if (!state.history().isEmpty()) {
            entry.child(PathNodes.history(state.history()));
        }

        var added = new LspBuilder();
        if (!state.associations().isEmpty()) {
            added.setAssociationList(AssociationEntries.ofLsp(state));
        }
        if (state.outage().isPresent()) {
            added.addAugmentation(new Lsp3Builder().setOutage(OutageModel.of(state.outage())).build());
        }
        registry.map(state, added);
        add(added.withKey(ANY_KEY).build(), entry);
        return entry.build();
    }

    /** A part whose model the controller has not loaded, or not yet, costs only that part. */
    private void add(Lsp parts, Nodes<MapEntryNode> entry) {
        if (Contained.run(() -> additions.of(parts).forEach(entry::child)).isPresent()) {
            additions.of(new LspBuilder().withKey(ANY_KEY).setAssociationList(parts.getAssociationList()).build())
                .forEach(entry::child);
            parts.augmentations().values().forEach(part -> Contained.run(() ->
                additions.of(new LspBuilder().withKey(ANY_KEY).addAugmentation(part).build()).forEach(entry::child))
                .filter(failure -> log.allows())
                .ifPresent(failure -> LOG.error("An LSP is shown without {}", part.implementedInterface(), failure)));
        }
    }

    /** A container with an {@code enabled} leaf, and the SRP id unless that is 0. */
    private record Switch(NodeIdentifier name, boolean enabled, long srpId) {
        ContainerNode build() {
            var container = Nodes.container(name).common(ENABLED, enabled);
            return (srpId == 0 ? container : container.common(SRP_ID, Uint32.valueOf(srpId))).build();
        }
    }
}
