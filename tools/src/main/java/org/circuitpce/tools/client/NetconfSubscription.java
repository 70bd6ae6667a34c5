/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.client;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.opendaylight.netconf.shaded.sshd.client.SshClient;
import org.opendaylight.netconf.shaded.sshd.client.config.hosts.HostConfigEntryResolver;
import org.opendaylight.netconf.shaded.sshd.client.keyverifier.AcceptAllServerKeyVerifier;
import org.opendaylight.netconf.shaded.sshd.common.io.nio2.Nio2ServiceFactoryFactory;
import org.opendaylight.netconf.shaded.sshd.common.keyprovider.KeyIdentityProvider;

/** A NETCONF session on loopback that has subscribed to notifications (RFC 5277), with the framing of base 1.0. */
public final class NetconfSubscription implements AutoCloseable {
    private static final int PORT = 2830;
    private static final int MAX_UNREAD = 100_000;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final String END = "]]>]]>";
    private static final String HELLO = """
        <hello xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">
          <capabilities><capability>urn:ietf:params:netconf:base:1.0</capability></capabilities>
        </hello>""";
    private static final String SUBSCRIBE = """
        <rpc xmlns="urn:ietf:params:xml:ns:netconf:base:1.0" message-id="1">
          <create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">%s</create-subscription>
        </rpc>""";

    private final SshClient client = SshClient.setUpDefaultClient();
    private final BlockingQueue<String> messages;

    private NetconfSubscription(int maxUnread) {
        messages = new LinkedBlockingQueue<>(maxUnread);
    }

    /** A filter for the blocked-recomputation notifications that have this content. */
    public static String blocked(String content) {
        return "<blocked-recomputation xmlns=\"urn:circuitpce:yang:pcep-circuit-style\">" + content
            + "</blocked-recomputation>";
    }

    /** Subscribes; an empty subtree filter is none. */
    public static NetconfSubscription open(String password, String subtree) throws IOException, InterruptedException {
        return open(password, subtree, MAX_UNREAD);
    }

    /** The session is not read while this many notifications wait to be taken. */
    public static NetconfSubscription open(String password, String subtree, int maxUnread)
            throws IOException, InterruptedException {
        var subscription = new NetconfSubscription(maxUnread);
        try {
            subscription.subscribe(password, subtree);
        } catch (IOException e) {
            subscription.close();
            throw e;
        }
        return subscription;
    }

    private void subscribe(String password, String subtree) throws IOException, InterruptedException {
        // The server is on this host, and none of the user's SSH settings or keys belong here.
        client.setServerKeyVerifier(AcceptAllServerKeyVerifier.INSTANCE);
        client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
        client.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
        client.setIoServiceFactoryFactory(new Nio2ServiceFactoryFactory());
        client.start();
        var session = client.connect("admin", "127.0.0.1", PORT).verify(TIMEOUT).getSession();
        session.addPasswordIdentity(password);
        session.auth().verify(TIMEOUT);
        var channel = session.createSubsystemChannel("netconf");
        channel.open().verify(TIMEOUT);
        var reader = new Thread(() -> read(channel.getInvertedOut()), "netconf-reader");
        reader.setDaemon(true);
        reader.start();
        exchange(channel.getInvertedIn(), HELLO, "hello");
        exchange(channel.getInvertedIn(),
            SUBSCRIBE.replace("%s", subtree.isEmpty() ? "" : "<filter type=\"subtree\">" + subtree + "</filter>"),
            "<ok/>");
    }

    private void exchange(OutputStream out, String message, String expected) throws IOException, InterruptedException {
        out.write((message + END).getBytes(StandardCharsets.UTF_8));
        out.flush();
        var answer = next(TIMEOUT).orElse("nothing");
        if (!answer.contains(expected)) {
            throw new IOException("NETCONF answered " + answer);
        }
    }

    private void read(InputStream in) {
        try (var scanner = new Scanner(in, StandardCharsets.UTF_8)) {
            var message = Pattern.compile("(?s)(.*?)" + Pattern.quote(END));
            while (scanner.findWithinHorizon(message, 0) != null) {
                Uninterruptibles.putUninterruptibly(messages, scanner.match().group(1).strip());
            }
        }
    }

    /** The next notification as the server sent it. */
    public Optional<String> next(Duration patience) throws InterruptedException {
        return Optional.ofNullable(messages.poll(patience.toMillis(), TimeUnit.MILLISECONDS));
    }

    @Override
    public void close() {
        client.stop();
    }
}
