/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.TeLink;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.path.change.NewPath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.path.change.NewPathBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.path.description.Segment;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.path.description.SegmentBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** A path as the {@code path-description} grouping has it; a builder copies it with {@code fieldsFrom}. */
public final class PathModel {
    private PathModel() {
    }

    /** Absent if that of a link is not known. */
    public static Optional<Uint64> delay(PathDescription.Metrics metrics) {
        return Optional.of(metrics.delay()).filter(delay -> delay < TeLink.UNKNOWN_DELAY).map(Uint64::valueOf);
    }

    public static NewPath of(PathDescription path) {
        var builder = new NewPathBuilder().setSegment(path.hops().stream().map(PathModel::segment).toList());
        builder.setLink(links(path));
        path.metrics().ifPresent(metrics -> builder.setIgpMetric(Uint64.valueOf(metrics.igp()))
            .setTeMetric(Uint64.valueOf(metrics.te())).setDelay(delay(metrics).orElse(null))
            .setHopCount(Uint64.valueOf(metrics.hopCount())));
        return builder.build();
    }

    /** As a leaf-list, which is absent rather than empty. */
    public static List<String> links(PathDescription path) {
        return Optional.of(path.links().stream().distinct().toList()).filter(ids -> !ids.isEmpty()).orElse(null);
    }

    public static Segment segment(Hop hop) {
        var builder = new SegmentBuilder().setLoose(YangValues.flag(hop.loose()));
        Hops.address(hop).map(YangValues::address).ifPresent(builder::setAddress);
        if (hop.subobject() instanceof SrSegment segment) {
            segment.label().ifPresent(label -> builder.setLabel(Uint32.valueOf(label)));
        }
        if (hop.subobject() instanceof Srv6Segment segment) {
            segment.sid().map(YangValues::ipv6).ifPresent(builder::setSrv6Sid);
        }
        if (builder.getLabel() == null && builder.getSrv6Sid() == null && builder.getAddress() == null) {
            builder.setOther(Hops.text(hop));
        }
        return builder.build();
    }
}
