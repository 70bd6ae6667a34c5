/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/** A metric that adds up along a path. */
public enum Measure {
    IGP(Metric.IGP, "IGP metric"), TE(Metric.TE, "TE metric"), DELAY(Metric.DELAY, "delay"),
    HOPS(Metric.HOP_COUNT, "hop count"), MIN_DELAY(Metric.MIN_DELAY, "minimum delay");

    private final int metricType;
    private final String label;

    Measure(int metricType, String label) {
        this.metricType = metricType;
        this.label = label;
    }

    public static Optional<Measure> ofMetricType(int type) {
        return Stream.of(values()).filter(measure -> measure.metricType == type).findFirst();
    }

    public int metricType() {
        return metricType;
    }

    public String label() {
        return label;
    }

    /** Whether a link need not state it. */
    public boolean isDelay() {
        return this == DELAY || this == MIN_DELAY;
    }

    /** With its unit, if it has one. */
    public String text(long value) {
        return value + (isDelay() ? " microseconds" : "");
    }

    public long of(TeLink link) {
        return switch (this) {
            case IGP -> link.igpMetric();
            case TE -> link.teMetric();
            case DELAY -> link.delay();
            case MIN_DELAY -> link.minDelay();
            case HOPS -> 1;
        };
    }

    /** The sum along the links, over the worst branch where they fork; absent if one is not in the topology. */
    public OptionalLong along(List<LinkRef> links, TeTopology topology) {
        return indexes(links, topology).map(path -> OptionalLong.of(along(path, topology)))
            .orElse(OptionalLong.empty());
    }

    private long along(int[] links, TeTopology topology) {
        long total = 0;
        for (int i = 0; i < links.length; i++) {
            if (i > 0 && topology.source(links[i]) != topology.destination(links[i - 1])) {
                return overWorstBranch(links, topology);
            }
            total += of(topology.link(links[i]));
        }
        return total;
    }

    private long overWorstBranch(int[] links, TeTopology topology) {
        var worst = new HashMap<Integer, Long>();
        long total = 0;
        for (int link : links) {
            total = worst.merge(topology.destination(link),
                worst.getOrDefault(topology.source(link), 0L) + of(topology.link(link)), Math::max);
        }
        return total;
    }

    public static Optional<PathDescription.Metrics> allAlong(List<LinkRef> links, TeTopology topology) {
        return indexes(links, topology).map(path -> new PathDescription.Metrics(IGP.along(path, topology),
            TE.along(path, topology), DELAY.along(path, topology), HOPS.along(path, topology)));
    }

    private static Optional<int[]> indexes(List<LinkRef> links, TeTopology topology) {
        var indexes = new int[links.size()];
        for (int i = 0; i < indexes.length; i++) {
            indexes[i] = topology.indexOf(links.get(i));
            if (indexes[i] == TeTopology.NONE) {
                return Optional.empty();
            }
        }
        return Optional.of(indexes);
    }
}
