/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import java.util.List;
import java.util.Map;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.ViolationReason;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.violation.list.Violation;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.violation.list.ViolationBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.violation.list.ViolationKey;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;

/** Violations as {@code pcep-circuit-style} lists them. */
public final class ViolationModel {
    private ViolationModel() {
    }

    public static Map<ViolationKey, Violation> of(List<org.circuitpce.api.service.Violation> violations) {
        return violations.stream().map(violation -> new ViolationBuilder()
            .setReason(ViolationReason.ofName(violation.reason().yangName())).setDetail(violation.detail())
            .setSince(YangValues.time(violation.since())).build()).collect(BindingMap.toOrderedMap());
    }
}
