/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import java.util.List;

/** ASSOC-Type-List (RFC 8697, section 4.1). */
public record AssociationTypes(List<Integer> types) implements Tlv {
    public static final int TYPE = 35;

    public AssociationTypes {
        types = List.copyOf(types);
    }

    @Override
    public int type() {
        return TYPE;
    }
}
