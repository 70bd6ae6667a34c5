/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import java.util.List;
import org.circuitpce.api.route.Hop;

/** RRO (RFC 5440, section 7.10). */
public record RecordedRoute(List<Hop> hops) implements ObjectBody {
    public static final int CLASS = 8;

    public RecordedRoute {
        hops = List.copyOf(hops);
    }

    @Override
    public int objectClass() {
        return CLASS;
    }
}
