/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.feed;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.circuitpce.api.Bytes;

/** TLVs of BGP-LS, written in the order of their types. */
final class TlvList {
    private final ListMultimap<Integer, byte[]> values = MultimapBuilder.treeKeys().arrayListValues().build();

    TlvList add(int type, byte[] value) {
        values.put(type, value);
        return this;
    }

    TlvList add(int type, UnaryOperator<ByteBuf> value) {
        return add(type, ByteBufUtil.getBytes(value.apply(Unpooled.buffer(32))));
    }

    /** The type after the IPv4 one, by this much, is for IPv6. */
    TlvList address(int type, int toIpv6, Optional<InetAddress> address) {
        address.ifPresent(found -> add(type + (found instanceof Inet6Address ? toIpv6 : 0), found.getAddress()));
        return this;
    }

    TlvList word(int type, Optional<Long> value) {
        value.ifPresent(found -> add(type, out -> out.writeInt(found.intValue())));
        return this;
    }

    ByteBuf writeTo(ByteBuf out) {
        values.forEach((type, value) -> out.writeShort(type).writeShort(value.length).writeBytes(value));
        return out;
    }

    Bytes bytes() {
        return Bytes.read(writeTo(Unpooled.buffer()));
    }
}
