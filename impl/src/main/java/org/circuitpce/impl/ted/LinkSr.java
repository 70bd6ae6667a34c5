/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * More names of a link, and what is advertised with its SIDs.
 *
 * @param localId the number of the interface at its source, and likewise at its destination
 * @param localIpv6 the second address of the interface at its source, and likewise at its destination
 * @param persistent whether its SIDs outlive a flap or a restart
 * @param srv6 the format of its End.X SID
 */
public record LinkSr(OptionalLong localId, OptionalLong remoteId, Optional<InetAddress> localIpv6,
        Optional<InetAddress> remoteIpv6, boolean persistent, SidFormat srv6, LinkIgp igp) {
    public static final LinkSr NONE = new LinkSr(OptionalLong.empty(), OptionalLong.empty(), Optional.empty(),
        Optional.empty(), true, SidFormat.NONE);

    public LinkSr(OptionalLong localId, OptionalLong remoteId, Optional<InetAddress> localIpv6,
            Optional<InetAddress> remoteIpv6, boolean persistent, SidFormat srv6) {
        this(localId, remoteId, localIpv6, remoteIpv6, persistent, srv6, LinkIgp.NONE);
    }

    public LinkSr with(LinkIgp newIgp) {
        return new LinkSr(localId, remoteId, localIpv6, remoteIpv6, persistent, srv6, newIgp);
    }

    public LinkSr withFormat(SidFormat format) {
        return new LinkSr(localId, remoteId, localIpv6, remoteIpv6, persistent, format, igp);
    }
}
