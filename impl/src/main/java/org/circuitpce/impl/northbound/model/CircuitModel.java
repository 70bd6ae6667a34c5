/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import java.util.Objects;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Srlg;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BuiltCircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Affinities;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitIntent;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitStatus;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.circuit.intent.PathRecomputationBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.circuit.StateBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.RecomputationFlags;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.network.Node;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.Link;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** A circuit as the {@code circuit-intent} grouping has it, in the configuration and in the store. */
public final class CircuitModel {
    private CircuitModel() {
    }

    public static CircuitSpec spec(String name, CircuitIntent intent) {
        var diversity = switch (Objects.requireNonNullElse(intent.getDisjointness(), CircuitIntent.Disjointness.Link)) {
            case Link -> Diversity.LINK;
            case Node -> Diversity.NODE;
            case Srlg -> Diversity.SRLG;
        };
        return new CircuitSpec(name, intent.requireSource(), intent.requireDestination(),
            intent.requireColor().toJava(),
            intent.getDataplane() == CircuitIntent.Dataplane.Srv6 ? SetupType.SRV6 : SetupType.SR_MPLS,
            YangValues.child(intent.getBandwidth(), YangValues::saturated).orElse(0L),
            !Boolean.FALSE.equals(intent.getBidirectional()),
            intent.getProtection() == CircuitIntent.Protection.OneToOne, diversity,
            YangValues.child(intent.getMaxDelay(), Uint32::toJava), affinity(intent),
            flags(intent.nonnullPathRecomputation()));
    }

    public static BuiltCircuitBuilder stored(CircuitSpec spec) {
        return new BuiltCircuitBuilder().setName(spec.name()).setSource(spec.source())
            .setDestination(spec.destination()).setColor(Uint32.valueOf(spec.color()))
            .setDataplane(spec.setupType() == SetupType.SRV6 ? CircuitIntent.Dataplane.Srv6
                : CircuitIntent.Dataplane.SrMpls)
            .setBandwidth(Uint64.valueOf(spec.bandwidth())).setBidirectional(spec.bidirectional())
            .setProtection(spec.protect() ? CircuitIntent.Protection.OneToOne : CircuitIntent.Protection.None)
            .setDisjointness(spec.diversity().nodes() ? CircuitIntent.Disjointness.Node
                : spec.diversity().srlgs() ? CircuitIntent.Disjointness.Srlg : CircuitIntent.Disjointness.Link)
            .setMaxDelay(spec.maxDelay().map(Uint32::valueOf).orElse(null))
            .setExcludeAny(Uint32.fromIntBits(spec.affinity().excludeAny()))
            .setIncludeAny(Uint32.fromIntBits(spec.affinity().includeAny()))
            .setIncludeAll(Uint32.fromIntBits(spec.affinity().includeAll()))
            .setPathRecomputation(new PathRecomputationBuilder().setPermanent(spec.recomputation().permanent())
                .setForce(spec.recomputation().force()).build());
    }

    public static StateBuilder condition(CircuitState circuit) {
        return new StateBuilder().setStatus(CircuitStatus.ofName(EnumNames.of(circuit.status())))
            .setDetail(circuit.detail().orElse(null)).setEditBlocked(YangValues.flag(circuit.editBlocked()));
    }

    public static PathRecomputation flags(RecomputationFlags flags) {
        return new PathRecomputation(Boolean.TRUE.equals(flags.getPermanent()), Boolean.TRUE.equals(flags.getForce()));
    }

    public static Affinity affinity(Affinities masks) {
        return new Affinity(mask(masks.getExcludeAny()), mask(masks.getIncludeAny()), mask(masks.getIncludeAll()));
    }

    private static int mask(Uint32 groups) {
        return groups == null ? 0 : groups.intValue();
    }
}
