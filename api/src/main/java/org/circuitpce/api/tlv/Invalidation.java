/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/**
 * INVALIDATION (RFC 9862, section 5.2.3).
 *
 * @param dropping whether the head end is dropping the policy's traffic now
 * @param dropEnabled whether it does so while no candidate path is valid, and does not fall back to the IGP
 */
public record Invalidation(boolean dropping, boolean dropEnabled) implements Tlv {
    public static final int TYPE = 70;

    @Override
    public int type() {
        return TYPE;
    }
}
