/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.collect.ImmutableSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.spi.FailureImpact;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.circuitpce.impl.northbound.model.PathModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.answers.rev261221.SimulateFailureOutput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailureInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailureOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailureOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.simulate.failure.output.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.simulate.failure.output.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.simulate.failure.output.LspBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The input and output of {@code simulate-failure}. */
final class FailureSimulation {
    private static final long DEFAULT_LIMIT = 10_000;

    private FailureSimulation() {
    }

    static ElementFailure outage(SimulateFailureInput input) {
        return new ElementFailure(Objects.requireNonNullElse(input.getLink(), Set.of()),
            Objects.requireNonNullElse(input.getNode(), Set.of()),
            YangValues.each(input.getSrlg()).map(Uint32::toJava).collect(Collectors.toSet()),
            !Boolean.FALSE.equals(input.getBothDirections()));
    }

    static SimulateFailureOutput output(SimulateFailureInput input, FailureImpact forecast) {
        var budget = new AnswerBudget();
        var links = budget.take(forecast.failedLinks().stream(), Stream::of);
        var circuits = budget.take(forecast.circuits().stream(),
            circuit -> Stream.concat(Stream.of(circuit.name()), circuit.detail().stream()));
        var lsps = budget.take(forecast.lsps().stream()
            .limit(YangValues.child(input.getLimit(), Uint32::toJava).orElse(DEFAULT_LIMIT)),
            fate -> AnswerBudget.texts(fate.lsp()));
        var output = new SimulateFailureOutputBuilder()
            .setFailedLink(links.isEmpty() ? null : ImmutableSet.copyOf(links))
            .setMoved(count(forecast, FailureImpact.Outcome.MOVED))
            .setBlocked(count(forecast, FailureImpact.Outcome.BLOCKED))
            .setNoPath(count(forecast, FailureImpact.Outcome.NO_PATH))
            .setNotControlled(count(forecast, FailureImpact.Outcome.NOT_CONTROLLED))
            .setLsp(lsps.stream().map(FailureSimulation::lsp).toList())
            .setCircuit(circuits.stream().map(circuit ->
                new CircuitBuilder(CircuitModel.condition(circuit).build()).setName(circuit.name()).build()).toList());
        if (budget.isSpent()) {
            output.addAugmentation(new SimulateFailureOutput1Builder().setCutShort(true).build());
        }
        return output.build();
    }

    private static Uint32 count(FailureImpact forecast, FailureImpact.Outcome outcome) {
        return Uint32.valueOf(forecast.lsps().stream().filter(fate -> fate.outcome() == outcome).count());
    }

    private static Lsp lsp(FailureImpact.Fate fate) {
        var lsp = new LspBuilder(LspSearch.reference(fate.lsp()))
            .setOutcome(Lsp.Outcome.ofName(EnumNames.of(fate.outcome())));
        return (fate.outcome() == FailureImpact.Outcome.MOVED ? lsp.setNewLink(PathModel.links(fate.lsp().path()))
            : lsp.setDetail(fate.lsp().violations().stream().map(Violation::detail).collect(Collectors.joining("; "))))
            .build();
    }
}
