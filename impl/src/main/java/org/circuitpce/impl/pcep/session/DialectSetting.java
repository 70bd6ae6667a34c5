/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.util.List;

/**
 * What the operator knows of a router that its Open does not tell.
 *
 * @param names the dialects to write to it; empty to go by its Open
 * @param reversePath whether it is told the path back to it, if it asks for that
 */
public record DialectSetting(List<String> names, boolean reversePath) {
    public static final DialectSetting BY_OPEN = new DialectSetting(List.of(), true);
    /** The name for writing no colour at all. */
    public static final String NONE = "none";

    public DialectSetting {
        names = List.copyOf(names);
    }
}
