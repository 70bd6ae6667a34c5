/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindLspsInput1Builder;

/** The value of {@code --router}: a node's id, or an address. */
record RouterChoice(String typed, NetworkNames names) {
    /** A null leaves the search as it is. */
    FindLspsInputBuilder narrow(FindLspsInputBuilder search) throws IOException {
        if (typed == null) {
            return search;
        }
        var addresses = names.addresses(typed);
        return InetAddresses.isInetAddress(typed) ? search.setPccId(addresses.get(0))
            : search.addAugmentation(new FindLspsInput1Builder().setHeadEnd(typed).build());
    }

    /** For when nothing was found. A router that has LSPs need not be in the network, nor have a session. */
    void requireKnown(PceClient pce) throws IOException {
        if (typed != null && InetAddresses.isInetAddress(typed) && names.nodeAt(typed).isEmpty()
                && PeersCommand.peers(pce).stream().map(peer -> InetAddresses.forString(Text.address(peer.getAddr())))
                    .noneMatch(InetAddresses.forString(typed)::equals)) {
            throw names.unknownRouter(typed);
        }
    }
}
