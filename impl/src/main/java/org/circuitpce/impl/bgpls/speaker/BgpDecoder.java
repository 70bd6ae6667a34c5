/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.primitives.Shorts;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.Bytes;

/** Cuts a stream into messages. After one that is {@link BgpMessage.Unreadable} it reads nothing more. */
public final class BgpDecoder extends ByteToMessageDecoder {
    private static final int MARKER = 16;
    private static final int MIN_OPEN = 29;
    private static final int MIN_UPDATE = 23;
    private static final int MIN_NOTIFICATION = 21;

    private final long localAs;
    /** From the peer's OPEN, on which the form of its UPDATEs depends. */
    private Optional<BgpMessage.Opening> opening = Optional.empty();
    private boolean failed;

    public BgpDecoder(long localAs) {
        this.localAs = localAs;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (failed) {
            in.skipBytes(in.readableBytes());
        } else if (in.readableBytes() >= BgpMessage.HEADER) {
            next(in).ifPresent(message -> {
                out.add(message);
                if (message instanceof BgpMessage.Unreadable) {
                    failed = true;
                    in.skipBytes(in.readableBytes());
                } else if (opening.isEmpty() && message instanceof BgpMessage.Opening first) {
                    opening = Optional.of(first);
                }
            });
        }
    }

    // RFC 4271, section 6.1
    private Optional<BgpMessage> next(ByteBuf in) {
        int start = in.readerIndex();
        int length = in.getUnsignedShort(start + MARKER);
        int type = in.getUnsignedByte(start + MARKER + 2);
        if (in.getLong(start) != -1 || in.getLong(start + Long.BYTES) != -1) {
            return Optional.of(BgpError.NOT_SYNCHRONISED.because("a message does not begin with the marker"));
        }
        if (!isPossible(type, length)) {
            return Optional.of(BgpError.BAD_MESSAGE_LENGTH.because("a message of type " + type + " has " + length
                + " bytes", Shorts.toByteArray((short) length)));
        }
        return in.readableBytes() < length ? Optional.empty()
            : Optional.of(read(type, in.skipBytes(BgpMessage.HEADER).readSlice(length - BgpMessage.HEADER)));
    }

    /** Our OPEN offers extended messages, which is all that receiving them takes (RFC 8654, section 4). */
    private static boolean isPossible(int type, int length) {
        return switch (type) {
            case BgpMessage.OPEN -> length >= MIN_OPEN && length <= BgpMessage.MAX_LENGTH;
            case BgpMessage.UPDATE -> length >= MIN_UPDATE;
            case BgpMessage.NOTIFICATION -> length >= MIN_NOTIFICATION;
            case BgpMessage.KEEPALIVE -> length == BgpMessage.HEADER;
            default -> length >= BgpMessage.HEADER;
        };
    }

    private BgpMessage read(int type, ByteBuf body) {
        return switch (type) {
            case BgpMessage.OPEN -> OpenReader.read(body);
            case BgpMessage.UPDATE -> UpdateReader.read(body, opening.map(BgpMessage.Opening::fourByteAs).orElse(true),
                opening.map(theirs -> theirs.as() == localAs).orElse(true));
            case BgpMessage.NOTIFICATION ->
                new BgpMessage.Notification(body.readUnsignedByte(), body.readUnsignedByte(), Bytes.read(body));
            case BgpMessage.KEEPALIVE -> new BgpMessage.Keepalive();
            case BgpMessage.ROUTE_REFRESH -> new BgpMessage.RouteRefresh();
            default -> BgpError.BAD_MESSAGE_TYPE.because("there is no message of type " + type, (byte) type);
        };
    }
}
