/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

/** A preview starts from what the routers have and have been sent. */
class PreviewTest {
    private final CircuitBench bench = new CircuitBench();

    @Test
    void previewStartsFromThePathThatARouterHasRefusedToLeave() {
        bench.build("c", it -> { });
        bench.setLink(1, 2, false);
        bench.west.refuse(24, 1);
        bench.east.refuse(24, 1);
        bench.expectOn("c.working", 2);

        var working = bench.preview("c", it -> it.excludedNodes = List.of("3")).legs().get(0);
        assertThat(working.oldLinks()).extracting(link -> link.id()).containsExactly("1-2", "2-4");
    }

    @Test
    void previewKnowsOfAMoveThatHasBeenSent() {
        bench.build("c", it -> { });
        bench.maintain("m", "1-2");
        bench.start(new MoveCommand.ForMaintenance("m", MaintenanceState.Command.EVACUATE));
        var working = bench.preview("c", it -> it.bandwidth = 8000).legs().get(0);
        bench.put("c", it -> { });
        bench.expectOn("c.working", 3);

        assertThat(working.path().links()).containsExactly("1-3", "3-4");
    }

    @Test
    void previewSaysThatAnEditOfAPermanentCircuitBeingCreatedIsBlocked() {
        bench.lab.order(bench.draft("c", it -> it.flags = Wire.PERMANENT).spec());
        var preview = bench.preview("c", it -> it.excludedNodes = List.of("2"));
        bench.put("c", it -> { });
        bench.expectOn("c.working", 2);

        assertThat(preview.blocked()).isTrue();
    }

    @Test
    void previewOfARebuildNamesTheRouterThatIsAway() {
        bench.build("c", it -> { });
        bench.east.disconnect();

        assertThat(bench.preview("c", it -> it.color++).detail().orElseThrow())
            .contains("router 4 has no synchronised session");
    }
}
