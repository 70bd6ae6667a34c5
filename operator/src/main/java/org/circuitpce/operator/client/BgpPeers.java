/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.client;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.BgpLs;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.Peer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

/** Reads the BGP-LS peers. */
public final class BgpPeers {
    private static final InstanceIdentifier<BgpLs> SPEAKER =
        InstanceIdentifier.create(Pce.class).augmentation(Pce1.class).child(BgpLs.class);

    private BgpPeers() {
    }

    public static boolean areSet(PceClient pce) throws IOException {
        return pce.configuration(SPEAKER).filter(speaker -> !speaker.nonnullPeer().isEmpty()).isPresent();
    }

    /** In the order of their addresses. */
    public static List<Peer> of(PceClient pce) throws IOException {
        return pce.state(SPEAKER).stream()
            .flatMap(speaker -> speaker.nonnullPeer().values().stream()).sorted(Comparator.comparing(
                peer -> InetAddresses.toBigInteger(InetAddresses.forString(peer.getAddress().stringValue()))))
            .toList();
    }
}
