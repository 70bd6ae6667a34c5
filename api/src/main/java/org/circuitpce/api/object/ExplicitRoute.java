/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import java.util.List;
import org.circuitpce.api.route.Hop;

/** ERO (RFC 5440, section 7.9). No hops means no path. */
public record ExplicitRoute(List<Hop> hops) implements ObjectBody {
    public static final int CLASS = 7;

    public ExplicitRoute {
        hops = List.copyOf(hops);
    }

    @Override
    public int objectClass() {
        return CLASS;
    }
}
