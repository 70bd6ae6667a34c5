/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ErrorObject;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Srp;
import org.circuitpce.impl.pcep.codec.Decoded;
import org.circuitpce.impl.pcep.session.Negotiated;

/** One connection of a simulated router. */
final class RouterSession extends SimpleChannelInboundHandler<Decoded> {
    private final SimulatedRouter router;
    private final Open ours;
    private Optional<Negotiated> negotiated = Optional.empty();
    private Optional<RudeAnswers> rudeAnswers = Optional.empty();
    private boolean up;
    private boolean stalled;

    RouterSession(SimulatedRouter router) {
        super(Decoded.class);
        this.router = router;
        ours = router.nextOpen();
    }

    @Override
    public void channelActive(ChannelHandlerContext ctx) {
        ctx.writeAndFlush(PcepMessage.of(MessageType.OPEN, ours));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, Decoded decoded) {
        if (!(decoded instanceof Decoded.Message valid)) {
            router.note("cannot read the PCE: " + decoded);
            ctx.close();
            return;
        }
        var message = valid.message();
        router.received(message);
        if (stalled || stalls(message)) {
            return;
        }
        switch (message.type()) {
            case OPEN -> {
                negotiated = message.first(Open.class).map(theirs -> router.negotiate(ours, theirs));
                ctx.write(PcepMessage.KEEPALIVE);
            }
            case KEEPALIVE -> {
                if (!up && negotiated.isPresent()) {
                    establish(ctx);
                }
            }
            case UPDATE, INITIATE -> answerInTime(ctx, message);
            case REPLY -> negotiated.flatMap(session -> router.lsps().replied(message, session)).ifPresent(ctx::write);
            case ERROR -> message.all(ErrorObject.class).forEach(error -> router.note("got PCErr " + error.error()));
            case CLOSE -> ctx.close();
            default -> router.note("passes over a " + message.type() + " message");
        }
    }

    private boolean stalls(PcepMessage message) {
        stalled = router.vendor() == Vendor.FRR
            && (message.type() == MessageType.ERROR || message.type() == MessageType.NOTIFICATION)
            && message.objects().stream().limit(1).map(PcepObject::body)
                .anyMatch(first -> first instanceof RequestParameters || first instanceof Srp);
        if (stalled) {
            router.note("reads no more in this session, after a message that begins with RP or SRP");
        }
        return stalled;
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext ctx) {
        ctx.flush();
    }

    private void establish(ChannelHandlerContext ctx) {
        up = true;
        var keepalives = ctx.executor().scheduleAtFixedRate(() -> ctx.writeAndFlush(PcepMessage.KEEPALIVE),
            RouterProfile.KEEPALIVE, RouterProfile.KEEPALIVE, TimeUnit.SECONDS);
        ctx.channel().closeFuture().addListener(closed -> keepalives.cancel(false));
        rudeAnswers = router.whims().map(whims -> new RudeAnswers(ctx.channel(), whims, this::steps));
        router.whims().flatMap(Whims::uptime).ifPresent(uptime -> {
            var upset = ctx.executor().schedule(() -> router.upset(ctx.channel()), uptime.toMillis(),
                TimeUnit.MILLISECONDS);
            ctx.channel().closeFuture().addListener(closed -> upset.cancel(false));
        });
        router.sync(negotiated.orElseThrow(), ctx);
        router.connected();
    }

    private void answerInTime(ChannelHandlerContext ctx, PcepMessage message) {
        if (router.answerDelay().isZero()) {
            answer(ctx, message);
        } else {
            ctx.executor().schedule(() -> {
                answer(ctx, message);
                ctx.flush();
            }, router.answerDelay().toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
        if (event == Order.REMOVE_LSPS && up) {
            router.lsps().removeAll(ctx::write);
        } else if (event == Order.SELECT_PATHS) {
            selectPaths(ctx);
        }
        ctx.flush();
    }

    private void selectPaths(ChannelHandlerContext ctx) {
        router.selection().filter(any -> up)
            .ifPresent(selection -> router.lsps().select(selection, negotiated.orElseThrow(), ctx::write));
    }

    private void answer(ChannelHandlerContext ctx, PcepMessage message) {
        for (Request request : up ? Request.of(message) : List.<Request>of()) {
            rudeAnswers.ifPresentOrElse(answers -> answers.take(request),
                () -> steps(request, Conduct.AT_ONCE).forEach(step -> ctx.write(step.take())));
        }
        selectPaths(ctx);
    }

    private List<Step> steps(Request request, Conduct conduct) {
        return router.lsps().answer(request, conduct, negotiated.orElseThrow());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        router.note("lost its connection: " + cause.getMessage());
        ctx.close();
    }

    enum Order { REMOVE_LSPS, SELECT_PATHS }
}
