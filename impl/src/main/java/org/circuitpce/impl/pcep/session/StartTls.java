/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslContext;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.object.Open;

/**
 * What precedes the Open where TLS is configured (RFC 8253, section 3.2). It reads one message header, and then
 * leaves the pipeline to TLS or to the plain session.
 */
final class StartTls extends ByteToMessageDecoder {
    private static final int HEADER = 4;
    private static final int START_TLS = Open.VERSION << 29 | MessageType.START_TLS.code() << 16 | HEADER;

    private final Caller caller;
    private final Optional<SslContext> tls;
    private final boolean plainAllowed;
    private Future<?> timer = CompletableFuture.completedFuture(null);
    private boolean decided;

    /** Without a context, TLS is configured but cannot be used. */
    StartTls(Caller caller, Optional<SslContext> tls, boolean plainAllowed) {
        this.caller = caller;
        this.tls = tls;
        this.plainAllowed = plainAllowed;
    }

    @Override
    public void channelActive(ChannelHandlerContext ctx) {
        timer = ctx.executor().schedule(() -> refuse(PcepError.START_TLS_WAIT_EXPIRED, "it was silent"),
            SessionSettings.HANDSHAKE_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        ctx.channel().closeFuture().addListener(closed -> timer.cancel(false));
        if (!plainAllowed && tls.isPresent()) {
            sendStartTls(ctx);
        }
    }

    @Override
    protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
        if (decided) {
            in.skipBytes(in.readableBytes());
        } else if (in.readableBytes() >= HEADER) {
            decided = true;
            timer.cancel(false);
            decide(ctx, in);
        }
    }

    private void decide(ChannelHandlerContext ctx, ByteBuf in) {
        int type = in.getUnsignedByte(in.readerIndex() + 1);
        if (in.getInt(in.readerIndex()) == START_TLS) {
            in.skipBytes(HEADER);
            tls.ifPresentOrElse(context -> startTls(ctx, context), () -> refuse(plainAllowed ? PcepError.TLS_FAILED
                : PcepError.TLS_FAILED_AND_REQUIRED, "the PCE's own certificate cannot be used"));
        } else if (type == MessageType.OPEN.code() && plainAllowed) {
            caller.admit(List.of());
            // A caller that is refused after all may have been closed already.
            if (!ctx.isRemoved()) {
                ctx.pipeline().remove(this);
            }
        } else if (type == MessageType.OPEN.code()) {
            refuse(PcepError.INVALID_OPEN, "it does not start TLS");
        } else if (type == MessageType.ERROR.code()) {
            caller.drop("it sent PCErr in place of StartTLS");
        } else {
            refuse(PcepError.START_TLS_EXPECTED, "its first message is of type " + type);
        }
    }

    private void startTls(ChannelHandlerContext ctx, SslContext context) {
        if (plainAllowed) {
            sendStartTls(ctx);
        }
        var handler = context.newHandler(ctx.alloc());
        handler.setHandshakeTimeoutMillis(SessionSettings.HANDSHAKE_WAIT.toMillis());
        handler.handshakeFuture().addListener(done -> {
            if (done.isSuccess()) {
                caller.admit(Stream.of(handler.engine().getSession().getPeerCertificates())
                    .map(X509Certificate.class::cast).toList());
            } else {
                caller.drop("its TLS handshake failed: " + Bytes.utf8(done.cause().toString()).toText());
            }
        });
        ctx.pipeline().addAfter(ctx.name(), null, handler).remove(this);
    }

    private static void sendStartTls(ChannelHandlerContext ctx) {
        ctx.writeAndFlush(ctx.alloc().buffer(HEADER).writeInt(START_TLS));
    }

    private void refuse(PcepError error, String why) {
        decided = true;
        caller.refuse(error, why);
    }

    /** The connection, as long as it has no session. */
    interface Caller {
        void admit(List<X509Certificate> chain);

        void refuse(PcepError error, String why);

        void drop(String why);
    }
}
