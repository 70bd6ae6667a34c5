/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.util.List;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.BundleContext;

/** Keeps OpenDaylight's OpenAPI explorer from sending this controller's URL to a validator on the Internet. */
public final class Explorer {
    private static final String POLICY =
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

    private Explorer() {
    }

    public static Registration confine(BundleContext context) {
        PlainFilter filter = (request, response, chain) -> {
            response.setHeader("Content-Security-Policy", POLICY);
            chain.doFilter(request, response);
        };
        return Filters.add(context, List.of("/openapi"), "explorer", Filters.AFTER_LOGIN, filter)::unregister;
    }
}
