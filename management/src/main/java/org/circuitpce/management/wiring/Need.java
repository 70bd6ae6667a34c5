/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.wiring;

import java.util.Comparator;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** An OSGi service that something cannot run without. */
public record Need<T>(Class<T> type, String filter) {
    public static <T> Need<T> of(final Class<T> type) {
        return new Need<>(type, "(objectClass=*)");
    }

    public Optional<ServiceReference<T>> find(final BundleContext context) {
        try {
            return context.getServiceReferences(type, filter).stream().max(Comparator.naturalOrder());
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException("Bad service filter " + filter, e);
        }
    }
}
