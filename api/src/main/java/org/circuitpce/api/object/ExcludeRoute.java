/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import java.util.List;
import org.circuitpce.api.route.Hop;

/** XRO (RFC 5521, section 2.1). A loose hop is one to avoid if possible. */
public record ExcludeRoute(int flags, List<Hop> hops) implements ObjectBody {
    public static final int CLASS = 17;

    public ExcludeRoute {
        hops = List.copyOf(hops);
    }

    @Override
    public int objectClass() {
        return CLASS;
    }
}
