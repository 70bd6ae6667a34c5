/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

/** A level or an area of one instance, which a router exports as a whole. */
public record Region(long instance, Area area) {
    @Override
    public String toString() {
        return area + (instance == 0 ? "" : " of instance " + Long.toUnsignedString(instance));
    }
}
