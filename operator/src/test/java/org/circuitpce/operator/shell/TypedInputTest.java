/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Circuit1;
import org.opendaylight.yangtools.yang.common.Uint32;

class TypedInputTest {
    private static final List<String> NODES = List.of("amsterdam", "Frankfurt am Main", "lyon", "milan");

    @ParameterizedTest
    @CsvSource({"amstredam, amsterdam", "LYON, lyon", "frankfurt, Frankfurt am Main", "mila, milan", "tokyo,"})
    void nearestNameIsSuggestedOnlyIfItIsNear(String typed, String nearest) {
        assertThat(Spelling.nearest(typed, NODES.stream())).isEqualTo(Optional.ofNullable(nearest));
    }

    @ParameterizedTest
    @CsvSource({"10G, 10000000000", "2.5Gbit/s, 2500000000", "100m, 100000000", "0, 0", "1544000, 1544000"})
    void rateIsReadByItsUnit(String typed, long rate) throws IOException {
        assertThat(Inputs.rate("-b", typed).longValue()).isEqualTo(rate);
    }

    @ParameterizedTest
    @ValueSource(strings = {"100", "2,500G", "10GB/s", "-1G", "0.1bit/s", "1e30G", "fast"})
    void rateThatCouldMeanSomethingElseIsRefused(String typed) {
        assertThatThrownBy(() -> Inputs.rate("-b", typed)).hasMessageEndingWith("as in 10G, not " + typed);
    }

    @Test
    void timeIsAbsoluteOrAgo() throws IOException {
        var now = Instant.parse("2026-03-02T06:00:00Z");
        assertThat(Inputs.time("--since", "8h", now).getValue()).isEqualTo("2026-03-01T22:00:00Z")
            .isEqualTo(Inputs.time("--since", "2026-03-01T23:00+01:00", now).getValue());
        assertThatThrownBy(() -> Inputs.time("--since", "22:00", now)).hasMessageContaining("--since must be");
    }

    @Test
    void editChangesWhatIsGivenAndNoneTakesAListAway() throws IOException {
        var order = new CircuitOrderCommand();
        order.maxDelay = "1.5ms";
        order.restoration = "yes";
        order.excludeNodes = List.of("lyon");
        order.excludeSrlgs = List.of("0x10");
        var stored = order.apply(new CircuitBuilder().setName("a"));
        assertThat(new CircuitEditCommand().apply(new CircuitBuilder(stored))).isEqualTo(stored);

        var edit = new CircuitEditCommand();
        edit.excludeNodes = List.of("none");
        edit.waitToRevert = "9";
        var edited = edit.apply(new CircuitBuilder(stored));
        var routing = edited.augmentationOrElseThrow(Circuit1.class);
        assertThat(edited.getMaxDelay().intValue()).isEqualTo(1500);
        assertThat(routing.getRoute().getExcludeNode()).isNull();
        assertThat(routing.getRoute().getExcludeSrlg()).containsExactly(Uint32.valueOf(16));
        assertThat(routing.getRestoration().getWaitToRevert().intValue()).isEqualTo(9);
    }
}
