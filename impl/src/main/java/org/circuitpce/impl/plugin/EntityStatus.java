/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.object.Open;
import org.circuitpce.impl.codec.Registry;
import org.circuitpce.impl.datastore.Datastore;
import org.circuitpce.impl.datastore.EntityEntry;
import org.circuitpce.impl.northbound.Configuration;
import org.circuitpce.impl.session.PcepServer;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperStatus;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;

/** Combines the configuration, the listener and the management interfaces into the entity that is shown. */
final class EntityStatus {
    private final Datastore datastore;
    private final Supplier<Registry> registry;
    private Configuration configuration;
    private Optional<PcepServer.Status> server = Optional.empty();
    private boolean managementReady;

    EntityStatus(Datastore datastore, Supplier<Registry> registry, Configuration configuration) {
        this.datastore = datastore;
        this.registry = registry;
        this.configuration = configuration;
    }

    synchronized void configured(Configuration newConfiguration) {
        configuration = newConfiguration;
        show();
    }

    synchronized void serverChanged(PcepServer.Status status) {
        server = Optional.of(status);
        show();
    }

    synchronized void managementChanged(boolean ready) {
        managementReady = ready;
        show();
    }

    synchronized Entity entity() {
        var known = registry.get();
        var ours = new Open(Open.VERSION, 0, 0, 0, configuration.sessions().offer().tlvs(known));
        return EntityEntry.of(configuration.entity(), ours, known, status());
    }

    private OperStatus status() {
        if (server.filter(PcepServer.Status::listening).isPresent()) {
            return configuration.addresses().isEmpty() ? OperStatus.OperStatusGoingDown
                : managementReady ? OperStatus.OperStatusUp : OperStatus.OperStatusGoingUp;
        }
        if (configuration.addresses().isEmpty()) {
            return OperStatus.OperStatusDown;
        }
        return server.filter(status -> !status.problems().isEmpty()).isPresent() ? OperStatus.OperStatusFailed
            : OperStatus.OperStatusGoingUp;
    }

    private void show() {
        datastore.entityChanged(entity(), Stream.concat(configuration.problems().stream(),
            server.stream().flatMap(status -> status.problems().stream())).toList());
    }
}
