/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;

/** Writes the few messages that a speaker with nothing to announce sends. */
public final class BgpWriter {
    /** Stands for an AS that does not fit two bytes (RFC 6793). */
    private static final int AS_TRANS = 23_456;
    private static final int MAX_DATA = BgpMessage.MAX_LENGTH - BgpMessage.HEADER - 2;

    private BgpWriter() {
    }

    /** Graceful restart is offered without a family, as by one that only helps (RFC 4724, section 3). */
    public static ByteBuf open(long as, int holdTime, InetAddress identifier) {
        var capabilities = Unpooled.buffer().writeBytes(linkStateCapability())
            .writeByte(OpenReader.EXTENDED_MESSAGES).writeByte(0)
            .writeByte(OpenReader.GRACEFUL_RESTART).writeByte(2).writeShort(0)
            .writeByte(OpenReader.FOUR_BYTE_AS).writeByte(4).writeInt((int) as);
        return message(BgpMessage.OPEN, Unpooled.buffer().writeByte(OpenReader.VERSION)
            .writeShort(as > 0xFFFF ? AS_TRANS : (int) as).writeShort(holdTime).writeBytes(identifier.getAddress())
            .writeByte(capabilities.readableBytes() + 2).writeByte(OpenReader.CAPABILITIES)
            .writeByte(capabilities.readableBytes()).writeBytes(capabilities));
    }

    static byte[] linkStateCapability() {
        return ByteBufUtil.getBytes(Unpooled.buffer().writeByte(OpenReader.MULTIPROTOCOL).writeByte(4)
            .writeShort(BgpMessage.AFI).writeByte(0).writeByte(BgpMessage.SAFI));
    }

    public static ByteBuf keepalive() {
        return message(BgpMessage.KEEPALIVE, Unpooled.EMPTY_BUFFER);
    }

    public static ByteBuf endOfRib() {
        return message(BgpMessage.UPDATE, Unpooled.buffer().writeShort(0).writeShort(6)
            .writeByte(PathAttribute.MP_UNREACH_NLRI.flags).writeByte(PathAttribute.MP_UNREACH_NLRI.type).writeByte(3)
            .writeShort(BgpMessage.AFI).writeByte(BgpMessage.SAFI));
    }

    public static ByteBuf notification(BgpMessage.Notification notification) {
        var data = notification.data().toArray();
        return message(BgpMessage.NOTIFICATION, Unpooled.buffer().writeByte(notification.code())
            .writeByte(notification.subcode()).writeBytes(data, 0, Math.min(data.length, MAX_DATA)));
    }

    public static ByteBuf message(int type, ByteBuf body) {
        int length = BgpMessage.HEADER + body.readableBytes();
        return Unpooled.buffer(length).writeLong(-1).writeLong(-1).writeShort(length).writeByte(type).writeBytes(body);
    }
}
