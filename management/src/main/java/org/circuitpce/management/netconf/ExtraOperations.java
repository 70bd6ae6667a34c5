/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.Set;
import org.opendaylight.netconf.server.api.monitoring.Capability;
import org.opendaylight.netconf.server.api.monitoring.CapabilityListener;
import org.opendaylight.netconf.server.api.operations.NetconfOperationServiceFactory;
import org.opendaylight.yangtools.concepts.Registration;

/** Adds operations to each session, and no capabilities. */
@FunctionalInterface
interface ExtraOperations extends NetconfOperationServiceFactory {
    @Override
    default Set<Capability> getCapabilities() {
        return Set.of();
    }

    @Override
    default Registration registerCapabilityListener(final CapabilityListener listener) {
        return () -> { };
    }
}
