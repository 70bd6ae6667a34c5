/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import com.google.common.base.Joiner;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.TransitSettings;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TransitRole;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BuiltCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuitInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.networks.network.node.Te;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.BuiltCircuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.BuiltCircuit1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.Circuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.InForce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.InForce1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.LabelRoom;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.PreviewCircuitInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.Te1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.TransitPolicy;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.pce.Transit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.pce.transit.Policy;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.pce.transit.PolicyBuilder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

/** What {@code circuit-pce-transit} adds to the settings, to nodes and to orders. */
public final class TransitModel {
    private TransitModel() {
    }

    /** A range of colours that is upside down has none, and that is listed. */
    public static TransitSettings settings(Optional<Pce> pce, List<String> problems) {
        var given = pce.map(root -> root.augmentation(Pce1.class)).map(Pce1::getTransit);
        var usual = TransitSettings.DEFAULT;
        var settings = new TransitSettings(given.map(Transit::getEnabled).orElse(usual.enabled()),
            given.map(Transit::getFirstColor).map(Uint32::toJava).orElse(usual.firstColor()),
            given.map(Transit::getLastColor).map(Uint32::toJava).orElse(usual.lastColor()),
            given.map(Transit::getPoliciesPerRouter).map(Uint16::toJava).orElse(usual.perRouter()));
        if (settings.firstColor() > settings.lastColor()) {
            problems.add("transit/first-color: is above last-color, so no transit policy can be made");
        }
        return settings;
    }

    public static TransitRole role(Te node) {
        var given = YangValues.child(node.augmentation(Te1.class), Te1::getTransit);
        return TransitRole.configured(given.map(found -> found.getEnabled()).orElse(true),
            given.map(found -> found.getBindingLabels()).filter(labels -> labels.getStart() != null
                && labels.getSize() != null)
                .map(labels -> new Srgb.Range(labels.getStart().getValue().intValue(), labels.getSize().intValue())));
    }

    static int extraLabels(Circuit order) {
        return extraLabels(order.augmentation(Circuit1.class));
    }

    static int extraLabels(PreviewCircuitInput order) {
        return extraLabels(order.augmentation(PreviewCircuitInput1.class));
    }

    static int extraLabels(BuiltCircuit stored) {
        return extraLabels(stored.augmentation(BuiltCircuit1.class));
    }

    private static int extraLabels(LabelRoom terms) {
        return YangValues.child(terms, LabelRoom::getExtraLabels).map(Uint8::intValue).orElse(0);
    }

    public static Optional<BuiltCircuit1> stored(CircuitSpec spec) {
        return extraLabelsOf(spec).map(labels -> new BuiltCircuit1Builder().setExtraLabels(labels).build());
    }

    static Optional<InForce1> inForce(CircuitSpec spec) {
        return extraLabelsOf(spec).map(labels -> new InForce1Builder().setExtraLabels(labels).build());
    }

    private static Optional<Uint8> extraLabelsOf(CircuitSpec spec) {
        return Optional.of(spec.extraLabels()).filter(labels -> labels > 0).map(Uint8::valueOf);
    }

    public static Policy entry(TransitState policy) {
        return new PolicyBuilder().setNode(policy.node()).setColor(Uint32.valueOf(policy.color()))
            .setEndpoint(YangValues.address(policy.endpoint()))
            .setBindingLabel(policy.label().map(Uint32::valueOf).orElse(null))
            .setLink(RouteModel.leafList(policy.links())).setStack(Joiner.on(' ').join(policy.stack()))
            .setState(TransitPolicy.State.ofName(EnumNames.of(policy.status())))
            .setDetail(policy.detail().orElse(null)).setPaths(Uint32.valueOf(policy.paths())).build();
    }
}
