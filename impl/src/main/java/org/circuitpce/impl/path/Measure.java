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
import org.circuitpce.impl.topology.LinkRef;
import org.circuitpce.impl.topology.TeLink;
import org.circuitpce.impl.topology.TeTopology;

/** A metric that adds up along a path. */
public enum Measure {
    IGP(Metric.IGP, "IGP metric"), TE(Metric.TE, "TE metric"), DELAY(Metric.DELAY, "delay"),
    HOPS(Metric.HOP_COUNT, "hop count");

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

    public long of(TeLink link) {
        return switch (this) {
            case IGP -> link.igpMetric();
            case TE -> link.teMetric();
            case DELAY -> link.delay();
            case HOPS -> 1;
        };
    }

    /** The sum along the links, over the worst branch where they fork; absent if one is not in the topology. */
    public OptionalLong along(List<LinkRef> links, TeTopology topology) {
        var worst = new HashMap<String, Long>();
        long total = 0;
        for (LinkRef ref : links) {
            int index = topology.indexOf(ref);
            if (index == TeTopology.NONE) {
                return OptionalLong.empty();
            }
            total = worst.merge(ref.destination(), worst.getOrDefault(ref.source(), 0L) + of(topology.link(index)),
                Math::max);
        }
        return OptionalLong.of(total);
    }
}
