/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.ready;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        true  | 401 Unauthorized | WWW-Authenticate: BASIC realm="application"
        false | 401 Unauthorized | Content-Type: text/html
        false | 404 Not Found    | Content-Type: text/html
        """)
    void onlyAaasChallengeCounts(final boolean ready, final String status, final String header) throws Exception {
        assertEquals(ready, probe("HTTP/1.1 " + status + "\r\n" + header + "\r\n\r\n",
            address -> Probes.asksForAaaLogin(address, "/rests/data")));
    }

    @Test
    void onlyAnSshGreetingCounts() throws Exception {
        assertTrue(probe("SSH-2.0-", Probes::greetsWithSsh));
        assertFalse(probe("", Probes::greetsWithSsh));
    }

    private static boolean probe(final String reply, final Predicate<InetSocketAddress> probe) throws Exception {
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            final var serving = new FutureTask<>(() -> {
                try (var client = server.accept()) {
                    client.getOutputStream().write(reply.getBytes(StandardCharsets.US_ASCII));
                    client.shutdownOutput();
                    return client.getInputStream().transferTo(OutputStream.nullOutputStream());
                }
            });
            new Thread(serving).start();
            final boolean result = probe.test(new InetSocketAddress(server.getInetAddress(), server.getLocalPort()));
            serving.get(10, TimeUnit.SECONDS);
            return result;
        }
    }
}
