/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.api.service.Outage;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.LspDirectory;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetStatisticsOutput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetStatisticsOutput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.get.statistics.output.CircuitsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.get.statistics.output.OutagesBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitStatus;
import org.opendaylight.yangtools.yang.common.Uint32;

/** What {@code circuit-pce-events} adds to the statistics. A count of nought is there too. */
final class TroubleCounts {
    private TroubleCounts() {
    }

    static GetStatisticsOutput1 of(List<CircuitState> circuits, LspDirectory lsps) {
        var statuses = HashMultiset.create(Lists.transform(circuits, CircuitState::status));
        var causes = HashMultiset.create(lsps.all().flatMap(lsp -> lsp.outage().stream()).map(Outage::cause).toList());
        return new GetStatisticsOutput1Builder()
            .setCircuits(Stream.of(CircuitState.Status.values()).map(status -> new CircuitsBuilder()
                .setStatus(CircuitStatus.ofName(EnumNames.of(status)))
                .setCount(Uint32.valueOf(statuses.count(status))).build()).toList())
            .setOutages(Stream.of(Outage.Cause.values()).map(cause -> new OutagesBuilder()
                .setCause(EnumNames.of(cause)).setCount(Uint32.valueOf(causes.count(cause))).build()).toList())
            .setStale(Uint32.valueOf(lsps.all().filter(lsp -> lsp.reported() && lsp.stale()).count())).build();
    }
}
