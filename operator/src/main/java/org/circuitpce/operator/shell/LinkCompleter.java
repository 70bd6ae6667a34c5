/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.Network1;

@Service
public final class LinkCompleter extends NetworkCompleter {
    @Override
    Stream<String> ids(Network network) {
        return Stream.ofNullable(network.augmentation(Network1.class))
            .flatMap(links -> links.nonnullLink().keySet().stream()).map(key -> key.getLinkId().getValue());
    }
}
