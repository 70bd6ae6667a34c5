/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.Collection;
import java.util.Set;

/** Hears what becomes of the peers' tables. It never hears half of one. No method blocks. */
public interface TableListener {
    /**
     * A peer has told all that it has, which replaces what it told before.
     *
     * @param stale the regions whose exporter it has lost. The table has their last routes
     */
    void synchronised(InetAddress peer, Collection<Route> table, Set<Region> stale);

    /** A burst of changes, after {@link #synchronised}. No NLRI is in both. */
    void changed(InetAddress peer, Collection<Route> announced, Collection<Nlri> withdrawn);

    /** What the peer told is no longer kept up to date. */
    void lost(InetAddress peer);
}
