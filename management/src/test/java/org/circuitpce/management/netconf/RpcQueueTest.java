/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.opendaylight.netconf.api.messages.NetconfMessage;
import org.opendaylight.netconf.api.xml.XmlUtil;

class RpcQueueTest {
    private final Queue<Runnable> elsewhere = new ArrayDeque<>();
    private final EmbeddedChannel channel = new EmbeddedChannel(new RpcQueue(request -> Optional.<Runnable>of(() -> { })
        .filter(work -> request.getDocumentElement().getTagName().startsWith("slow")), elsewhere::add));

    private void send(String... names) {
        for (String name : names) {
            var request = XmlUtil.newDocument();
            request.appendChild(request.createElement(name));
            channel.pipeline().fireChannelRead(new NetconfMessage(request));
        }
    }

    private List<String> passed() {
        channel.runPendingTasks();
        return channel.inboundMessages().stream()
            .map(message -> ((NetconfMessage) message).getDocument().getDocumentElement().getTagName()).toList();
    }

    @Test
    void requestsKeepTheirOrderAndRunOneAtATime() {
        send("a", "slow1", "b", "slow2", "c");
        assertEquals(List.of("a"), passed());
        assertEquals(1, elsewhere.size());
        elsewhere.remove().run();
        assertEquals(List.of("a", "slow1", "b"), passed());
        elsewhere.remove().run();
        assertEquals(List.of("a", "slow1", "b", "slow2", "c"), passed());
    }

    @Test
    void tooManyEndTheSessionAndNoneOfThemRuns() {
        for (int i = 0; i <= RpcQueue.MAX_WAITING; i++) {
            send("slow");
        }
        assertTrue(channel.isActive());
        send("slow");
        assertFalse(channel.isActive());
        elsewhere.remove().run();
        assertEquals(List.of(), passed());
        assertEquals(0, elsewhere.size());
    }
}
