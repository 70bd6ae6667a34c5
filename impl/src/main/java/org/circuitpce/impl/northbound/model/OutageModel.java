/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import java.util.Optional;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.outage.state.Outage;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.outage.state.OutageBuilder;

/** An outage as {@code circuit-pce-events} has it. */
public final class OutageModel {
    private OutageModel() {
    }

    /** Null for none, as a builder wants it. */
    public static Outage of(Optional<org.circuitpce.api.service.Outage> outage) {
        return outage.map(found -> new OutageBuilder().setCause(Outage.Cause.ofName(EnumNames.of(found.cause())))
            .setDetail(found.detail()).setSince(YangValues.time(found.since())).build()).orElse(null);
    }
}
