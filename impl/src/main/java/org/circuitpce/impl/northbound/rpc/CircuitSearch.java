/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.circuitpce.impl.northbound.model.ServiceModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitStatus;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Carrier;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindCircuitsInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindCircuitsOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindCircuitsOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.find.circuits.output.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.find.circuits.output.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.find.circuits.output.TallyBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.FindCircuitsInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.FindCircuitsOutput1Builder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Answers {@code find-circuits}. */
final class CircuitSearch {
    private static final int DEFAULT_LIMIT = 100;
    private static final List<CircuitState.Status> WORST_FIRST = List.of(CircuitState.Status.DOWN,
        CircuitState.Status.FAILED, CircuitState.Status.PENDING, CircuitState.Status.DEGRADED, CircuitState.Status.UP);
    private static final Comparator<CircuitState> ORDER = Comparator
        .<CircuitState>comparingInt(circuit -> WORST_FIRST.indexOf(circuit.status()))
        .thenComparing(circuit -> !hasOtherTerms(circuit)).thenComparing(CircuitState::name);

    private CircuitSearch() {
    }

    static FindCircuitsOutput answer(FindCircuitsInput input, List<CircuitState> all) {
        var found = all.stream().filter(test(input)).toList();
        var budget = new AnswerBudget();
        var page = budget.take(found.stream().sorted(ORDER)
            .skip(YangValues.child(input.getOffset(), Uint32::intValue).orElse(0))
            .limit(YangValues.child(input.getLimit(), Uint32::intValue).orElse(DEFAULT_LIMIT)),
            circuit -> Stream.concat(circuit.detail().stream(), names(circuit)));
        var byStatus = all.stream().collect(Collectors.groupingBy(CircuitState::status, Collectors.counting()));
        return new FindCircuitsOutputBuilder().setTotal(Uint32.valueOf(found.size()))
            .setTally(WORST_FIRST.stream().map(status -> new TallyBuilder().setStatus(yang(status))
                .setCount(Uint32.valueOf(byStatus.getOrDefault(status, 0L))).build()).toList())
            .setCircuit(page.stream().map(CircuitSearch::summary).toList())
            .addAugmentation(new FindCircuitsOutput1Builder().setUpWithEditNotApplied(Uint32.valueOf(all.stream()
                .filter(circuit -> circuit.status() == CircuitState.Status.UP && hasOtherTerms(circuit)).count()))
                .build())
            .setCutShort(YangValues.flag(budget.isSpent())).build();
    }

    private static Predicate<CircuitState> test(FindCircuitsInput input) {
        var tests = new ArrayList<Predicate<CircuitState>>();
        YangValues.child(input.getSearch(), text -> text.toLowerCase(Locale.ROOT)).ifPresent(text -> tests.add(
            circuit -> names(circuit).anyMatch(name -> name.toLowerCase(Locale.ROOT).contains(text))));
        boolean orEdit = YangValues.child(input.augmentation(FindCircuitsInput1.class),
            FindCircuitsInput1::getOrEditNotApplied).orElse(false);
        given(input.getStatus()).ifPresent(wanted -> tests.add(circuit -> wanted.contains(yang(circuit.status()))
            || orEdit && hasOtherTerms(circuit)));
        given(input.getLink()).ifPresent(links -> tests.add(circuit -> Stream.of(circuit.legs(), circuit.restoration())
            .flatMap(List::stream).flatMap(leg -> leg.links().stream())
            .anyMatch(link -> links.contains(link.id()))));
        return tests.stream().reduce(circuit -> true, Predicate::and);
    }

    private static <T> Optional<Set<T>> given(Set<T> values) {
        return Optional.ofNullable(values).filter(any -> !any.isEmpty());
    }

    private static Stream<String> names(CircuitState circuit) {
        return Stream.of(circuit.name(), circuit.terms().source(), circuit.terms().destination());
    }

    private static CircuitStatus yang(CircuitState.Status status) {
        return CircuitStatus.ofName(EnumNames.of(status));
    }

    private static Circuit summary(CircuitState circuit) {
        var summary = new CircuitBuilder(CircuitModel.stored(circuit.terms()).setId(Uint16.ZERO).build());
        summary.fieldsFrom(CircuitModel.condition(circuit).build());
        return summary.setName(circuit.name()).setActivePath(Carrier.ofName(EnumNames.of(circuit.activePath())))
            .addAugmentation(ServiceModel.summary(circuit)).build();
    }

    private static boolean hasOtherTerms(CircuitState circuit) {
        return circuit.service().inForce().isPresent();
    }
}
