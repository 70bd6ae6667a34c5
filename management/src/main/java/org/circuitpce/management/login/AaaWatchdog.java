/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Step;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Two bundles of AAA 0.19.5 sometimes miss the first event of their own configuration and then never publish their
 * service, so nobody can log in. A restart cures that, and disturbs nothing, since no one has the service yet.
 */
public final class AaaWatchdog implements Step {
    /** Grows by this much with each restart, in case the datastore is merely slow. */
    static final Duration PATIENCE = Duration.ofSeconds(3);
    static final int MAX_RESTARTS = 20;

    private static final Logger LOG = LoggerFactory.getLogger(AaaWatchdog.class);

    private final BundleContext context;
    private final Watched watched;
    private final Stopwatch stuckFor;

    private int restarts;

    public AaaWatchdog(final BundleContext context, final Watched watched, final Ticker ticker) {
        this.context = context;
        this.watched = watched;
        stuckFor = Stopwatch.createUnstarted(ticker);
    }

    @Override
    public void run() throws IOException {
        final var stuck = stuckBundle();
        if (stuck.isEmpty()) {
            stuckFor.reset();
        } else if (!stuckFor.isRunning()) {
            stuckFor.start();
        } else if (restarts < MAX_RESTARTS && stuckFor.elapsed().compareTo(PATIENCE.multipliedBy(restarts + 1L)) >= 0) {
            restart(stuck.orElseThrow());
        }
    }

    private Optional<Bundle> stuckBundle() {
        if (context.getServiceReference(watched.service) != null || Need.of(DataBroker.class).find(context).isEmpty()) {
            return Optional.empty();
        }
        return Arrays.stream(context.getBundles())
            .filter(bundle -> watched.bundle.equals(bundle.getSymbolicName()) && bundle.getState() == Bundle.ACTIVE)
            .findFirst();
    }

    private void restart(final Bundle bundle) throws IOException {
        restarts++;
        stuckFor.reset();
        LOG.warn("AAA has no {}; restarting {} ({} of at most {})", watched.service, watched.bundle, restarts,
            MAX_RESTARTS);
        try {
            bundle.stop(Bundle.STOP_TRANSIENT);
            bundle.start(Bundle.START_TRANSIENT);
        } catch (BundleException e) {
            throw new IOException("Cannot restart " + watched.bundle, e);
        }
    }

    @Override
    public String toString() {
        return "the watchdog of " + watched.bundle;
    }

    public enum Watched {
        PASSWORDS("org.opendaylight.aaa.password-service-impl",
            "org.opendaylight.aaa.api.password.service.PasswordHashService"),
        ENCRYPTION("org.opendaylight.aaa.encrypt-service-impl", "org.opendaylight.aaa.encrypt.AAAEncryptionService");

        final String bundle;
        final String service;

        Watched(final String bundle, final String service) {
            this.bundle = bundle;
            this.service = service;
        }
    }
}
