/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.input;

import java.net.InetAddress;
import java.util.List;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.util.Addresses;

/**
 * An LSP that a simulated router has in its configuration.
 *
 * @param bandwidth in bits per second
 * @param hops the path that it has from the start, if any
 */
public record LspPlan(String name, InetAddress source, InetAddress destination, LspStyle style, long bandwidth,
        SetupKind setup, LspGroups groups, List<Hop> hops) {
    public LspPlan(String name, InetAddress source, InetAddress destination, LspStyle style, long bandwidth,
            SetupKind setup, LspGroups groups) {
        this(name, source, destination, style, bandwidth, setup, groups, List.of());
    }

    @Override
    public String toString() {
        return Bytes.utf8(name).toText() + " from " + Addresses.text(source) + " to " + Addresses.text(destination)
            + ", " + setup + ", " + style + ", " + bandwidth + " bit/s" + groups;
    }
}
