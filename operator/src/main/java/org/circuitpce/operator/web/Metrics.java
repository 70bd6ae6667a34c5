/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.web;

import com.google.common.collect.Streams;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.SummarySnapshot;
import io.prometheus.metrics.model.snapshots.Unit;
import java.io.IOException;
import java.util.stream.Stream;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatistics;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatisticsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatisticsOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetDiskSpace;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetDiskSpaceInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetStatisticsOutput1;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The PCE's statistics for Prometheus, read anew for each scrape. */
final class Metrics {
    static final String PREFIX = "circuit_pce_";

    private static final Logger LOG = LoggerFactory.getLogger(Metrics.class);

    private final PceClient pce;

    Metrics(PceClient pce) {
        this.pce = pce;
    }

    MetricSnapshots read() {
        return new MetricSnapshots(Streams.concat(ofPce().stream(), ofDisk(), BgpMetrics.read(pce)).toList());
    }

    private MetricSnapshots ofPce() {
        try {
            var now = pce.call(GetStatistics.class, new GetStatisticsInputBuilder().build());
            return new MetricSnapshots(Stream.concat(of(now).stream(), TroubleMetrics.of(now)).toList());
        } catch (IOException e) {
            LOG.debug("There are no statistics", e);
            return MetricSnapshots.of(up(0));
        }
    }

    /** These are the asked member's own. */
    private Stream<MetricSnapshot> ofDisk() {
        try {
            var disk = pce.call(GetDiskSpace.class, new GetDiskSpaceInputBuilder().build());
            return Stream.of(gauge("disk_free_bytes", "Room for this member's datastore", disk.getFree()),
                gauge("disk_needed_bytes", "With less room than this, nothing is stored", disk.getNeeded()),
                gauge("disk_low", "1 if the room is near that", disk.getLow() ? 1 : 0));
        } catch (IOException e) {
            LOG.debug("The disk space is not known", e);
            return Stream.empty();
        }
    }

    private static MetricSnapshots of(GetStatisticsOutput now) {
        var lsps = GaugeSnapshot.builder().name(PREFIX + "lsps").help("LSPs by the state that their router reports");
        now.nonnullLsps().forEach(state -> lsps.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
            .labels(Labels.of("state", state.getState().getName())).value(state.getCount().doubleValue()).build()));
        var updates = CounterSnapshot.builder().name(PREFIX + "updates").help("Updates sent, by their trigger");
        now.nonnullUpdates().forEach(sent -> updates.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
            .labels(Labels.of("trigger", sent.getTrigger())).value(sent.getCount().doubleValue()).build()));
        var health = now.augmentationOrElseThrow(GetStatisticsOutput1.class);
        return MetricSnapshots.of(up(1), lsps.build(), updates.build(),
            gauge("cannot_commit", "1 while commits fail or hang, so that no path is sent",
                health.getCannotCommit() == null ? 0 : 1),
            gauge("problems", "Entries under /circuit-pce:pce/problems", health.getProblems()),
            gauge("sessions", "PCEP sessions that are up", now.getSessions()),
            gauge("broken_lsps", "LSPs that have a violation or an outage", now.getBroken()),
            gauge("blocked_lsps", "Broken LSPs whose flags forbid the repair", now.getBlocked()),
            gauge("datastore_backlog", "Changes that wait for the datastore", now.getDatastoreBacklog()),
            gauge("datastore_lag_seconds", "The age of the oldest change that waits for the datastore",
                Unit.millisToSeconds(now.getDatastoreLag().longValue())),
            CounterSnapshot.builder().name(PREFIX + "examinations").help("How often an LSP was judged")
                .dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                    .value(now.getExaminations().doubleValue()).build()).build(),
            SummarySnapshot.builder().name(PREFIX + "computation_seconds").help("Searches for paths")
                .dataPoint(SummarySnapshot.SummaryDataPointSnapshot.builder().count(now.getComputations().longValue())
                    .sum(now.getComputationTime().doubleValue() / 1e6).build()).build());
    }

    private static MetricSnapshot up(int value) {
        return gauge("up", "1 if a PCE runs on this or another member", value);
    }

    static MetricSnapshot gauge(String name, String help, Number value) {
        return GaugeSnapshot.builder().name(PREFIX + name).help(help)
            .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder().value(value.doubleValue()).build()).build();
    }
}
