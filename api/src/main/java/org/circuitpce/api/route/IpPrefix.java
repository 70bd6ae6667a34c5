/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.route;

import java.math.BigInteger;
import java.net.Inet4Address;
import java.net.InetAddress;

/**
 * An IPv4 or IPv6 prefix (RFC 3209, sections 4.3.3 and 4.4.1).
 *
 * @param attribute the last byte: flags in an RRO, and in an XRO what to avoid (RFC 5521, section 2.1.1)
 */
public record IpPrefix(InetAddress address, int prefixLength, int attribute) implements Subobject {
    public static final int IPV4_TYPE = 1;
    public static final int IPV6_TYPE = 2;
    public static final int AVOID_INTERFACE = 0;
    public static final int AVOID_NODE = 1;
    public static final int AVOID_SRLG = 2;

    public static IpPrefix host(InetAddress address) {
        return new IpPrefix(address, address.getAddress().length * Byte.SIZE, 0);
    }

    public boolean contains(InetAddress other) {
        byte[] mine = address.getAddress();
        byte[] theirs = other.getAddress();
        return mine.length == theirs.length && new BigInteger(1, mine).xor(new BigInteger(1, theirs))
            .bitLength() <= mine.length * Byte.SIZE - prefixLength;
    }

    @Override
    public int type() {
        return address instanceof Inet4Address ? IPV4_TYPE : IPV6_TYPE;
    }
}
