/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.stream.Stream;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.NetworkId;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.NetworkKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

/** Offers ids from the configured network. */
public abstract class NetworkCompleter extends PceCompleter {
    static final InstanceIdentifier<Network> NETWORK = InstanceIdentifier.create(Networks.class)
        .child(Network.class, new NetworkKey(new NetworkId("te")));

    @Override
    final Stream<String> names(PceClient pce, String typed) throws IOException {
        return pce.configuration(NETWORK).stream().flatMap(this::ids);
    }

    abstract Stream<String> ids(Network network);
}
