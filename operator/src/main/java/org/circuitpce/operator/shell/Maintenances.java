/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.Maintenance;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.MaintenanceKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.maintenance.State;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Reads the entries of planned work. */
final class Maintenances {
    private static final InstanceIdentifier<Pce1> ALL = InstanceIdentifier.create(Pce.class).augmentation(Pce1.class);

    private Maintenances() {
    }

    static InstanceIdentifier<Maintenance> path(String name) {
        return ALL.child(Maintenance.class, new MaintenanceKey(name));
    }

    static List<Maintenance> all(PceClient pce) throws IOException {
        return pce.configuration(ALL).stream().flatMap(found -> found.nonnullMaintenance().values().stream())
            .sorted(Comparator.comparing(Maintenance::getName)).toList();
    }

    static Maintenance named(PceClient pce, String name) throws IOException {
        var all = all(pce);
        return all.stream().filter(entry -> entry.getName().equals(name)).findFirst()
            .orElseThrow(() -> Spelling.unknown("maintenance", name, all.stream().map(Maintenance::getName)));
    }

    static Optional<State> state(PceClient pce, String name) throws IOException {
        return pce.state(path(name).child(State.class));
    }

    /** How many LSPs have links to be moved back to. */
    static long displaced(Optional<State> state) {
        return state.map(State::getDisplaced).map(Uint32::toJava).orElse(0L);
    }
}
