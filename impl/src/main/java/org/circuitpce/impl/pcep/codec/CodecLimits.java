/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

/**
 * Bounds on what one object may hold. A message is at most 65,535 bytes by its header.
 *
 * @param maxHops subobjects in a route object
 * @param maxTlvs TLVs in an object or in another TLV
 * @param maxNesting levels of TLVs
 */
public record CodecLimits(int maxHops, int maxTlvs, int maxNesting) {
    public static final CodecLimits DEFAULT = new CodecLimits(512, 128, 4);
}
