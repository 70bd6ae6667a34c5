/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

/** A node in one area. Its routes there come from one LSP or LSA set, so whoever has the node has them all. */
public record AreaNode(IgpNode node, Area area) {
}
