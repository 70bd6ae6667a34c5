/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

/** Whether new transit policies are made, with which colours, and how many a router may hold. */
public record TransitSettings(boolean enabled, long firstColor, long lastColor, int perRouter) {
    public static final TransitSettings DEFAULT = new TransitSettings(true, 4_200_000_000L, 4_200_999_999L, 2000);
}
