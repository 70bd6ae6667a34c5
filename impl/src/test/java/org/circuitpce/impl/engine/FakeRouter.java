/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.message;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Open;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.pcep.session.Counters;
import org.circuitpce.impl.pcep.session.Credentials;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;

/** A session that speaks hex to the engine through the real codec. */
final class FakeRouter implements Router {
    boolean heldBack;
    final Deque<Seen> inbox = new ArrayDeque<>();
    boolean closed;
    int unknownRequests;

    private final Lab lab;
    private final InetAddress address;
    private final Counters counters = new Counters();

    FakeRouter(Lab lab, String address, String open) {
        this.lab = lab;
        this.address = InetAddresses.forString(address);
        var ours = new Open(1, 30, 120, 0, lab.offer.tlvs(Codecs.BUILT_IN.get()));
        lab.engine.opening(this, new Handshake.Progress(false, ours, Optional.empty()));
        lab.engine.established(this, Negotiated.of(ours, Codecs.decode(open).first(Open.class).orElseThrow(),
            Codecs.BUILT_IN.get()));
    }

    /** Sends messages that arrive in one segment. */
    FakeRouter say(String hex) {
        Codecs.messages(hex).forEach(message -> lab.engine.received(this, message));
        lab.settle();
        return this;
    }

    FakeRouter sync(WireLsp... lsps) {
        return say(Stream.of(lsps).map(WireLsp::syncReport).collect(Collectors.joining()) + Wire.END_OF_SYNC);
    }

    Seen expect(int type) {
        assertThat(inbox).as("the messages from the PCE").isNotEmpty();
        assertThat(inbox.getFirst().type()).as("the type of %s", inbox.getFirst()).isEqualTo(type);
        return inbox.removeFirst();
    }

    Seen acceptUpdate(WireLsp lsp) {
        var update = expect(Wire.PCUPD);
        assertThat(update.plspId()).isEqualTo(lsp.plspId());
        say(lsp.accept(update));
        return update;
    }

    /** Sends one request and returns the answer. */
    Seen ask(String objects) {
        say(message(Wire.PCREQ, objects));
        assertThat(inbox).hasSize(1);
        return inbox.removeFirst();
    }

    void expectSilence() {
        assertThat(inbox).isEmpty();
        assertThat(closed).as("closed").isFalse();
    }

    void disconnect() {
        lab.engine.ended(this);
        lab.settle();
    }

    @Override
    public InetAddress address() {
        return address;
    }

    @Override
    public InetAddress localAddress() {
        return InetAddress.getLoopbackAddress();
    }

    @Override
    public Credentials credentials() {
        return Credentials.NONE;
    }

    @Override
    public Counters counters() {
        return counters;
    }

    @Override
    public void send(PcepMessage message) {
        var seen = new Seen(Codecs.encode(message));
        inbox.add(seen);
        lab.observe(address, seen);
    }

    @Override
    public void close(int reason, String why) {
        closed = true;
    }

    @Override
    public boolean isHeldBack() {
        return heldBack;
    }

    @Override
    public void unknownRequest() {
        unknownRequests++;
    }
}
