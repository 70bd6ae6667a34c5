/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.feed;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.util.List;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.bgpls.speaker.BgpMessage;
import org.circuitpce.impl.bgpls.speaker.BgpWriter;

/** A route: its NLRI, and the TLVs of its link-state attribute. */
public record Advertisement(Bytes nlri, Bytes attribute) {
    private static final int OPTIONAL_LONG = 0x90;
    private static final int WELL_KNOWN = 0x40;

    /** As an internal peer sends it. */
    ByteBuf announcement(InetAddress nextHop) {
        var reach = family().writeByte(nextHop.getAddress().length).writeBytes(nextHop.getAddress()).writeByte(0);
        nlri.writeTo(reach);
        var attributes = optional(14, reach).writeByte(WELL_KNOWN).writeByte(1).writeByte(1).writeByte(0)
            .writeByte(WELL_KNOWN).writeByte(2).writeByte(0).writeByte(WELL_KNOWN).writeByte(5).writeByte(4)
            .writeInt(100);
        return update(attribute.length() == 0 ? attributes
            : attributes.writeBytes(optional(29, Unpooled.wrappedBuffer(attribute.toArray()))));
    }

    static ByteBuf withdrawal(List<Advertisement> routes) {
        var unreach = family();
        routes.forEach(route -> route.nlri.writeTo(unreach));
        return update(optional(15, unreach));
    }

    private static ByteBuf family() {
        return Unpooled.buffer().writeShort(BgpMessage.AFI).writeByte(BgpMessage.SAFI);
    }

    private static ByteBuf optional(int type, ByteBuf value) {
        return Unpooled.buffer().writeByte(OPTIONAL_LONG).writeByte(type).writeShort(value.readableBytes())
            .writeBytes(value);
    }

    private static ByteBuf update(ByteBuf attributes) {
        return BgpWriter.message(BgpMessage.UPDATE,
            Unpooled.buffer().writeShort(0).writeShort(attributes.readableBytes()).writeBytes(attributes));
    }
}
