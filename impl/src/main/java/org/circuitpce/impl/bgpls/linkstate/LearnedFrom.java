/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.Optional;

/**
 * The peer that an entry was learned from.
 *
 * @param peer absent once every peer has withdrawn it
 */
public record LearnedFrom(Optional<InetAddress> peer, boolean stale) {
    public static final LearnedFrom NOBODY = new LearnedFrom(Optional.empty(), false);
}
