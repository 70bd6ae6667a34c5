/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.opendaylight.netconf.api.messages.NetconfMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Document;

/**
 * Holds a session's requests back, in their order, while the answer to one is worked out elsewhere. The server would
 * wait on the event loop, and so stall the requests and notifications of other sessions for as long as a command takes.
 */
final class RpcQueue extends ChannelInboundHandlerAdapter {
    static final int MAX_WAITING = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(RpcQueue.class);

    private final Queue<Object> waiting = new ArrayDeque<>();
    private final Function<Document, Optional<Runnable>> preparation;
    private final Executor elsewhere;

    private boolean busy;

    RpcQueue(Function<Document, Optional<Runnable>> preparation, Executor elsewhere) {
        this.preparation = preparation;
        this.elsewhere = elsewhere;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (waiting.size() < MAX_WAITING) {
            waiting.add(message);
            drain(context);
        } else if (context.channel().isActive()) {
            LOG.warn("Closing {}: more than {} of its requests are waiting", context.channel(), MAX_WAITING);
            context.close();
        }
    }

    private void drain(ChannelHandlerContext context) {
        while (!busy && !waiting.isEmpty() && context.channel().isActive()) {
            var message = waiting.remove();
            var work = message instanceof NetconfMessage request ? preparation.apply(request.getDocument())
                : Optional.<Runnable>empty();
            busy = work.isPresent();
            work.ifPresentOrElse(slow -> elsewhere.execute(() -> {
                slow.run();
                context.executor().execute(() -> resume(context, message));
            }), () -> context.fireChannelRead(message));
        }
    }

    private void resume(ChannelHandlerContext context, Object prepared) {
        busy = false;
        if (context.channel().isActive()) {
            context.fireChannelRead(prepared);
            drain(context);
        }
    }
}
