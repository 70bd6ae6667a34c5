/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.bgpls.speaker.BgpSettings;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.session.Secret;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.BgpLs;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.Peer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;

/** Reads {@code bgp-ls}. A peer whose settings cannot be used gets no session, and what it told stays. */
final class BgpSettingsReader {
    private final SecurityReader keys;
    private final List<String> problems;

    BgpSettingsReader(SecretFiles files, List<String> problems) {
        this.problems = problems;
        keys = new SecurityReader(files, problems);
    }

    BgpSettings read(Optional<Pce> pce) {
        return pce.map(found -> found.augmentation(Pce1.class)).map(Pce1::getBgpLs).map(this::read)
            .orElse(BgpSettings.OFF);
    }

    private BgpSettings read(BgpLs given) {
        var identifier = Addresses.parse(given.getRouterId().getValue())
            .orElseGet(() -> InetAddresses.fromInteger(0));
        if (identifier.isAnyLocalAddress()) {
            problems.add("bgp-ls/router-id: " + given.getRouterId().getValue() + " cannot identify a speaker; no peer "
                + "gets a session");
        }
        var local = new BgpSettings.Local(given.getLocalAs().getValue().toJava(), identifier,
            given.getHoldTime().toJava());
        var peers = new LinkedHashMap<InetAddress, BgpSettings.PeerSettings>();
        given.nonnullPeer().values().stream().sorted(Comparator.comparing(peer -> peer.getAddress().stringValue()))
            .forEach(peer -> YangValues.parse(peer.getAddress()).filter(address -> !peers.containsKey(address))
                .ifPresentOrElse(address -> peers.put(address, peer(address, peer, local)),
                    () -> problems.add("bgp-ls/peer " + peer.getAddress().stringValue() + ": is no address, or another "
                        + "spelling of one that is listed, and is passed over")));
        return new BgpSettings(local, given.getPort().getValue().toJava(), new BgpSettings.Intake(
            Duration.ofSeconds(given.getQuietTime().toJava()), Duration.ofSeconds(given.getWaitTime().toJava()),
            Duration.ofMillis(given.getBurstTime().toJava()), given.getMaxRoutes().intValue(),
            given.getMaxMessageRate().intValue()), List.copyOf(peers.values()));
    }

    private BgpSettings.PeerSettings peer(InetAddress address, Peer peer, BgpSettings.Local local) {
        var fault = Optional.<String>empty();
        var key = Optional.<Secret>empty();
        try {
            if (peer.getKeyFile() != null) {
                key = Optional.of(keys.md5Key(peer.getKeyFile().getValue()));
            }
        } catch (IOException e) {
            fault = Optional.of(e.getMessage());
        }
        var from = YangValues.parse(peer.getLocalAddress()).filter(own -> Addresses.sameFamily(own, address));
        if (peer.getLocalAddress() != null && from.isEmpty()) {
            fault = Optional.of("its local-address is not an address of its family");
        }
        if (address.isAnyLocalAddress() || address.isMulticastAddress()) {
            fault = Optional.of("that is not the address of one router");
        }
        fault.ifPresent(reason -> problems.add("bgp-ls/peer " + Addresses.text(address) + ": " + reason
            + "; it gets no session"));
        return new BgpSettings.PeerSettings(address,
            YangValues.child(peer.getRemoteAs(), as -> as.getValue().toJava()).orElse(local.as()),
            peer.getPort().getValue().toJava(), peer.getPassive(), from, key,
            fault.isPresent() || local.identifier().isAnyLocalAddress());
    }
}
