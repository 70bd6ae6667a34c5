/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.feed;

import com.google.common.collect.Lists;
import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBuf;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.bgpls.speaker.BgpMessage;
import org.circuitpce.impl.bgpls.speaker.BgpWriter;
import org.circuitpce.impl.util.Addresses;

/** An internal BGP peer that calls a PCE, tells it a table and keeps that up to date. It calls again when it must. */
public final class Feed implements Closeable {
    public static final String SETTINGS = "data/circuit-pce:pce/circuit-pce-bgp-ls:bgp-ls";
    public static final long USUAL_AS = 65_000;

    private static final InetAddress IDENTIFIER = InetAddresses.forString("192.0.2.179");
    private static final int HOLD_TIME = 90;
    private static final int TIMEOUT_MILLIS = 5000;
    private static final int WITHDRAWALS_PER_UPDATE = 20;

    private final Map<Bytes, Advertisement> table = new LinkedHashMap<>();
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2,
        new DefaultThreadFactory("feed", true));
    private final InetAddress source;
    private final List<InetSocketAddress> targets;
    private final long as;
    private final Consumer<String> listener;
    private Optional<OutputStream> session = Optional.empty();
    private volatile Socket socket = new Socket();
    private volatile long firstUpdate;
    private int calls;
    private String lastNews = "";

    /**
     * Starts calling.
     *
     * @param targets called in turn, as the members of a cluster are
     */
    public Feed(InetAddress source, List<InetSocketAddress> targets, long as, List<Advertisement> routes,
            Consumer<String> listener) {
        this.source = source;
        this.targets = List.copyOf(targets);
        this.as = as;
        this.listener = listener;
        announce(routes);
        threads.scheduleWithFixedDelay(this::call, 0, 500, TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(() -> send(List.of(BgpWriter.keepalive())), 1, 1, TimeUnit.SECONDS);
    }

    /** The settings that make a PCE wait for a feed, as RESTCONF takes them. More leaves end with a comma. */
    public static String settings(InetAddress source, int port, String moreLeaves) {
        return ("{'circuit-pce-bgp-ls:bgp-ls':{" + moreLeaves + "'local-as':" + USUAL_AS + ",'router-id':'192.0.2.200',"
            + "'port':" + port + ",'peer':[{'address':'" + Addresses.text(source) + "','passive':true}]}}")
            .replace('\'', '"');
    }

    public synchronized void announce(List<Advertisement> routes) {
        var changed = routes.stream().filter(route -> !route.equals(table.put(route.nlri(), route))).toList();
        send(Lists.transform(changed, route -> route.announcement(source)));
    }

    public synchronized void withdraw(List<Advertisement> routes) {
        var known = routes.stream().filter(route -> table.remove(route.nlri()) != null).toList();
        send(Lists.transform(Lists.partition(known, WITHDRAWALS_PER_UPDATE), Advertisement::withdrawal));
    }

    /** Makes these the whole table. */
    public synchronized void tell(List<Advertisement> routes) {
        var wanted = routes.stream().map(Advertisement::nlri).collect(Collectors.toSet());
        withdraw(table.values().stream().filter(route -> !wanted.contains(route.nlri())).toList());
        announce(routes);
    }

    public synchronized boolean isUp() {
        return session.isPresent();
    }

    /** When the last session's first UPDATE was sent, by {@link System#nanoTime}. */
    public long firstUpdate() {
        return firstUpdate;
    }

    private synchronized void send(List<ByteBuf> messages) {
        try {
            if (session.isPresent()) {
                write(session.orElseThrow(), messages);
            }
        } catch (IOException e) {
            // The reader finds that the connection has ended, and tells why.
            session = Optional.empty();
        }
    }

    private static void write(OutputStream out, List<ByteBuf> messages) throws IOException {
        for (ByteBuf message : messages) {
            message.readBytes(out, message.readableBytes());
        }
        out.flush();
    }

    private void call() {
        var target = targets.get(calls++ % targets.size());
        try (var connection = new Socket()) {
            socket = connection;
            connection.setTcpNoDelay(true);
            connection.bind(new InetSocketAddress(source, 0));
            connection.connect(target, TIMEOUT_MILLIS);
            connection.setSoTimeout((int) TimeUnit.SECONDS.toMillis(HOLD_TIME));
            converse(new DataInputStream(connection.getInputStream()),
                new BufferedOutputStream(connection.getOutputStream()));
        } catch (IOException e) {
            synchronized (this) {
                session = Optional.empty();
            }
            note("has no BGP session: " + (e instanceof EOFException
                ? "the connection was closed; is it a configured peer?" : e.getMessage()));
        }
    }

    private void converse(DataInputStream in, OutputStream out) throws IOException {
        write(out, List.of(BgpWriter.open(as, HOLD_TIME, IDENTIFIER)));
        while (!threads.isShutdown()) {
            in.skipNBytes(BgpMessage.HEADER - 3);
            var body = new byte[Math.max(0, in.readUnsignedShort() - BgpMessage.HEADER)];
            int type = in.readUnsignedByte();
            in.readFully(body);
            if (type == BgpMessage.NOTIFICATION && body.length >= 2) {
                throw new IOException("it was sent the notification " + new BgpMessage.Notification(body[0], body[1],
                    Bytes.copyOf(Arrays.copyOfRange(body, 2, body.length))));
            }
            if (type == BgpMessage.OPEN) {
                write(out, List.of(BgpWriter.keepalive()));
            } else if (type == BgpMessage.KEEPALIVE && !isUp()) {
                begin(out);
            }
        }
    }

    private synchronized void begin(OutputStream out) throws IOException {
        // Made beforehand, so that a benchmark measures the PCE.
        var updates = table.values().stream().map(route -> route.announcement(source)).toList();
        firstUpdate = System.nanoTime();
        write(out, updates);
        write(out, List.of(BgpWriter.endOfRib()));
        session = Optional.of(out);
        note("has told " + updates.size() + " routes by BGP-LS");
    }

    private void note(String news) {
        if (!news.equals(lastNews) && !threads.isShutdown()) {
            listener.accept(Addresses.text(source) + " " + news);
        }
        lastNews = news;
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        socket.close();
    }
}
