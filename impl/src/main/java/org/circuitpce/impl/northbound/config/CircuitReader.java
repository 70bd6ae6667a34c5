/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.circuitpce.impl.northbound.model.RouteModel;
import org.circuitpce.impl.northbound.model.ServiceModel;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Circuit1;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;

/**
 * Reads the ordered circuits. The configuration is read before every change of the topology is handed on, so only the
 * entries that have changed go through the bindings.
 */
final class CircuitReader {
    private static final NodeIdentifier LIST = new NodeIdentifier(Circuit.QNAME);
    private static final YangInstanceIdentifier PATH = YangInstanceIdentifier.of(Pce.QNAME, Circuit.QNAME);

    private final BindingNormalizedNodeSerializer codec;
    private Optional<MapNode> lastList = Optional.empty();
    private Map<NodeIdentifierWithPredicates, Known> known = Map.of();
    private List<CircuitSpec> circuits = List.of();

    CircuitReader(BindingNormalizedNodeSerializer codec) {
        this.codec = codec;
    }

    /** By name. */
    List<CircuitSpec> read(Optional<ContainerNode> pce) {
        var list = pce.flatMap(root -> root.findChildByArg(LIST)).map(MapNode.class::cast);
        if (!list.equals(lastList)) {
            var now = new HashMap<NodeIdentifierWithPredicates, Known>();
            list.stream().flatMap(entries -> entries.body().stream()).forEach(entry -> now.put(entry.name(),
                Optional.ofNullable(known.get(entry.name())).filter(old -> old.entry().equals(entry))
                    .orElseGet(() -> new Known(entry, spec(entry)))));
            known = now;
            lastList = list;
            circuits = now.values().stream().map(Known::spec).sorted(Comparator.comparing(CircuitSpec::name)).toList();
        }
        return circuits;
    }

    private CircuitSpec spec(MapEntryNode entry) {
        var circuit = (Circuit) codec.fromNormalizedNode(PATH.node(entry.name()), entry).getValue();
        return ServiceModel.withTerms(RouteModel.routed(CircuitModel.spec(circuit.getName(), circuit),
            circuit.augmentation(Circuit1.class)), circuit);
    }

    private record Known(MapEntryNode entry, CircuitSpec spec) {
    }
}
