/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.route;

/**
 * One element of a route object.
 *
 * @param loose the top bit of the header: L in an ERO or IRO, X in an XRO
 */
public record Hop(Subobject subobject, boolean loose) {
    public static Hop strict(Subobject subobject) {
        return new Hop(subobject, false);
    }
}
