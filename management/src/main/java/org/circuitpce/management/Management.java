/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management;

import com.google.common.base.Ticker;
import com.google.common.net.InetAddresses;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.management.library.YangLibraryListing;
import org.circuitpce.management.login.AaaWatchdog;
import org.circuitpce.management.login.AdminAccount;
import org.circuitpce.management.login.LoginService;
import org.circuitpce.management.netconf.NetconfBridge;
import org.circuitpce.management.netconf.NetconfListener;
import org.circuitpce.management.netconf.PceRpcs;
import org.circuitpce.management.ready.Readiness;
import org.circuitpce.management.restconf.AccessGate;
import org.circuitpce.management.restconf.Explorer;
import org.circuitpce.management.restconf.RestconfFront;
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
    private static final String VIEWER_FILE = "circuit.pce.viewer.password.file";
    private static final String HOST_KEY_FILE = "circuit.pce.netconf.host.key.file";
    private static final String BIND_ADDRESS = "circuit.pce.bind.address";
    private static final int HTTPS_PORT = 8443;

    private final List<Attachment> parts = new ArrayList<>();
    private final BundleContext context;
    private final Supervisor supervisor;

    private Endpoints endpoints;

    public Management(final BundleContext context) {
        this.context = context;
        fileNamedBy(PASSWORD_FILE).ifPresent(file -> add("the admin password", List.of(AdminAccount.STORE),
            services -> AdminAccount.open(context, services.get(AdminAccount.STORE), file)));
        fileNamedBy(VIEWER_FILE).ifPresent(file -> {
            add("the logins", LoginService.NEEDS, services -> LoginService.open(context, services, file));
            add("the rights over HTTP", AccessGate.NEEDS, services -> AccessGate.open(context, services));
        });
        final var library = new YangLibraryListing();
        // The distribution's settings make RESTCONF wait for the first, and keep OpenDaylight's own library off.
        if (fileNamedBy(PASSWORD_FILE).isPresent()) {
            add("RESTCONF's errors", RestconfFront.NEEDS, services -> RestconfFront.open(context, services));
            add("the YANG library", YangLibraryListing.NEEDS, library::open);
            add("the explorer's policy", List.of(), services -> Explorer.confine(context));
        }
        add("the PCE's RPCs over NETCONF", PceRpcs.NEEDS, PceRpcs::open);
        add("NETCONF notifications", NetconfBridge.NEEDS, NetconfBridge::open);
        add("the NETCONF server", List.of(NetconfListener.BACKEND, NetconfListener.DATASTORE_OPERATIONS),
            services -> () -> { });
        fileNamedBy(HOST_KEY_FILE).ifPresent(file -> add("the NETCONF port", NetconfListener.NEEDS,
            services -> NetconfListener.open(context, services, file)));
        add("the RESTCONF stream", RestconfStream.NEEDS, services -> RestconfStream.open(context, services));
        add("the RESTCONF stream's listing", StreamListing.NEEDS, services -> StreamListing.open(services, https()));
        add("the port settings", List.of(Endpoints.CONFIGURATION), services -> {
            endpoints = Endpoints.read(services);
            return () -> { };
        });

        final var steps = new ArrayList<Step>();
        for (var watched : AaaWatchdog.Watched.values()) {
            steps.add(new AaaWatchdog(context, watched, Ticker.systemTicker()));
        }
        steps.addAll(parts);
        steps.add(library);
        steps.add(new Readiness(context, () -> Optional.ofNullable(endpoints)
            .filter(known -> parts.stream().allMatch(Attachment::isOpen))));
        supervisor = new Supervisor(steps);
    }

    private Optional<Path> fileNamedBy(final String property) {
        return Optional.ofNullable(context.getProperty(property)).map(Path::of);
    }

    /** Where the distribution's start script has opened it. */
    private Optional<InetSocketAddress> https() {
        return fileNamedBy(PASSWORD_FILE).map(file -> context.getProperty(BIND_ADDRESS)).map(String::strip)
            .filter(address -> !Set.of("127.0.0.1", "::1").contains(address))
            .map(address -> new InetSocketAddress(InetAddresses.forString(address), HTTPS_PORT));
    }

    private void add(final String name, final List<Need<?>> needs, final Attachment.Opener opener) {
        parts.add(new Attachment(context, name, needs, opener));
    }

    @Override
    public void close() {
        supervisor.close();
    }
}
