/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.extension.WireAddresses;

/** A TLV of BGP-LS. The value is a view of the message, to be read before that is released. */
public record LsTlv(int type, ByteBuf value) {
    private static final int HEADER = 4;

    /** Absent if the lengths do not add up. The buffer is not consumed. */
    public static Optional<List<LsTlv>> split(ByteBuf in) {
        var found = new ArrayList<LsTlv>();
        int at = in.readerIndex();
        while (at + HEADER <= in.writerIndex()) {
            int length = in.getUnsignedShort(at + 2);
            if (at + HEADER + length > in.writerIndex()) {
                return Optional.empty();
            }
            found.add(new LsTlv(in.getUnsignedShort(at), in.slice(at + HEADER, length)));
            at += HEADER + length;
        }
        return at == in.writerIndex() ? Optional.of(found) : Optional.empty();
    }

    int length() {
        return value.readableBytes();
    }

    int byteAt(int at) {
        return value.getUnsignedByte(at);
    }

    /** An unsigned number of up to 8 bytes. */
    long number(int at, int size) {
        long number = 0;
        for (int i = at; i < at + size; i++) {
            number = number << Byte.SIZE | byteAt(i);
        }
        return number;
    }

    InetAddress address(int at, int size) {
        return WireAddresses.read(value.slice(at, size), size);
    }

    /** The TLVs that follow a fixed part. */
    Optional<List<LsTlv>> nested(int at) {
        return at > length() ? Optional.empty() : split(value.slice(at, length() - at));
    }
}
