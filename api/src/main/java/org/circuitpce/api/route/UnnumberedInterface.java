/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.route;

import java.net.InetAddress;

/** An unnumbered interface (RFC 3477, section 4); the attribute is as in {@link IpPrefix}. */
public record UnnumberedInterface(InetAddress routerId, long interfaceId, int attribute) implements Subobject {
    public static final int TYPE = 4;

    @Override
    public int type() {
        return TYPE;
    }
}
