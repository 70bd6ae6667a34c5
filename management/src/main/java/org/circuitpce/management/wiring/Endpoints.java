/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.wiring;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.ConfigurationAdmin;

/** Where this process is configured to listen. The defaults are OpenDaylight's. */
public record Endpoints(InetSocketAddress http, String restconfRoot, InetSocketAddress netconf) {
    public static final Need<ConfigurationAdmin> CONFIGURATION = Need.of(ConfigurationAdmin.class);

    private static final String WEB = "org.ops4j.pax.web";
    private static final String RESTCONF = "org.opendaylight.restconf.nb.rfc8040";
    private static final String NETCONF = "org.opendaylight.netconf.ssh";
    private static final String EVERY_ADDRESS = "0.0.0.0";

    public static Endpoints read(final Services services) throws IOException {
        final var admin = services.get(CONFIGURATION);
        return new Endpoints(
            address(setting(admin, WEB, "org.ops4j.pax.web.listening.addresses", EVERY_ADDRESS).split(",")[0],
                setting(admin, WEB, "org.osgi.service.http.port", "8181")),
            "/" + setting(admin, RESTCONF, "restconf", "rests"),
            address(setting(admin, NETCONF, "bindingAddress", EVERY_ADDRESS),
                setting(admin, NETCONF, "portNumber", "2830")));
    }

    private static InetSocketAddress address(final String host, final String port) throws IOException {
        return new InetSocketAddress(InetAddress.getByName(host.strip()), Integer.parseInt(port));
    }

    private static String setting(final ConfigurationAdmin admin, final String pid, final String key,
            final String fallback) throws IOException {
        try {
            // Unlike getConfiguration(), this neither creates the configuration nor binds it to this bundle.
            final var found = admin.listConfigurations("(service.pid=" + pid + ")");
            final var value = found == null ? null : found[0].getProperties().get(key);
            return value == null ? fallback : value.toString().strip();
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException("Bad PID " + pid, e);
        }
    }
}
