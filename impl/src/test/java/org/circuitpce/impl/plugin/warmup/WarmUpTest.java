/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin.warmup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.mdsal.binding.dom.adapter.test.AbstractConcurrentDataBrokerTest;

class WarmUpTest extends AbstractConcurrentDataBrokerTest {
    private WarmUp warmUp;

    @BeforeEach
    void makeWarmUp() throws Exception {
        setup();
        var customizer = getDataBrokerTestCustomizer();
        warmUp = new WarmUp(customizer.getSchemaService().getGlobalContext(),
            customizer.getAdapterContext().currentSerializer());
    }

    @Test
    void everyFailureRepairsTheLspsThatMayMove() throws InterruptedException {
        long permanent = WarmUp.LSPS_PER_ROUTER / 4;
        assertThat(warmUp.play(() -> { }).updates()).containsEntry("repair",
            WarmUp.FAILURES * WarmUp.HEAD_ENDS.size() * (WarmUp.LSPS_PER_ROUTER - permanent));
    }

    @Test
    void interruptionLeavesNoThreadBehind() {
        var before = threads();
        var steps = new AtomicInteger();
        assertThatThrownBy(() -> warmUp.play(() -> {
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
