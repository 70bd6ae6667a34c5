/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The most SIDs that a router can push (RFC 8491 and RFC 9352, section 4.3). */
public record Depths(OptionalInt mpls, OptionalInt srv6) {
    static final Depths NONE = new Depths(OptionalInt.empty(), OptionalInt.empty());

    /** What holds for both. */
    Depths least(Depths other) {
        return other.equals(NONE) ? this : new Depths(IntStream.concat(mpls.stream(), other.mpls.stream()).min(),
            IntStream.concat(srv6.stream(), other.srv6.stream()).min());
    }
}
