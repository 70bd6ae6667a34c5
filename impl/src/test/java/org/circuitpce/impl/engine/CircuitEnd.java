/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.EchoRouter;
import org.circuitpce.impl.wire.Wire;

/** A router of the lab that takes PCE-initiated LSPs. */
final class CircuitEnd {
    final EchoRouter lsps = new EchoRouter();
    final int node;
    FakeRouter session;
    boolean connected;

    private final Lab lab;

    CircuitEnd(Lab lab, int node) {
        this.lab = lab;
        this.node = node;
    }

    CircuitEnd connect() {
        return connect(Wire.fullOpen(10, 2, 6, 8), true);
    }

    CircuitEnd connect(String open, boolean delegated) {
        connected = true;
        session = lab.connect(Net.address(node), open).say(lsps.sync(delegated));
        return this;
    }

    void disconnect() {
        connected = false;
        session.inbox.clear();
        session.disconnect();
    }

    /** Carries out the oldest request; false if there is none. */
    boolean answer() {
        var request = connected ? session.inbox.poll() : null;
        if (request != null) {
            assertThat(request.type()).as("the type of %s", request).isIn(Wire.PCUPD, Wire.PCINITIATE);
            session.say(lsps.answer(request));
        }
        return request != null;
    }

    void refuse(int type, int value) {
        session.say(Wire.error(Wire.srp(session.inbox.removeFirst().srpId()), type, value));
    }

    List<Integer> labels(String name) {
        return lsps.last(name).labels();
    }
}
