/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import org.circuitpce.api.message.PcepMessage;

/** Hears of sessions, on network threads. For one address, a session ends before the next one opens. */
public interface SessionListener {
    /** The handshake has begun or has moved on. */
    void opening(Router router, Handshake.Progress progress);

    void established(Router router, Negotiated negotiated);

    /**
     * A report, request, error or notification.
     *
     * @param done to be run once the message is dealt with; the session stops reading while too many are not
     */
    void received(Router router, PcepMessage message, Runnable done);

    void ended(Router router);
}
