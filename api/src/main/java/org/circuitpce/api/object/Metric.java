/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

/**
 * METRIC (RFC 5440, section 7.8; RFC 8233; RFC 8664, section 4.5; RFC 9933, section 4.5).
 *
 * @param bound the B flag: the value is an upper bound, and not the metric to minimise
 * @param computed the C flag: the reply is to hold the value of the path
 */
public record Metric(int metricType, boolean bound, boolean computed, float value) implements ObjectBody {
    public static final int CLASS = 6;
    public static final int IGP = 1;
    public static final int TE = 2;
    public static final int HOP_COUNT = 3;
    public static final int SID_DEPTH = 11;
    public static final int DELAY = 12;
    public static final int MIN_DELAY = 22;

    @Override
    public int objectClass() {
        return CLASS;
    }
}
