/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.stored.EditStep;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BuiltCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.recovery.rev270101.BuiltCircuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.recovery.rev270101.BuiltCircuit1Builder;

/** What {@code circuit-pce-recovery} adds to a built circuit. */
final class EditStepEntries {
    private EditStepEntries() {
    }

    static Optional<BuiltCircuit1> entry(EditStep edit) {
        return edit.equals(EditStep.NONE) ? Optional.empty() : Optional.of(new BuiltCircuit1Builder()
            .setLeaving(edit.leaving().entrySet().stream().map(leg -> leg.getKey().label() + "\t"
            + HeldPathEntries.encode(leg.getValue())).collect(Collectors.joining("\n")))
            .setUnsignalled(edit.unsignalled().isEmpty() ? null : edit.unsignalled().stream().map(Leg::label)
            .collect(Collectors.toSet())).build());
    }

    static EditStep read(BuiltCircuit circuit, Memo<String, LinkRef> known) {
        return Optional.ofNullable(circuit.augmentation(BuiltCircuit1.class)).flatMap(entry -> Words.read(circuit.key(),
            () -> new EditStep(Words.rows(entry.getLeaving(), '\t').collect(Collectors.toMap(parts -> leg(parts.get(0)),
                    parts -> HeldPathEntries.links(circuit.key(), parts.get(1), known))),
                YangValues.each(entry.getUnsignalled()).map(EditStepEntries::leg).collect(Collectors.toSet()))))
                    .orElse(EditStep.NONE);
    }

    private static Leg leg(String label) {
        return Stream.of(Leg.values()).filter(leg -> leg.label().equals(label)).findFirst().orElseThrow();
    }
}
