/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.mdsal.binding.dom.adapter.test.AbstractConcurrentDataBrokerTest;

class RehearsalTest extends AbstractConcurrentDataBrokerTest {
    private Rehearsal rehearsal;

    @BeforeEach
    void makeRehearsal() throws Exception {
        setup();
        var customizer = getDataBrokerTestCustomizer();
        rehearsal = new Rehearsal(customizer.getSchemaService().getGlobalContext(),
            customizer.getAdapterContext().currentSerializer());
    }

    @Test
    void everyFailureRepairsTheLspsThatMayMove() throws InterruptedException {
        long permanent = Rehearsal.LSPS_PER_ROUTER / 4;
        assertThat(rehearsal.play(() -> { }).updates()).containsEntry("repair",
            Rehearsal.FAILURES * Rehearsal.HEAD_ENDS.size() * (Rehearsal.LSPS_PER_ROUTER - permanent));
    }

    @Test
    void interruptionLeavesNoThreadBehind() {
        var before = threads();
        var steps = new AtomicInteger();
        assertThatThrownBy(() -> rehearsal.play(() -> {
            if (steps.incrementAndGet() == 4) {
                throw new InterruptedException();
            }
        })).isInstanceOf(InterruptedException.class);
        await().untilAsserted(() -> assertThat(threads()).isSubsetOf(before));
    }

    private static List<Thread> threads() {
        return Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().startsWith("circuit-pce")).toList();
    }
}
