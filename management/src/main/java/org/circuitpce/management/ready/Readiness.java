/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.ready;

import java.util.Optional;
import java.util.function.Supplier;
import org.circuitpce.api.service.ManagementReady;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Step;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes {@link ManagementReady} once the ports answer, and withdraws it when a part goes. */
public final class Readiness implements Step {
    private static final Logger LOG = LoggerFactory.getLogger(Readiness.class);

    private final BundleContext context;
    private final Supplier<Optional<Endpoints>> whenPartsAreOpen;

    private ServiceRegistration<ManagementReady> published;

    /** The supplier gives the ports to probe, or nothing while a part is missing. */
    public Readiness(final BundleContext context, final Supplier<Optional<Endpoints>> whenPartsAreOpen) {
        this.context = context;
        this.whenPartsAreOpen = whenPartsAreOpen;
    }

    @Override
    public void run() {
        whenPartsAreOpen.get().ifPresentOrElse(this::publishIfAnswering, this::stop);
    }

    private void publishIfAnswering(final Endpoints endpoints) {
        if (published == null && answer(endpoints)) {
            published = context.registerService(ManagementReady.class, new Ready(), null);
            LOG.info("RESTCONF answers on {} and NETCONF on {}", endpoints.http(), endpoints.netconf());
        }
    }

    private static boolean answer(final Endpoints endpoints) {
        return Probes.asksForAaaLogin(endpoints.http(), endpoints.restconfRoot() + "/data")
            && Probes.greetsWithSsh(endpoints.netconf());
    }

    @Override
    public void stop() {
        if (published != null) {
            published.unregister();
            published = null;
        }
    }

    @Override
    public String toString() {
        return "the readiness check";
    }

    private static final class Ready implements ManagementReady {
    }
}
