/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.net.InetAddress;
import org.circuitpce.api.message.PcepMessage;

/** One connection to a router. Any thread may call it, and no method blocks. */
public interface Router {
    InetAddress address();

    /** The address at which the router reached us. */
    InetAddress localAddress();

    Credentials credentials();

    Counters counters();

    /** Whether messages of the router wait for us. A stand-in without a socket has none. */
    default boolean isHeldBack() {
        return false;
    }

    void send(PcepMessage message);

    /** Sends Close after what was sent before, and ends the session. */
    void close(int reason, String why);

    /** Counts a request with an unknown id against the limit of RFC 5440, section 7.4.2. */
    void unknownRequest();
}
