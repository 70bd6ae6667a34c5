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
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ErrorObject;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.codec.Decoded;

/** One connection of a simulated router. */
final class RouterSession extends SimpleChannelInboundHandler<Decoded> {
    private final SimulatedRouter router;
    private Optional<Open> pceOpen = Optional.empty();
    private boolean up;

    RouterSession(SimulatedRouter router) {
        super(Decoded.class);
        this.router = router;
    }

    @Override
    public void channelActive(ChannelHandlerContext ctx) {
        ctx.writeAndFlush(PcepMessage.of(MessageType.OPEN, router.nextOpen()));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, Decoded decoded) {
        if (!(decoded instanceof Decoded.Message valid)) {
            router.note("cannot read the PCE: " + decoded);
            ctx.close();
            return;
        }
        var message = valid.message();
        switch (message.type()) {
            case OPEN -> {
                pceOpen = message.first(Open.class);
                ctx.write(PcepMessage.KEEPALIVE);
            }
            case KEEPALIVE -> {
                if (!up && pceOpen.isPresent()) {
                    establish(ctx);
                }
            }
            case UPDATE -> update(ctx, message);
            case ERROR -> message.all(ErrorObject.class).forEach(error -> router.note("got PCErr " + error.error()));
            case CLOSE -> ctx.close();
            default -> router.note("passes over a " + message.type() + " message");
        }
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
        for (SimulatedLsp lsp : router.lsps()) {
            lsp.delegate();
            ctx.write(lsp.report(0, true, mayBeStrict()));
        }
        ctx.write(PcepMessage.of(MessageType.REPORT, new LspObject(0, 0, Tlvs.NONE), new ExplicitRoute(List.of())));
        router.connected();
    }

    private boolean mayBeStrict() {
        return router.profile().circuitStyle() && pceOpen.orElseThrow().offers(StatefulFlag.STRICT_PATH);
    }

    private void update(ChannelHandlerContext ctx, PcepMessage message) {
        Srp srp = null;
        LspObject lsp = null;
        for (PcepObject object : message.objects()) {
            if (object.body() instanceof Srp next) {
                srp = next;
            } else if (object.body() instanceof LspObject next) {
                lsp = next;
            } else if (object.body() instanceof ExplicitRoute ero && srp != null && lsp != null) {
                ctx.write(answer(srp, lsp, ero.hops()));
            }
        }
    }

    private PcepMessage answer(Srp srp, LspObject object, List<Hop> hops) {
        var lsp = router.lsp(object.plspId());
        var refusal = lsp.map(found -> found.update(object, hops, router.profile().msd()))
            .orElse(Optional.of(PcepError.UNKNOWN_PLSP_ID));
        if (refusal.isPresent()) {
            router.note("refuses the update of LSP " + object.plspId() + " with " + refusal.orElseThrow());
            return PcepMessage.error(refusal.orElseThrow(), srp);
        }
        router.installed(lsp.orElseThrow());
        return lsp.orElseThrow().report(srp.id(), false, mayBeStrict());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        router.note("lost its connection: " + cause.getMessage());
        ctx.close();
    }
}
