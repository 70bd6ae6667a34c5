/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.web;

import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.util.stream.Stream;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetStatisticsOutput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatisticsOutput;

/** The metrics of circuits, outages and routers that are away. */
final class TroubleMetrics {
    private TroubleMetrics() {
    }

    static Stream<MetricSnapshot> of(GetStatisticsOutput statistics) {
        var now = statistics.augmentationOrElseThrow(GetStatisticsOutput1.class);
        var circuits = GaugeSnapshot.builder().name(Metrics.PREFIX + "circuits").help("Circuits by their status");
        now.nonnullCircuits().forEach(each -> circuits.dataPoint(point("status", each.getStatus().getName(),
            each.getCount())));
        var outages = GaugeSnapshot.builder().name(Metrics.PREFIX + "outages")
            .help("LSPs with an outage, by its cause");
        now.nonnullOutages().forEach(each -> outages.dataPoint(point("cause", each.getCause(), each.getCount())));
        return Stream.of(circuits.build(), outages.build(),
            Metrics.gauge("stale_lsps", "LSPs whose router has lost its session", now.getStale()));
    }

    private static GaugeSnapshot.GaugeDataPointSnapshot point(String label, String value, Number count) {
        return GaugeSnapshot.GaugeDataPointSnapshot.builder().labels(Labels.of(label, value)).value(count.doubleValue())
            .build();
    }
}
