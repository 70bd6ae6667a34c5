/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.extension;

import io.netty.buffer.ByteBuf;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;

/** Reads and writes IP addresses for handlers. */
public final class WireAddresses {
    public static final int IPV4 = 4;
    public static final int IPV6 = 16;

    private WireAddresses() {
    }

    /** Reads {@link #IPV4} or {@link #IPV6} bytes. An IPv4-mapped address stays IPv6, so that it keeps its size. */
    public static InetAddress read(ByteBuf in, int size) {
        var bytes = new byte[size];
        in.readBytes(bytes);
        try {
            return size == IPV6 ? Inet6Address.getByAddress(null, bytes, -1) : InetAddress.getByAddress(bytes);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("No address has " + size + " bytes", e);
        }
    }

    public static ByteBuf write(InetAddress address, ByteBuf out) {
        return out.writeBytes(address.getAddress());
    }
}
