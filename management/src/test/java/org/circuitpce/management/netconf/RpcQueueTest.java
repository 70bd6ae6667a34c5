/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class RpcQueueTest {
    private final Budget.Share share = new Budget(1, "").new Share();
    private final Queue<Runnable> elsewhere = new ArrayDeque<>();
    private final List<String> written = new ArrayList<>();
    private final List<ChannelPromise> unsent = new ArrayList<>();
    private final EmbeddedChannel channel = new EmbeddedChannel(new SlowClient(),
        new RpcQueue(request -> new Answer.Own(ByteBuffer.wrap(request.text()), false), sent -> { }, elsewhere::add));

    private void send(String text) {
        var request = new Request(share);
        request.append(text.getBytes(StandardCharsets.UTF_8));
        channel.pipeline().fireChannelRead(request);
    }

    private void work() {
        assertThat(elsewhere).hasSize(1);
        elsewhere.remove().run();
        channel.runPendingTasks();
    }

    @Test
    void nextRequestWaitsUntilTheLastReplyHasLeft() {
        send("a");
        send("b");
        work();
        assertThat(written).containsExactly("a");
        assertThat(elsewhere).isEmpty();

        unsent.get(0).setSuccess();
        work();
        assertThat(written).containsExactly("a", "b");
    }

    @Test
    void tooManyEndTheSessionAndNoneOfThemRuns() {
        for (int i = 0; i <= RpcQueue.MAX_WAITING; i++) {
            send("a");
        }
        assertThat(channel.isActive()).isTrue();
        send("a");
        assertThat(channel.isActive()).isFalse();
        work();
        assertThat(written).isEmpty();
        assertThat(elsewhere).isEmpty();
    }

    private final class SlowClient extends ChannelOutboundHandlerAdapter {
        @Override
        public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
            written.add(((ByteBuf) message).toString(StandardCharsets.UTF_8));
            unsent.add(promise);
        }
    }
}
