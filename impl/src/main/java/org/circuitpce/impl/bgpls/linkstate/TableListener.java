/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.Collection;

/**
 * Follows the peers' tables, and never gets half of one. No method blocks. Times are in nanoseconds, of one monotonic
 * clock for all peers.
 */
public interface TableListener {
    /** A peer has advertised its whole table, which replaces the one before. */
    void synchronised(InetAddress peer, Collection<Route> table, long time);

    /** A burst of changes, after {@link #synchronised}. No NLRI comes twice. */
    void changed(InetAddress peer, Collection<RouteChange> changes, long time);

    /**
     * The peer's table is stale.
     *
     * @param lastAlive when the peer was last known to be reachable
     */
    void lost(InetAddress peer, long lastAlive);

    /** What has become of a route. One that is stale or withdrawn is given as it last was. */
    record RouteChange(Kind kind, Route route) {
        Nlri nlri() {
            return route.nlri();
        }

        public enum Kind {
            ADVERTISED, STALE, WITHDRAWN
        }
    }
}
