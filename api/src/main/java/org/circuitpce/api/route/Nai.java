/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.route;

import java.net.InetAddress;

/** The node or adjacency that a segment stands for (RFC 8664, section 4.3.2). */
public sealed interface Nai {
    /** NAI types 1 and 2. */
    record NodeId(InetAddress address) implements Nai {
    }

    /** NAI types 3 and 4: the interface addresses at the two ends of a link. */
    record Adjacency(InetAddress local, InetAddress remote) implements Nai {
    }

    /** NAI types 5 and 6: a link named by its nodes and their interface ids. */
    record Interfaces(InetAddress localNode, long localId, InetAddress remoteNode, long remoteId) implements Nai {
    }
}
