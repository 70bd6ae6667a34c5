/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import java.net.Inet4Address;
import java.net.InetAddress;

/** END-POINTS (RFC 5440, section 7.6). Both addresses are of one family. */
public record EndPoints(InetAddress source, InetAddress destination) implements ObjectBody {
    public static final int CLASS = 4;

    @Override
    public int objectClass() {
        return CLASS;
    }

    @Override
    public int objectType() {
        return source instanceof Inet4Address ? 1 : 2;
    }
}
