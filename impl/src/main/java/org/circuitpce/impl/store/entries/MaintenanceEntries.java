/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.stored.DisplacedPath;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.northbound.model.MoveModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.HeldPaths1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.held.paths.DisplacedLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.held.paths.DisplacedLspBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.held.paths.DisplacedLspKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.Maintenance;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.MaintenanceBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.MaintenanceKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.maintenance.StateBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.maintenance.state.Progress;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.maintenance.state.ProgressBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.maintenance.state.progress.LspBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The state of a maintenance, and the stored form of where its LSPs were; see {@code circuit-pce-routing}. */
public final class MaintenanceEntries {
    private MaintenanceEntries() {
    }

    public static InstanceIdentifier<Maintenance> path(String name) {
        return PceEntries.PATH.augmentation(Pce1.class).child(Maintenance.class, new MaintenanceKey(name));
    }

    public static InstanceIdentifier<DisplacedLsp> path(DisplacedPath record) {
        return HeldPathEntries.PATH.augmentation(HeldPaths1.class).child(DisplacedLsp.class, key(record));
    }

    private static DisplacedLspKey key(DisplacedPath record) {
        return new DisplacedLspKey(record.maintenance(), record.key().name(), YangValues.address(record.key().pcc()));
    }

    public static Maintenance entry(MaintenanceState state) {
        return new MaintenanceBuilder().setName(state.name()).setState(new StateBuilder()
            .setUnknownElement(state.unknown().isEmpty() ? null : Set.copyOf(state.unknown()))
            .setDisplaced(Uint32.valueOf(state.displaced()))
            .setProgress(state.progress().map(MaintenanceEntries::progress).orElse(null)).build()).build();
    }

    public static DisplacedLsp entry(DisplacedPath record) {
        return new DisplacedLspBuilder().withKey(key(record)).setSequence(Uint32.valueOf(record.sequence()))
            .setLinks(HeldPathEntries.encode(record.origin().links()))
            .setHops(record.origin().hops()).build();
    }

    private static Progress progress(MaintenanceState.Progress progress) {
        return new ProgressBuilder().setCommand(Progress.Command.ofName(EnumNames.of(progress.command())))
            .setRunning(progress.running()).setRemaining(Uint32.valueOf(progress.remaining()))
            .setMoved(Uint32.valueOf(progress.moved())).setNotMoved(Uint32.valueOf(progress.notMoved()))
            .setLsp(progress.left().stream().map(result -> new LspBuilder(MoveModel.of(result)).build()).toList())
            .build();
    }

    /** An entry that someone has damaged names no place to go back to. */
    static List<DisplacedPath> read(HeldPaths stored, Memo<String, LinkRef> known) {
        return Stream.ofNullable(stored.augmentation(HeldPaths1.class))
            .flatMap(root -> root.nonnullDisplacedLsp().values().stream())
            .flatMap(entry -> YangValues.parse(entry.getPccId()).map(pcc -> new HeldKey(pcc, entry.getName()))
                .map(key -> new DisplacedPath(entry.getMaintenance(), key,
                    new Placement(HeldPathEntries.links(key, entry.getLinks(), known),
                        Objects.toString(entry.getHops(), "")),
                    YangValues.child(entry.getSequence(), Uint32::toJava).orElse(0L))).stream())
            .filter(record -> !record.origin().links().isEmpty()).toList();
    }
}
