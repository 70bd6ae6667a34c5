/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;

/** Jobs that share the backlog do not hold each other up. */
class BacklogTest {
    private static final MoveCommand EVACUATE = new MoveCommand.ForMaintenance("m", MaintenanceState.Command.EVACUATE);

    private final CircuitBench bench = new CircuitBench();

    /** Orders 300 small circuits beside "c", and has no router answer yet. */
    private void orderMany() {
        var specs = new ArrayList<>(List.of(bench.draft("c", it -> { }).spec()));
        IntStream.range(0, 300).forEach(number -> specs.add(bench.draft("n" + number, it -> it.bandwidth = 8).spec()));
        bench.lab.order(specs.toArray(CircuitSpec[]::new));
    }

    @Test
    void evacuationAnswersThoughTheStoreHangs() {
        var lab = Lab.diamond();
        lab.sync(IntStream.rangeClosed(1, 20).mapToObj(id -> Lab.lsp(id, Wire.PLAIN)).toArray(WireLsp[]::new));
        lab.maintain(new Maintenance("m", Set.of("1-2"), Set.of()));
        lab.storeKeepsUp = false;
        var answer = lab.command(operator -> lab.engine.move(EVACUATE));
        lab.pass(Duration.ofHours(1));

        assertThat(answer).isDone();
    }

    @Test
    void smallEvacuationRunsWhileALargeOrderWaitsToBeShown() {
        bench.build("c", it -> { });
        bench.maintain("m", "1-2");
        bench.lab.sink.shower = task -> { };
        orderMany();
        bench.answer();
        var answer = bench.start(EVACUATE);
        bench.pass(100);

        assertThat(answer).isDone();
    }

    @Test
    void moveGoesBeforeOrdersThatWaitForTheSameRouter() {
        bench.build("c", it -> it.bidirectional = false);
        bench.maintain("m", "1-2");
        orderMany();
        int sentBefore = bench.west.session.inbox.size() + bench.east.session.inbox.size();
        bench.start(EVACUATE);
        bench.answer();

        assertThat(bench.carriedOut.indexOf("c.working updated")).isBetween(0, 2 * sentBefore);
    }

    @Test
    void orderDoesNotWaitForTheWholeOfAnEvacuation() {
        orderMany();
        bench.build("c", it -> { });
        bench.maintain("m", "1-2");
        bench.start(EVACUATE);
        bench.put("new", it -> it.bandwidth = 8);

        assertThat(bench.carriedOut.indexOf("new.working created")).isBetween(0, bench.carriedOut.size() / 2);
    }
}
