/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.OptionalInt;

/** The SR-MPLS SID of a node or an anycast address: an index for nodes that have an SRGB, a label for the others. */
public record PrefixSid(OptionalInt label, OptionalInt index) {
    public static final PrefixSid NONE = new PrefixSid(OptionalInt.empty(), OptionalInt.empty());

    /** The label that it has at a node with this SRGB. */
    public OptionalInt labelIn(Srgb srgb) {
        return index.isEmpty() || srgb.isEmpty() ? label : srgb.label(index.orElseThrow());
    }
}
