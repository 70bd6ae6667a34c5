/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import com.google.common.base.Splitter;
import com.google.common.collect.Sets;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.circuitpce.impl.northbound.config.Installation;
import org.circuitpce.impl.northbound.config.SecretFiles;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.util.Addresses;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the framework properties that {@code etc/circuit-pce.properties} sets in the distribution. */
final class InstallationReader {
    private static final Logger LOG = LoggerFactory.getLogger(InstallationReader.class);
    private static final String BIND_ADDRESS = "circuit.pce.bind.address";
    private static final String MEMBERS = "circuit.pce.cluster.members";
    private static final String REHEARSALS = "circuit.pce.rehearsals";

    private InstallationReader() {
    }

    static Installation read(UnaryOperator<String> property) {
        var own = address(BIND_ADDRESS, Objects.toString(property.apply(BIND_ADDRESS), "127.0.0.1").trim());
        var members = Splitter.on(',').trimResults().omitEmptyStrings()
            .splitToStream(Objects.toString(property.apply(MEMBERS), "")).map(text -> address(MEMBERS, text)).toList();
        var alone = own.isLoopbackAddress() && hasIpv6Loopback()
            ? Stream.of(own, NetUtil.LOCALHOST6).distinct().toList() : List.of(own);
        return new Installation(members.isEmpty() ? alone : members,
            Sets.difference(Set.copyOf(members), Set.of(own)), Addresses.text(own), PcepServer.PORT,
            new SecretFiles(Path.of(Objects.toString(property.apply("karaf.etc"), "etc"), "pcep-secrets")));
    }

    static boolean wantsRehearsals(UnaryOperator<String> property) {
        var text = Objects.toString(property.apply(REHEARSALS), "true").trim();
        if (!text.equals("true") && !text.equals("false")) {
            LOG.warn("{} is neither true nor false, and counts as true: {}", REHEARSALS, text);
        }
        return !text.equals("false");
    }

    private static InetAddress address(String property, String text) {
        return Addresses.parse(text)
            .orElseThrow(() -> new IllegalArgumentException(property + " is not an IP address: " + text));
    }

    private static boolean hasIpv6Loopback() {
        try {
            return NetworkInterface.getByInetAddress(NetUtil.LOCALHOST6) != null;
        } catch (SocketException e) {
            LOG.debug("The interfaces cannot be listed", e);
            return false;
        }
    }
}
