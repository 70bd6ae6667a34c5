/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.junit.jupiter.api.Test;

/** What a restart, a takeover or a restore announces of a circuit that was up. */
class StartAnnouncementTest {
    private final CircuitBench bench = new CircuitBench();

    private List<CircuitState.Status> announced() {
        return bench.lab.sink.events.stream().filter(PceEvent.CircuitChanged.class::isInstance)
            .map(event -> ((PceEvent.CircuitChanged) event).circuit().status()).toList();
    }

    @Test
    void itIsAnnouncedOnceWhenItsRoutersAreBack() {
        bench.build("c", order -> order.protect = true);
        bench.crash();
        assertThat(announced()).containsExactly(CircuitState.Status.UP);
        assertThat(Told.by(bench.lab)).isEmpty();
    }

    @Test
    void routerThatStaysAwayIsNotPassedOver() {
        bench.build("c", order -> order.protect = true);
        bench.lab.restart();
        bench.west.connect();
        bench.lab.pass(EngineSettings.DEFAULT.stateTimeout().plusSeconds(1));
        assertThat(announced()).containsExactly(bench.state("c").status()).doesNotContain(CircuitState.Status.UP);
    }
}
