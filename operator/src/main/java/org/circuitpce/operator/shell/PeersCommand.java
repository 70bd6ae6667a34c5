/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.callers.rev270101.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.callers.rev270101.pce.TurnedAway;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Session1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.Capabilities2;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.SyncState;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.Peers;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.Peer;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

@Service
@Command(scope = "pce", name = "peers", description = "Lists the routers and their sessions, and who was turned away.")
public final class PeersCommand extends PceCommand {
    @Override
    String run(PceClient pce) throws IOException {
        var names = NetworkNames.read(pce);
        return Text.table("Router, Session, Sync, Strict path, Recomputation, MSD, Protected by, Node", peers(pce),
            peer -> row(peer, names), "No router has connected.") + turnedAway(pce);
    }

    private static String turnedAway(PceClient pce) throws IOException {
        var callers = pce.state(InstanceIdentifier.create(Pce.class).augmentation(Pce1.class).child(TurnedAway.class))
            .stream().flatMap(found -> found.nonnullCaller().values().stream())
            .sorted(Comparator.comparing(caller -> Text.address(caller.getAddress()))).toList();
        return callers.isEmpty() ? "" : "\n" + Text.table("Turned away, Attempts, Last attempt, Why", callers,
            caller -> List.of(Text.address(caller.getAddress()), caller.getAttempts().getValue(),
                caller.getLastAttempt().getValue().replaceFirst("\\.\\d+", ""), caller.getReason()), "");
    }

    static List<Peer> peers(PceClient pce) throws IOException {
        return pce.state(InstanceIdentifier.create(Pcep.class).child(Entity.class).child(Peers.class)).stream()
            .flatMap(peers -> peers.nonnullPeer().values().stream()).sorted(Comparator.comparing(
                peer -> InetAddresses.toBigInteger(InetAddresses.forString(Text.address(peer.getAddr()))))).toList();
    }

    private static List<?> row(Peer peer, NetworkNames names) {
        var session = peer.nonnullSessions().nonnullSession().values().stream().findFirst();
        var style = Optional.ofNullable(peer.nonnullCapabilities().augmentation(Capabilities2.class))
            .map(Capabilities2::getCircuitStyle);
        return Arrays.asList(Text.address(peer.getAddr()),
            session.map(found -> found.getState().getName().replace("session-", "")).orElse("down"),
            session.map(found -> found.getLspdbSync()).map(SyncState::getName).orElse(""),
            style.map(offer -> offer.getStrictPath() ? "yes" : "no").orElse(""),
            style.map(offer -> offer.getPathRecomputation() ? "yes" : "no").orElse(""), peer.getMsd(),
            session.map(found -> found.augmentation(Session1.class)).map(Session1::getAuthentication)
                .map(by -> by.getCertificateSubject() == null ? "TCP-MD5" : "TLS, " + by.getCertificateSubject())
                .orElse(""), names.nodeAt(Text.address(peer.getAddr())).orElse("not in the network"));
    }
}
