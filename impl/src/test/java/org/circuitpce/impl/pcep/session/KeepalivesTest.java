/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class KeepalivesTest {
    @Test
    void whatIsDueGoesOutOnceEvenWhileTheThreadRunsNoTimers() {
        var channel = new EmbeddedChannel();
        channel.freezeTime();
        var sent = new ArrayList<String>();
        var keepalives = new Keepalives(channel.eventLoop());
        keepalives.start(Duration.ofSeconds(5), () -> sent.add("slow"));
        keepalives.start(Duration.ofSeconds(2), () -> sent.add("quick"));
        keepalives.start(Duration.ofSeconds(1), () -> sent.add("stopped")).stop();

        channel.advanceTimeBy(3, TimeUnit.SECONDS);
        keepalives.sendDue();
        assertThat(sent).containsExactly("quick");
        channel.runScheduledPendingTasks();
        assertThat(sent).containsExactly("quick");

        channel.advanceTimeBy(2, TimeUnit.SECONDS);
        channel.runScheduledPendingTasks();
        assertThat(sent).containsExactly("quick", "slow", "quick");
    }
}
