/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Pce1;

/** Reads the maintenances. */
final class MaintenanceReader {
    private MaintenanceReader() {
    }

    static List<Maintenance> read(Pce pce) {
        return Stream.ofNullable(pce.augmentation(Pce1.class))
            .flatMap(more -> more.nonnullMaintenance().values().stream())
            .map(entry -> new Maintenance(entry.getName(), Objects.requireNonNullElse(entry.getLink(), Set.of()),
                Objects.requireNonNullElse(entry.getNode(), Set.of())))
            .sorted(Comparator.comparing(Maintenance::name)).toList();
    }
}
