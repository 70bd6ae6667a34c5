/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.operator.client.PceClient;
import org.circuitpce.operator.client.RefusedException;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Circuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuitInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuitOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.PreviewCircuitOutput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.PreviewCircuitOutput1Builder;

/**
 * What an order or an edit would come to.
 *
 * @param objection why it should not be stored without a second thought
 */
record CircuitPreview(String text, Optional<String> objection) {
    /** The PCE takes such an order, and keeps trying. */
    private static final Set<String> MAY_PASS = Set.of("no-path", "no-topology");

    static CircuitPreview of(PceClient pce, Circuit order, NetworkNames names) throws IOException {
        var input = new PreviewCircuitInputBuilder(order).setName(order.getName())
            .addAugmentation(ServiceLeaves.previewInput(order));
        TransitLeaves.previewInput(order).ifPresent(input::addAugmentation);
        Optional.ofNullable(order.augmentation(Circuit1.class)).ifPresent(input::fieldsFrom);
        try {
            return of(pce.call(PreviewCircuit.class, input.build()), names);
        } catch (RefusedException e) {
            if (!MAY_PASS.contains(e.appTag())) {
                throw e;
            }
            var why = names.inText(e.getMessage());
            return new CircuitPreview(why + "\n", Optional.of(why));
        }
    }

    private static CircuitPreview of(PreviewCircuitOutput preview, NetworkNames names) {
        var detail = Optional.ofNullable(preview.getDetail()).map(names::inText);
        var service = Objects.requireNonNullElse(preview.augmentation(PreviewCircuitOutput1.class),
            new PreviewCircuitOutput1Builder().build());
        var shared = Optional.of(ServiceLeaves.shared(service)).filter(risks -> !risks.isEmpty())
            .map(risks -> "One failure would cut both paths at: " + String.join(", ", risks));
        var objection = Boolean.TRUE.equals(preview.getEditBlocked())
            ? "Its flags forbid the move that this needs, so it would not be applied"
            : service.getInterruption() == null ? null : "This stops the service, since " + service.getInterruption();
        return new CircuitPreview(Text.table("Path, Direction, Change, Delay, Links, SIDs", preview.nonnullLsp(),
            lsp -> Arrays.asList(Text.name(lsp.getRole()), Text.name(lsp.getDirection()), Text.name(lsp.getChange()),
                Text.delay(lsp.getDelay()), Text.links(lsp.getLink()), Text.hops(lsp)), "")
            + Streams.concat(shared.stream(), detail.stream(), Stream.ofNullable(objection)).map(line -> line + "\n")
                .collect(Collectors.joining()),
            Optional.ofNullable(objection).map(what -> what + detail.map(why -> ": " + why).orElse("")));
    }
}
