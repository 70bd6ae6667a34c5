/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.time.Duration;
import java.time.Instant;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.util.Sharing;

/**
 * How the operational state of an LSP has gone, in milliseconds since 1970.
 *
 * @param downSince {@link #NEVER} unless it is down, or has only been going up since it was
 * @param liveSince when it last left that state, if ever
 * @param shutDown whether it is administratively down; that time does not count once it is started again
 * @param hot whether its router has called it up for a while beside a better candidate path
 */
public record Liveness(int state, long since, long downSince, long liveSince, boolean shutDown, boolean hot) {
    /** How long a state must last to be believed. */
    public static final Duration PATIENCE = Duration.ofSeconds(3);
    public static final long NEVER = Long.MIN_VALUE;

    static final Liveness UNKNOWN = new Liveness(-1, NEVER, NEVER, NEVER, false, false);

    private static final Sharing<Liveness> SHARED = new Sharing<>(4);

    Liveness after(LspInstance current, Instant time) {
        boolean shut = !current.report().lsp().has(LspObject.ADMIN_UP);
        if (shutDown && !shut) {
            return UNKNOWN.after(current, time);
        }
        int next = current.carriesTraffic() ? LspObject.UP
            : current.report().isDownOrGoing() || !current.hasPath() ? LspObject.DOWN : LspObject.GOING_UP;
        long now = time.toEpochMilli();
        if (next == state) {
            return shut == shutDown ? this : new Liveness(state, since, downSince, liveSince, true, hot);
        }
        if (next == LspObject.DOWN) {
            boolean anew = downSince == NEVER || now - since >= PATIENCE.toMillis();
            return SHARED.of(new Liveness(next, now, anew ? now : downSince, liveSince, shut, hot));
        }
        return SHARED.of(new Liveness(next, now, next == LspObject.UP ? NEVER : downSince,
            state == LspObject.GOING_UP || state == LspObject.UP ? liveSince : now, shut, hot));
    }

    Liveness asHot() {
        return SHARED.of(new Liveness(state, since, downSince, liveSince, shutDown, true));
    }
}
