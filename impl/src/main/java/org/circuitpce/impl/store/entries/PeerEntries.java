/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.net.InetAddress;
import java.util.stream.Collectors;
import org.circuitpce.api.tlv.SpeakerEntityId;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.codec.Registry;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.DialectName;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Session1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pcep.entity.peers.peer.sessions.session.AuthenticationBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Initiator;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Role;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.SessState;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.SyncState;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.Peers;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.Peer;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.PeerBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.PeerKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.peer.CapabilitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.peer.SessionsBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.peer.sessions.Session;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.peer.sessions.SessionBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.peer.sessions.session.AssocTypeListBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.peer.sessions.session.assoc.type.list.AssocTypeBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint8;

/** A router as an entry of {@code peers}. */
public final class PeerEntries {
    private PeerEntries() {
    }

    public static InstanceIdentifier<Peer> path(InetAddress address) {
        return EntityEntry.PATH.child(Peers.class).child(Peer.class, new PeerKey(YangValues.address(address)));
    }

    public static Peer entry(PeerState state, Registry registry, Uptime uptime) {
        var peer = new PeerBuilder().setAddr(YangValues.address(state.address())).setRole(Role.Pcc)
            .setDelegationPref(Uint8.ZERO).setInitiateSession(false).setSessionExists(state.session().isPresent())
            .setDiscontinuityTime(uptime.at(state.countedSince()))
            .setSessionUpTime(state.lastUp().map(uptime::at).orElse(null))
            .setSessionFailTime(state.lastFailedOpening().map(uptime::at).orElse(null))
            .setSessionFailUpTime(state.lastLost().map(uptime::at).orElse(null))
            .addAugmentation(new Statistics(state.counters(), uptime.at(state.countedSince())).ofPeer());
        state.open().ifPresent(open -> {
            var capabilities = new CapabilitiesBuilder(EntityEntry.capabilities(open));
            registry.map(open, capabilities);
            peer.setCapabilities(capabilities.build());
            open.srCapability().filter(sr -> !sr.unlimitedDepth())
                .ifPresent(sr -> peer.setMsd(Uint8.valueOf(sr.msd())));
        });
        state.session().ifPresent(session ->
            peer.setSessions(new SessionsBuilder().setSession(BindingMap.of(session(session, uptime))).build()));
        return peer.build();
    }

    private static Session session(PeerState.SessionState state, Uptime uptime) {
        var session = new SessionBuilder().setInitiator(Initiator.Remote).setRole(Role.Pcc)
            .setState(switch (state.phase()) {
                case OPEN_WAIT -> SessState.OpenWait;
                case KEEP_WAIT -> SessState.KeepWait;
                case UP -> SessState.SessionUp;
            })
            .setSessionCreation(uptime.at(state.created())).setStateLastChange(uptime.at(state.phaseSince()))
            .setLocalId(Uint8.valueOf(state.ours().sessionId()))
            .setKeepaliveTimer(Uint8.valueOf(state.ours().keepalive()))
            .setDeadTimer(Uint8.valueOf(state.ours().deadTimer()))
            .setOverloaded(state.overloaded()).setPeerOverloaded(state.peerOverloaded())
            .setLspdbSync(state.sync().map(sync -> SyncState.ofValue(sync.ordinal())).orElse(null))
            .addAugmentation(new Statistics(state.counters(), uptime.at(state.countedSince())).ofSession());
        state.theirs().ifPresent(open -> session.setRemoteId(Uint8.valueOf(open.sessionId()))
            .setPeerKeepaliveTimer(Uint8.valueOf(open.keepalive())).setPeerDeadTimer(Uint8.valueOf(open.deadTimer()))
            .setAssocTypeList(new AssocTypeListBuilder().setAssocType(open.associationTypes().stream().distinct()
                .flatMap(type -> AssociationEntries.identity(type).stream())
                .map(type -> new AssocTypeBuilder().setAt(type).build()).collect(BindingMap.toMap())).build())
            .setSpeakerEntityId(open.tlvs().first(SpeakerEntityId.class).map(tlv -> tlv.id().toText()).orElse(null)));
        if (!state.dialects().isEmpty()) {
            session.addAugmentation(new org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221
                .Session1Builder().setWrittenDialect(state.dialects().stream().map(DialectName::new)
                    .collect(Collectors.toSet())).build());
        }
        var credentials = state.credentials();
        if (credentials.authenticated()) {
            session.addAugmentation(new Session1Builder().setAuthentication(new AuthenticationBuilder()
                .setTcpMd5(YangValues.flag(credentials.md5Key().isPresent()))
                .setCertificateSubject(credentials.subject().orElse(null)).build()).build());
        }
        return session.build();
    }
}
