/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.net.InetAddress;
import org.circuitpce.impl.bgpls.speaker.PeerStatus;
import org.circuitpce.impl.bgpls.speaker.SpeakerStatus;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.store.writer.Transaction;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.AsNumber;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.TcpPort;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.BgpLs;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.BgpLsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.Peer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.PeerBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.peer.State;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.peer.StateBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv4AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Counter64;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Gauge32;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** The speaker and its peers, under {@code /circuit-pce:pce/bgp-ls}. */
public final class BgpEntries {
    public static final InstanceIdentifier<BgpLs> PATH = PceEntries.PATH.augmentation(Pce1.class).child(BgpLs.class);

    private BgpEntries() {
    }

    public static void write(Transaction transaction, SpeakerStatus status) {
        status.local().ifPresentOrElse(local -> transaction.put(PATH, new BgpLsBuilder().setLocalAs(as(local.as()))
            .setRouterId(identifier(local.identifier()))
            .setPeer(status.peers().stream().map(BgpEntries::peer).collect(BindingMap.toMap())).build()),
            () -> transaction.delete(PATH));
    }

    private static Peer peer(PeerStatus peer) {
        var state = new StateBuilder().setSession(State.Session.ofName(EnumNames.of(peer.session())))
            .setSince(YangValues.time(peer.since())).setTable(State.Table.ofName(EnumNames.of(peer.table())))
            .setNodes(gauge(peer.routes().nodes())).setLinks(gauge(peer.routes().links()))
            .setPrefixes(gauge(peer.routes().prefixes())).setSrv6Sids(gauge(peer.routes().srv6Sids()))
            .setSessions(counter(peer.counts().sessions())).setUpdates(counter(peer.counts().updates()))
            .setMalformed(counter(peer.counts().malformed())).setIgnored(counter(peer.counts().ignored()))
            .setThrottled(counter(peer.counts().throttled())).setLastError(peer.lastError().orElse(null));
        peer.holdTime().ifPresent(seconds -> state.setHoldTime(Uint16.valueOf(seconds)));
        peer.opening().ifPresent(opening -> {
            state.setIdentifier(identifier(opening.identifier()));
            opening.restartTime().ifPresent(seconds -> state.setRestartTime(Uint16.valueOf(seconds)));
        });
        var settings = peer.settings();
        return new PeerBuilder().setAddress(YangValues.address(settings.address())).setRemoteAs(as(settings.as()))
            .setPort(new TcpPort(Uint16.valueOf(settings.port()))).setPassive(settings.passive())
            .setState(state.build()).build();
    }

    private static AsNumber as(long number) {
        return new AsNumber(Uint32.valueOf(number));
    }

    private static Ipv4AddressNoZone identifier(InetAddress address) {
        return new Ipv4AddressNoZone(Addresses.text(address));
    }

    private static Gauge32 gauge(int value) {
        return new Gauge32(Uint32.valueOf(value));
    }

    private static Counter64 counter(long value) {
        return new Counter64(Uint64.valueOf(value));
    }
}
