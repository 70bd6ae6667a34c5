/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import com.google.common.net.InetAddresses;
import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Optional;

/** IP addresses as people read them. */
public final class Addresses {
    private Addresses() {
    }

    /** The canonical form of RFC 5952, without a zone. */
    public static String text(InetAddress address) {
        return NetUtil.toAddressString(address);
    }

    /** Reads a literal; never asks DNS. */
    public static Optional<InetAddress> parse(String literal) {
        return InetAddresses.isInetAddress(literal) ? Optional.of(InetAddresses.forString(literal)) : Optional.empty();
    }

    public static boolean sameFamily(InetAddress one, InetAddress other) {
        return one instanceof Inet4Address == other instanceof Inet4Address;
    }
}
