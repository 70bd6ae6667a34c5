/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import java.util.Optional;
import java.util.function.Supplier;
import org.circuitpce.api.service.PceService;
import org.circuitpce.impl.northbound.events.CommandLog;
import org.circuitpce.impl.store.host.Host;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.NotificationPublishService;
import org.opendaylight.mdsal.binding.api.RpcProviderService;

/** What the PCE needs from the controller. */
public record Platform(DataBroker broker, NodeBroker nodes, NotificationPublishService notifications,
        RpcProviderService rpcs, Host host, Journal journal) {
    /** The same, with each command that is registered through it going into the journal. */
    Platform recordingCommands(Supplier<Optional<PceService>> pce) {
        return new Platform(broker, nodes, notifications, new CommandLog(rpcs, nodes.codec(), journal, pce), host,
            journal);
    }
}
