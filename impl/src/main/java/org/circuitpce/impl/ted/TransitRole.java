/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.Optional;

/**
 * Whether a router may hold transit policies, and where their binding labels come from.
 *
 * @param named the labels that the operator has set aside for the PCE to name
 * @param srlb its local block, for the PCE to name from if the router chooses no label
 */
public record TransitRole(boolean enabled, Srgb named, Srgb srlb) {
    public static final TransitRole USUAL = new TransitRole(true, Srgb.NONE, Srgb.NONE);

    /** What is configured, with the block that is learned. */
    public TransitRole over(TransitRole learned) {
        return new TransitRole(enabled, named, learned.srlb);
    }

    /** An SRLB follows the rules of an SRGB (RFC 8660, section 2.3), and one that breaks them is none. */
    public static TransitRole learned(Srgb srlb) {
        return srlb.isEmpty() || srlb.fault().isPresent() ? USUAL : new TransitRole(true, Srgb.NONE, srlb);
    }

    public static TransitRole configured(boolean enabled, Optional<Srgb.Range> labels) {
        return new TransitRole(enabled, new Srgb(labels.map(range -> new Srgb.Range(range.start(),
            Math.min(range.size(), Srgb.MAX_LABEL + 1 - range.start()))).stream().toList()), Srgb.NONE);
    }
}
