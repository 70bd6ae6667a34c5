/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import java.util.Map;

/**
 * SRv6-PCE-CAPABILITY (RFC 9603, section 4.1.1).
 *
 * @param msds each value by its MSD type
 */
public record Srv6Capability(boolean resolvesNai, Map<Integer, Integer> msds) implements Tlv {
    public static final int TYPE = 27;
    public static final int MAX_SEGMENTS_LEFT = 41;
    public static final int MAX_END_POP = 42;
    public static final int MAX_ENCAPSULATED = 44;
    public static final int MAX_END_D = 45;

    public Srv6Capability {
        msds = Map.copyOf(msds);
    }

    @Override
    public int type() {
        return TYPE;
    }
}
