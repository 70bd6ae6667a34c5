/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management;

import com.google.common.base.Ticker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.circuitpce.management.login.AaaWatchdog;
import org.circuitpce.management.login.AdminAccount;
import org.circuitpce.management.netconf.NetconfBridge;
import org.circuitpce.management.netconf.NetconfListener;
import org.circuitpce.management.ready.Readiness;
import org.circuitpce.management.restconf.RestconfStream;
import org.circuitpce.management.restconf.StreamListing;
import org.circuitpce.management.wiring.Attachment;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Step;
import org.circuitpce.management.wiring.Supervisor;
import org.osgi.framework.BundleContext;

/** Puts the parts of this bundle together. */
public final class Management implements AutoCloseable {
    // Only our distribution sets these framework properties. Another controller keeps its users and its SSH server,
    // and takes requests of any size.
    private static final String PASSWORD_FILE = "circuit.pce.admin.password.file";
    private static final String HOST_KEY_FILE = "circuit.pce.netconf.host.key.file";

    private final List<Attachment> parts = new ArrayList<>();
    private final BundleContext context;
    private final Supervisor supervisor;

    private Endpoints endpoints;

    public Management(final BundleContext context) {
        this.context = context;
        fileNamedBy(PASSWORD_FILE).ifPresent(file -> add("the admin password", List.of(AdminAccount.STORE),
            services -> AdminAccount.open(context, services.get(AdminAccount.STORE), file)));
        add("NETCONF notifications", NetconfBridge.NEEDS, NetconfBridge::open);
        add("the NETCONF server", List.of(NetconfListener.BACKEND, NetconfListener.DATASTORE_OPERATIONS),
            services -> () -> { });
        fileNamedBy(HOST_KEY_FILE).ifPresent(file -> add("the NETCONF port", NetconfListener.NEEDS,
            services -> NetconfListener.open(services, file)));
        add("the RESTCONF stream", RestconfStream.NEEDS,
            services -> RestconfStream.open(context, services, fileNamedBy(PASSWORD_FILE).isPresent()));
        add("the RESTCONF stream's listing", StreamListing.NEEDS, StreamListing::open);
        add("the port settings", List.of(Endpoints.CONFIGURATION), services -> {
            endpoints = Endpoints.read(services);
            return () -> { };
        });

        final var steps = new ArrayList<Step>();
        steps.add(new AaaWatchdog(context, Ticker.systemTicker()));
        steps.addAll(parts);
        steps.add(new Readiness(context, () -> Optional.ofNullable(endpoints)
            .filter(known -> parts.stream().allMatch(Attachment::isOpen))));
        supervisor = new Supervisor(steps);
    }

    private Optional<Path> fileNamedBy(final String property) {
        return Optional.ofNullable(context.getProperty(property)).map(Path::of);
    }

    private void add(final String name, final List<Need<?>> needs, final Attachment.Opener opener) {
        parts.add(new Attachment(context, name, needs, opener));
    }

    @Override
    public void close() {
        supervisor.close();
    }
}
