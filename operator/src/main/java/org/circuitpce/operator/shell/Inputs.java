/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Checks what was typed. */
final class Inputs {
    private Inputs() {
    }

    static IpAddressNoZone address(String text) throws IOException {
        if (!InetAddresses.isInetAddress(text) || text.contains("%")) {
            throw new IOException(text + " is not an IP address");
        }
        return IetfInetUtil.ipAddressNoZoneFor(InetAddresses.forString(text));
    }

    static Uint32 number(String option, long value, long highest) throws IOException {
        if (value < 0 || value > highest) {
            throw new IOException(option + " must be from 0 to " + highest);
        }
        return Uint32.valueOf(value);
    }

    static String pattern(String what, String text) throws IOException {
        if (text.isEmpty() || text.length() > 255) {
            throw new IOException(what + " must have 1 to 255 characters");
        }
        return text;
    }
}
