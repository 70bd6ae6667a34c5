/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.route;

/** A shared-risk link group in an XRO (RFC 5521, section 2.1.1). */
public record Srlg(long id) implements Subobject {
    public static final int TYPE = 34;

    @Override
    public int type() {
        return TYPE;
    }
}
