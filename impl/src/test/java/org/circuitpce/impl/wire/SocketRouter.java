/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.InetAddresses;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** A router at a loopback address, on a real socket. */
public final class SocketRouter implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final List<Seen> history = new ArrayList<>();
    private Socket socket = new Socket();
    private DataInputStream in;

    public SocketRouter(String address, int port) throws IOException {
        socket.bind(new InetSocketAddress(InetAddresses.forString(address), 0));
        socket.connect(new InetSocketAddress(InetAddresses.forString(address.contains(":") ? "::1" : "127.0.0.1"),
            port), (int) PATIENCE.toMillis());
        socket.setTcpNoDelay(true);
        in = new DataInputStream(socket.getInputStream());
    }

    /** Opens a circuit-style session and reports the LSPs. */
    public static SocketRouter synced(String address, int port, WireLsp... lsps) throws IOException {
        var router = new SocketRouter(address, port);
        router.handshake(Wire.open(Wire.CIRCUIT_STYLE, 10));
        router.send(Stream.of(lsps).map(WireLsp::syncReport).collect(Collectors.joining()) + Wire.END_OF_SYNC);
        return router;
    }

    public void startTls(SSLContext context) throws IOException {
        var secure = (SSLSocket) context.getSocketFactory().createSocket(socket, null, socket.getPort(), true);
        secure.startHandshake();
        socket = secure;
        in = new DataInputStream(socket.getInputStream());
    }

    /** All that comes until the PCE closes the connection. */
    public List<Seen> untilTheEnd() {
        int before = history.size();
        assertThatThrownBy(() -> {
            while (next(PATIENCE).isPresent()) {
                assertThat(history).hasSizeLessThan(before + 100);
            }
        }).isInstanceOf(EOFException.class);
        return List.copyOf(history.subList(before, history.size()));
    }

    /** Returns the PCE's Open. */
    public Seen handshake(String open) throws IOException {
        send(open);
        var theirs = expect(Wire.OPEN);
        send(Wire.KEEPALIVE_MESSAGE);
        return theirs;
    }

    public void send(String hex) throws IOException {
        socket.getOutputStream().write(Wire.bytes(hex));
    }

    /** The next message that is not a Keepalive, which must be of this type. */
    public Seen expect(int type) throws IOException {
        var seen = next(PATIENCE).orElseThrow(() -> new AssertionError("No message of type " + type));
        assertThat(seen.type()).as("the type of %s", seen).isEqualTo(type);
        return seen;
    }

    public Seen acceptUpdate(WireLsp lsp) throws IOException {
        var update = expect(Wire.PCUPD);
        assertThat(update.plspId()).isEqualTo(lsp.plspId());
        send(lsp.accept(update));
        return update;
    }

    /** Shows that nothing was sent so far: the answer to a malformed request must be the next message. */
    public void expectNothingSoFar() throws IOException {
        send(Wire.message(Wire.PCREQ, ""));
        assertThat(expect(Wire.PCERR).error()).isEqualTo("6/1");
    }

    public void expectEnd() {
        assertThatThrownBy(() -> next(PATIENCE)).isInstanceOf(EOFException.class);
    }

    public Optional<Seen> next(Duration patience) throws IOException {
        socket.setSoTimeout((int) patience.toMillis());
        try {
            while (true) {
                int header = in.readInt();
                var seen = new Seen(Wire.u32(header) + HexFormat.of().formatHex(in.readNBytes((header & 0xFFFF) - 4)));
                history.add(seen);
                if (seen.type() != Wire.KEEPALIVE) {
                    return Optional.of(seen);
                }
            }
        } catch (SocketTimeoutException e) {
            return Optional.empty();
        }
    }

    /** All that was read, Keepalives too. */
    public List<Seen> history() {
        return List.copyOf(history);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
