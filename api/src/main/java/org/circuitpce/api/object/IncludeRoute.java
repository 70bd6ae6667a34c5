/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import java.util.List;
import org.circuitpce.api.route.Hop;

/** IRO (RFC 5440, section 7.12). The hops are ordered and their L bits count (RFC 7896). */
public record IncludeRoute(List<Hop> hops) implements ObjectBody {
    public static final int CLASS = 10;

    public IncludeRoute {
        hops = List.copyOf(hops);
    }

    @Override
    public int objectClass() {
        return CLASS;
    }
}
