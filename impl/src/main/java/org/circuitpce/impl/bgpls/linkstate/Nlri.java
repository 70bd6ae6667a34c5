/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.impl.ted.SidBits;

/**
 * What a route is about.
 *
 * @param key all its bytes, one to a character, since a withdrawal repeats those that are not understood too
 * @param node the one that advertises it
 * @param topology the multi-topology id
 */
public record Nlri(String key, IgpNode node, Area area, int topology, Subject subject) {
    public AreaNode origin() {
        return new AreaNode(node, area);
    }

    /** Absent unless it is a link. */
    public Optional<AreaNode> farEnd() {
        return subject instanceof OfLink link ? Optional.of(new AreaNode(link.remote(), area)) : Optional.empty();
    }

    /** Whether a peer that has it knows its origin. Some senders give a pseudonode only links. */
    public boolean provesOrigin() {
        return subject instanceof OfNode || node.isPseudonode();
    }

    /** The part that differs by type. */
    public sealed interface Subject {
    }

    public record OfNode() implements Subject {
    }

    public record OfLink(IgpNode remote, Interfaces interfaces) implements Subject {
    }

    /** A prefix is foreign if OSPF has it from another area or from outside. */
    public record OfPrefix(InetAddress address, int length, boolean foreign) implements Subject {
        boolean isHost() {
            return length == (address instanceof Inet4Address ? Integer.SIZE : SidBits.LENGTH);
        }
    }

    public record OfSid(InetAddress sid) implements Subject {
    }
}
