/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitStatus;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindCircuitsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindCircuitsOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.find.circuits.output.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.find.circuits.output.CircuitBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;

class CircuitSearchTest {
    private static final List<CircuitState> ALL = List.of(circuit("a", "Oslo", CircuitState.Status.UP, "fine"),
        circuit("b", "Oslo", CircuitState.Status.DEGRADED, "cut"), circuit("d", "Rome", CircuitState.Status.FAILED, ""),
        circuit("c", "Rome", CircuitState.Status.FAILED, ""), circuit("e", "Rome", CircuitState.Status.PENDING, ""));

    private static CircuitState circuit(String name, String source, CircuitState.Status status, String detail) {
        return new CircuitState(CircuitModel.spec(name, new CircuitBuilder().setSource(source).setDestination("Graz")
            .setColor(Uint32.ONE).build()), status, Optional.of(detail), false, List.of(), List.of(), List.of(),
            Optional.empty(), CircuitState.Service.PLAIN);
    }

    private static List<String> names(FindCircuitsOutput found) {
        return found.nonnullCircuit().stream().map(Circuit::getName).toList();
    }

    @Test
    void troubleComesFirstAndAPageStillCountsAll() {
        assertThat(names(CircuitSearch.answer(new FindCircuitsInputBuilder().build(), ALL)))
            .containsExactly("c", "d", "e", "b", "a");
        var page = CircuitSearch.answer(new FindCircuitsInputBuilder().setOffset(Uint32.valueOf(3))
            .setLimit(Uint32.ONE).build(), ALL);
        assertThat(page.getTotal().intValue()).isEqualTo(5);
        assertThat(page.getCircuit()).map(found -> found.getSource() + " " + found.getDetail())
            .containsExactly("Oslo cut");
        assertThat(page.getTally()).map(each -> each.getStatus().getName() + " " + each.getCount())
            .containsExactly("down 0", "failed 2", "pending 1", "degraded 1", "up 1");
    }

    @Test
    void searchLooksAtTheEndsAndGoesWithTheStatus() {
        var search = new FindCircuitsInputBuilder().setSearch("OSL");
        assertThat(names(CircuitSearch.answer(search.build(), ALL))).containsExactly("b", "a");
        assertThat(names(CircuitSearch.answer(search.setStatus(Set.of(CircuitStatus.Up)).build(), ALL)))
            .containsExactly("a");
        assertThat(names(CircuitSearch.answer(search.setLink(Set.of("unused")).build(), ALL))).isEmpty();
    }

    @Test
    void answerEndsAtItsBoundAndSaysSo() {
        var found = CircuitSearch.answer(new FindCircuitsInputBuilder().build(),
            Collections.nCopies(60, circuit("a", "Oslo", CircuitState.Status.UP, "x".repeat(1 << 20))));
        assertThat(found.getCircuit().size()).isEqualTo(47);
        assertThat(found.getCutShort()).isTrue();
    }
}
