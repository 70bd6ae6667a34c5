/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.opendaylight.netconf.api.messages.NetconfMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has a session's requests answered one at a time, in their order, and away from the event loop, where a long one would
 * stall the requests and notifications of other sessions. The next begins when the last reply has left, so replies do
 * not pile up for a client that does not read them.
 */
final class RpcQueue extends ChannelDuplexHandler {
    static final int MAX_WAITING = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(RpcQueue.class);

    private final Queue<Request> waiting = new ArrayDeque<>();
    private final Function<Request, Answer> server;
    private final Consumer<Answer.Own> whenSent;
    private final Executor elsewhere;
    private Optional<ChannelFuture> lastWrite = Optional.empty();
    private boolean busy;

    RpcQueue(Function<Request, Answer> server, Consumer<Answer.Own> whenSent, Executor elsewhere) {
        this.server = server;
        this.whenSent = whenSent;
        this.elsewhere = elsewhere;
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        lastWrite = Optional.of(context.write(message, promise.unvoid()));
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (!(message instanceof Request request)) {
            context.fireChannelRead(message);
        } else if (waiting.size() < MAX_WAITING) {
            waiting.add(request);
            next(context);
        } else if (context.channel().isActive()) {
            LOG.warn("Closing {}: more than {} of its requests are waiting", context.channel(), MAX_WAITING);
            context.close();
        }
    }

    private void next(ChannelHandlerContext context) {
        if (busy || waiting.isEmpty() || !context.channel().isActive()) {
            return;
        }
        busy = true;
        var request = waiting.remove();
        CompletableFuture.supplyAsync(() -> server.apply(request), elsewhere).whenCompleteAsync((answer, failure) -> {
            request.release();
            if (failure != null) {
                LOG.error("Closing {}: a request of it cannot be answered", context.channel(), failure);
                context.close();
            } else if (context.channel().isActive()) {
                send(context, answer);
            }
        }, context.executor());
    }

    private void send(ChannelHandlerContext context, Answer answer) {
        if (answer instanceof Answer.Own own) {
            context.channel().writeAndFlush(Unpooled.wrappedBuffer(own.reply())).addListener(sent ->
                whenSent.accept(own));
        } else if (answer instanceof Answer.ByOpenDaylight passed) {
            context.fireChannelRead(new NetconfMessage(passed.request()));
        }
        // OpenDaylight writes its reply in a task of its own.
        context.executor().execute(() -> lastWrite.orElseGet(context::newSucceededFuture).addListener(written -> {
            busy = false;
            next(context);
        }));
    }
}
