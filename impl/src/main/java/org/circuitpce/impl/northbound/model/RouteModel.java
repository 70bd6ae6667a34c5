/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.BuiltCircuit1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.CircuitRouting;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.circuit.routing.Restoration;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.circuit.routing.RestorationBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.circuit.routing.RouteBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;

/** A circuit's route and restoration as the {@code circuit-routing} grouping has them. */
public final class RouteModel {
    private static final Duration DEFAULT_WAIT = Duration.ofMinutes(5);

    private RouteModel() {
    }

    /** The order with what the grouping, which may be null, adds to it. */
    public static CircuitSpec routed(CircuitSpec spec, CircuitRouting routing) {
        return spec.withRoute(YangValues.child(routing, CircuitRouting::getRoute).map(route -> new CircuitRoute(
            list(route.getWorkingLink()), list(route.getProtectLink()), list(route.getIncludeNode()),
            list(route.getExcludeNode()), list(route.getExcludeLink()),
            YangValues.each(route.getExcludeSrlg()).map(Uint32::toJava).toList(), list(route.getDiverseFrom())))
            .orElse(CircuitRoute.NONE))
            .withRestoration(YangValues.child(routing, CircuitRouting::getRestoration).map(RouteModel::waitToRevert));
    }

    private static Duration waitToRevert(Restoration restoration) {
        return YangValues.child(restoration.getWaitToRevert(), seconds -> Duration.ofSeconds(seconds.toJava()))
            .orElse(DEFAULT_WAIT);
    }

    private static List<String> list(Collection<String> values) {
        return YangValues.each(values).toList();
    }

    public static BuiltCircuit1Builder stored(CircuitSpec spec) {
        var route = spec.route();
        var stored = new BuiltCircuit1Builder().setRestoration(spec.restoration()
            .map(wait -> new RestorationBuilder().setWaitToRevert(Uint32.valueOf(wait.toSeconds())).build())
            .orElse(null));
        return route.equals(CircuitRoute.NONE) ? stored : stored.setRoute(new RouteBuilder()
            .setWorkingLink(leafList(route.working())).setProtectLink(leafList(route.protect()))
            .setIncludeNode(leafList(route.includedNodes())).setExcludeNode(set(route.excludedNodes()))
            .setExcludeLink(set(route.excludedLinks()))
            .setExcludeSrlg(set(route.excludedSrlgs().stream().map(Uint32::valueOf).toList()))
            .setDiverseFrom(set(route.diverseFrom())).build());
    }

    /** Absent rather than empty, and with no value twice. */
    public static List<String> leafList(List<String> values) {
        return Optional.of(values.stream().distinct().toList()).filter(all -> !all.isEmpty()).orElse(null);
    }

    private static <T> Set<T> set(List<T> values) {
        return Optional.of(Set.copyOf(values)).filter(all -> !all.isEmpty()).orElse(null);
    }
}
