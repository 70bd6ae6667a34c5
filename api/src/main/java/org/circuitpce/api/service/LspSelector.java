/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.net.InetAddress;

/** Picks one LSP of a router. */
public sealed interface LspSelector {
    InetAddress pcc();

    /** By the number that it has in the current session. */
    record ById(InetAddress pcc, int plspId) implements LspSelector {
    }

    /** By its symbolic name. */
    record ByName(InetAddress pcc, String name) implements LspSelector {
    }
}
