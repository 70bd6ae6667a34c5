/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.linkstate;

import java.net.InetAddress;
import java.util.Collection;

/** Hears what becomes of the peers' tables. It never hears half of one. No method blocks. */
public interface TableListener {
    /** A peer has told all that it has, which replaces what it told before. */
    void synchronised(InetAddress peer, Collection<Route> table);

    /** A burst of changes, after {@link #synchronised}. No NLRI is in both. */
    void changed(InetAddress peer, Collection<Route> announced, Collection<Nlri> withdrawn);

    /** What the peer told is no longer kept up to date. */
    void lost(InetAddress peer);
}
