/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.ExcludeRoute;
import org.circuitpce.api.object.IncludeRoute;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.SrAlgorithm;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Itinerary;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.Place;
import org.circuitpce.impl.path.Protection;

/** The constraints of a report or request as the router wrote them, so that an update can repeat them. */
public record Attributes(List<PcepObject> objects) {
    public static final Attributes NONE = new Attributes(List.of());
    /** The order of RFC 5440, section 6.5, and RFC 5521, section 2.1. */
    private static final List<Class<? extends ObjectBody>> KINDS =
        List.of(Lspa.class, Bandwidth.class, Metric.class, IncludeRoute.class, ExcludeRoute.class);

    public Attributes {
        objects = List.copyOf(objects);
    }

    /**
     * Keeps the first object of each kind, a requested bandwidth before an existing one, and the first bound and the
     * first value of each metric (RFC 5440, section 7.8).
     */
    public static Attributes of(List<PcepObject> candidates) {
        if (isInOrder(candidates)) {
            return new Attributes(candidates);
        }
        var kept = new ArrayList<PcepObject>();
        var metrics = new HashSet<Integer>();
        for (var kind : KINDS) {
            candidates.stream().filter(object -> kind.isInstance(object.body()))
                .sorted(Comparator.comparingInt(object -> object.body().objectType()))
                .limit(kind == Metric.class ? Long.MAX_VALUE : 1)
                .filter(object -> !(object.body() instanceof Metric metric)
                    || metrics.add(2 * metric.metricType() + (metric.bound() ? 1 : 0))).forEach(kept::add);
        }
        return new Attributes(kept);
    }

    /** Whether they are attributes, one of a kind at most, as most routers send them. */
    private static boolean isInOrder(List<PcepObject> objects) {
        int last = -1;
        for (PcepObject object : objects) {
            int kind = KINDS.indexOf(object.body().getClass());
            if (kind <= last) {
                return false;
            }
            last = kind;
        }
        return true;
    }

    static boolean isAttribute(ObjectBody body) {
        return KINDS.contains(body.getClass());
    }

    public <T extends ObjectBody> Stream<T> all(Class<T> kind) {
        return objects.stream().map(PcepObject::body).filter(kind::isInstance).map(kind::cast);
    }

    public Optional<Lspa> lspa() {
        return !objects.isEmpty() && objects.get(0).body() instanceof Lspa lspa ? Optional.of(lspa) : Optional.empty();
    }

    public Optional<PathRecomputation> recomputation() {
        return lspa().flatMap(lspa -> lspa.tlvs().first(PathRecomputation.class));
    }

    /** In bits per second. */
    public long bandwidth() {
        long sum = 0;
        for (PcepObject object : objects) {
            sum += object.body() instanceof Bandwidth bandwidth ? Bandwidths.bits(bandwidth.bytesPerSecond()) : 0;
        }
        return sum;
    }

    /** Metrics of a type that is not known are passed over. */
    public Constraints.Builder constraints(int setupType) {
        var builder = Constraints.builder(setupType).bandwidth(bandwidth());
        lspa().ifPresent(lspa -> builder.protection(Protection.of(lspa))
            .affinity(new Affinity(lspa.excludeAny(), lspa.includeAny(), lspa.includeAll()))
            .algorithm(lspa.tlvs().first(SrAlgorithm.class).map(SrAlgorithm::required).orElse(0)));
        if (objects.stream().allMatch(object -> object.body() instanceof Lspa || object.body() instanceof Bandwidth)) {
            return builder;
        }
        all(Metric.class).filter(metric -> !metric.bound())
            .flatMap(metric -> Measure.ofMetricType(metric.metricType()).stream()).findFirst()
            .ifPresent(builder::objective);
        all(Metric.class).filter(Metric::bound).forEach(metric -> {
            Measure.ofMetricType(metric.metricType()).ifPresent(kind -> builder.bound(kind, (long) metric.value()));
            if (metric.metricType() == Metric.SID_DEPTH && setupType != SetupType.RSVP_TE) {
                builder.maxSids((int) metric.value());
            }
        });
        return builder.itinerary(itinerary());
    }

    private Itinerary itinerary() {
        var waypoints = all(IncludeRoute.class).flatMap(iro -> iro.hops().stream())
            .flatMap(hop -> Place.of(hop.subobject())
                .map(place -> new Itinerary.Waypoint(place, !hop.loose())).stream()).toList();
        var excluded = places(false);
        var shunned = places(true);
        return waypoints.isEmpty() && excluded.isEmpty() && shunned.isEmpty() ? Itinerary.NONE
            : new Itinerary(waypoints, excluded, shunned);
    }

    private List<Place> places(boolean optional) {
        return all(ExcludeRoute.class).flatMap(xro -> xro.hops().stream()).filter(hop -> hop.loose() == optional)
            .flatMap(hop -> Place.of(hop.subobject()).stream()).toList();
    }

    /** Whether the object asks for something that {@link #constraints} passes over. */
    static boolean isBeyondUs(ObjectBody body) {
        if (body instanceof Metric metric) {
            return metric.metricType() != Metric.SID_DEPTH && Measure.ofMetricType(metric.metricType()).isEmpty();
        }
        if (body instanceof IncludeRoute iro) {
            return iro.hops().stream().anyMatch(hop -> Place.of(hop.subobject()).isEmpty());
        }
        return body instanceof ExcludeRoute xro
            && xro.hops().stream().anyMatch(hop -> !hop.loose() && Place.of(hop.subobject()).isEmpty());
    }
}
