/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.ReferenceCountUtil;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.PcepMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The last handler of a connection until it may have a session. Only then can it claim its address. */
final class Doorway extends ChannelInboundHandlerAdapter implements StartTls.Caller {
    private static final Logger LOG = LoggerFactory.getLogger(Doorway.class);

    private final Connection connection;
    private final SessionTable table;
    private final Optional<Secret> md5Key;

    Doorway(Connection connection, SessionTable table, Optional<Secret> md5Key) {
        this.connection = connection;
        this.table = table;
        this.md5Key = md5Key;
    }

    @Override
    public void channelActive(ChannelHandlerContext ctx) {
        var access = table.settings().access();
        var signed = new Credentials(md5Key, List.of());
        var stranger = table.objectionIfStranger(connection.peer(), signed);
        // A stranger may yet show a certificate.
        var objection = access.objectionToCaller(connection.peer(), signed)
            .or(() -> stranger.filter(why -> !access.tlsWanted()));
        var excess = objection.isEmpty() ? table.count(connection) : Optional.<String>empty();
        if (objection.isPresent()) {
            drop(objection.orElseThrow());
        } else if (excess.isPresent()) {
            // Without the usual pause before closing, which a flood would pile up in.
            ctx.pipeline().addFirst(table.newEncoder());
            connection.write(PcepMessage.error(PcepError.OPEN_NOT_NEGOTIABLE));
            drop(excess.orElseThrow());
        } else if (access.tlsWanted()) {
            var startTls = new StartTls(this, table.tls(), access.objection(connection.peer(), signed).isEmpty());
            startTls.channelActive(ctx.pipeline().addFirst(startTls).context(startTls));
        } else {
            admit(List.of());
        }
    }

    @Override
    public void admit(List<X509Certificate> chain) {
        var credentials = new Credentials(md5Key, chain);
        var objection = table.settings().access().objectionToNewSession(connection.peer(), credentials)
            .or(() -> table.objectionIfStranger(connection.peer(), credentials));
        objection.ifPresentOrElse(
            why -> refuse(PcepError.OPEN_NOT_NEGOTIABLE, why), () -> {
                connection.channel().pipeline().remove(this);
                table.startSession(connection, credentials);
            });
    }

    @Override
    public void refuse(PcepError error, String why) {
        table.turnedAway(connection.peer(), why +  " (PCErr " + error + ")");
        connection.channel().pipeline().addLast(table.newEncoder());
        connection.write(PcepMessage.error(error));
        connection.end();
    }

    @Override
    public void drop(String why) {
        table.turnedAway(connection.peer(), why);
        connection.channel().close();
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object unwanted) {
        ReferenceCountUtil.release(unwanted);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        LOG.debug("A connection from {} failed before its session", connection.peer(), cause);
        ctx.close();
    }
}
