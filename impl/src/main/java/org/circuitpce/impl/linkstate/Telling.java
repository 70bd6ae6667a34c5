/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.linkstate;

import java.net.InetAddress;
import java.util.Optional;

/**
 * Whose word something is.
 *
 * @param peer absent once every peer has withdrawn it
 */
public record Telling(Optional<InetAddress> peer, boolean stale) {
    public static final Telling NOBODY = new Telling(Optional.empty(), false);
}
