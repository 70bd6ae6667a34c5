/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.BgpPeers;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.Peer;

@Service
@Command(scope = "pce", name = "bgp-peers", description = "Lists the BGP-LS peers and what they have told.")
public final class BgpPeersCommand extends PceCommand {
    @Override
    String run(PceClient pce) throws IOException {
        return Text.table("Peer, AS, Session, Since, Table, Nodes, Links, Prefixes, SRv6 SIDs, Malformed, Last error",
            BgpPeers.of(pce), BgpPeersCommand::row, "No BGP-LS peer is configured.");
    }

    private static List<?> row(Peer peer) {
        var state = peer.getState();
        return Arrays.asList(Text.address(peer.getAddress()), peer.getRemoteAs().getValue(),
            state.getSession().getName(), state.getSince().getValue().replaceFirst("\\.\\d+", ""),
            state.getTable().getName(), state.getNodes().getValue(), state.getLinks().getValue(),
            state.getPrefixes().getValue(), state.getSrv6Sids().getValue(), state.getMalformed().getValue(),
            Objects.toString(state.getLastError(), ""));
    }
}
