/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.engine.spi.PathQuery;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Itinerary;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.Place;
import org.circuitpce.impl.path.Protection;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ComputePathInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.MetricKind;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.speaker.capabilities.SrMpls;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

/** Reads the input of {@code compute-path}. */
final class PathQueryReader {
    private PathQueryReader() {
    }

    static PathQuery read(ComputePathInput input) {
        int setupType = switch (Objects.requireNonNullElse(input.getSetupType(), ComputePathInput.SetupType.SrMpls)) {
            case SrMpls -> SetupType.SR_MPLS;
            case RsvpTe -> SetupType.RSVP_TE;
            case Srv6 -> SetupType.SRV6;
        };
        var constraints = Constraints.builder(setupType)
            .strict(!Boolean.FALSE.equals(input.getStrictPath()))
            .bandwidth(YangValues.child(input.getBandwidth(), YangValues::saturated).orElse(0L))
            .affinity(CircuitModel.affinity(input)).itinerary(itinerary(input));
        YangValues.child(input.getObjective(), PathQueryReader::measure).ifPresent(constraints::objective);
        YangValues.child(input.getProtection(), PathQueryReader::protection).ifPresent(constraints::protection);
        if (setupType != SetupType.RSVP_TE) {
            YangValues.child(input.getMaxSidDepth(), Uint8::intValue).ifPresent(constraints::maxSids);
        }
        input.nonnullBound().values().forEach(bound -> constraints.bound(measure(bound.getMetric()),
            YangValues.child(bound.getLimit(), Uint32::toJava).orElse(Long.MAX_VALUE)));
        return new PathQuery(Objects.toString(input.getSource(), ""), Objects.toString(input.getDestination(), ""),
            constraints.build());
    }

    private static Itinerary itinerary(ComputePathInput input) {
        var excluded = new ArrayList<Place>();
        YangValues.each(input.getExcludeNode()).map(Place.NamedNode::new).forEach(excluded::add);
        YangValues.each(input.getExcludeLink()).map(Place.NamedLink::new).forEach(excluded::add);
        YangValues.each(input.getExcludeSrlg()).map(group -> new Place.RiskGroup(group.toJava()))
            .forEach(excluded::add);
        return new Itinerary(YangValues.each(input.getIncludeNode())
            .map(node -> new Itinerary.Waypoint(new Place.NamedNode(node), false)).toList(), excluded, List.of());
    }

    private static Measure measure(MetricKind kind) {
        return switch (kind) {
            case Te -> Measure.TE;
            case Igp -> Measure.IGP;
            case Delay -> Measure.DELAY;
            case HopCount -> Measure.HOPS;
        };
    }

    private static Protection protection(ComputePathInput.Protection protection) {
        return switch (protection) {
            case UnprotectedPreferred -> Protection.UNPROTECTED_PREFERRED;
            case UnprotectedRequired -> Protection.UNPROTECTED_REQUIRED;
            case ProtectedPreferred -> Protection.PROTECTED_PREFERRED;
            case ProtectedRequired -> Protection.PROTECTED_REQUIRED;
        };
    }
}
