/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import java.net.Inet4Address;
import java.net.InetAddress;

/** IPV4- and IPV6-LSP-IDENTIFIERS (RFC 8231, section 7.3.1). The three addresses are of one family. */
public record LspIdentifiers(InetAddress sender, int lspId, int tunnelId, InetAddress extendedTunnelId,
        InetAddress endpoint)
        implements Tlv {
    public static final int IPV4_TYPE = 18;
    public static final int IPV6_TYPE = 19;

    @Override
    public int type() {
        return sender instanceof Inet4Address ? IPV4_TYPE : IPV6_TYPE;
    }
}
