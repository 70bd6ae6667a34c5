/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.net.InetAddress;
import java.util.List;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.util.Addresses;

/** Something that happened to a simulated router. */
public sealed interface RouterEvent {
    record Note(InetAddress router, String text) implements RouterEvent {
        @Override
        public String toString() {
            return Addresses.text(router) + " " + text;
        }
    }

    record PathInstalled(InetAddress router, String lsp, List<Hop> hops) implements RouterEvent {
        @Override
        public String toString() {
            return Addresses.text(router) + " " + lsp
                + (hops.isEmpty() ? " is torn down" : " takes " + Hops.text(hops));
        }
    }
}
