/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.linkstate;

import java.net.InetAddress;

/** A peer that tells of a node in one area. */
public record Teller(String area, InetAddress peer) {
}
