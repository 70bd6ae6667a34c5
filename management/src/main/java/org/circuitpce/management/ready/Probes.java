/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.ready;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks this host's own ports whether they answer. Sends no credentials. */
final class Probes {
    private static final Logger LOG = LoggerFactory.getLogger(Probes.class);
    private static final int TIMEOUT_MILLIS = 2000;
    private static final int MAX_HTTP_BYTES = 2048;
    private static final String SSH_GREETING = "SSH-2.0-";

    private Probes() {
    }

    static boolean greetsWithSsh(final InetSocketAddress listening) {
        return SSH_GREETING.equals(exchange(listening, "", SSH_GREETING.length()));
    }

    /** Until AAA guards a path, the server answers 404, or 401 without this challenge. */
    static boolean asksForAaaLogin(final InetSocketAddress listening, final String path) {
        final var reply = exchange(listening, "GET " + path + " HTTP/1.0\r\n\r\n", MAX_HTTP_BYTES)
            .toLowerCase(Locale.ROOT);
        return reply.startsWith("http/1.1 401") && reply.contains("realm=\"application\"");
    }

    private static String exchange(final InetSocketAddress listening, final String request, final int maxBytes) {
        try (var socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(ownAddress(listening.getAddress()), listening.getPort()),
                TIMEOUT_MILLIS);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readNBytes(maxBytes), StandardCharsets.US_ASCII);
        } catch (IOException e) {
            LOG.debug("{} does not answer yet", listening, e);
            return "";
        }
    }

    private static InetAddress ownAddress(final InetAddress configured) throws IOException {
        if (configured.isAnyLocalAddress()) {
            return InetAddress.getLoopbackAddress();
        }
        if (configured.isLoopbackAddress() || NetworkInterface.getByInetAddress(configured) != null) {
            return configured;
        }
        throw new IOException(configured + " is not an address of this host");
    }
}
