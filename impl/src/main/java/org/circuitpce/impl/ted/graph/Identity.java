/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;

/**
 * A node or link for as long as it is remembered, whatever it is called and however it is numbered. It is stored.
 *
 * @param names the present one, and then the last few before it
 * @param ends the keys of a link's source and destination; empty for a node, and for a link that format 2 stored
 * @param igpId by which BGP-LS knows it in each instance, if it was ever learned
 * @param marks as it last had them while it was configured or advertised
 * @param areaPeers those that have advertised a node
 * @param gone 0 while it is there or awaited; the higher, the later it went
 */
public record Identity(String key, List<String> names, List<String> ends, Optional<String> igpId, Marks marks,
        Marks formerMarks, Set<AreaPeer> areaPeers, long gone) {
    private static final int MAX_NAMES = 8;

    public Identity {
        areaPeers = Set.copyOf(areaPeers);
    }

    String name() {
        return names.get(0);
    }

    /** A withdrawn entry may have lost its SIDs to another, so it keeps the marks that it had. */
    Identity seen(Sighting now) {
        boolean same = marks.equals(now.marks()) || now.withdrawn();
        return new Identity(key, name().equals(now.name()) ? names
            : Stream.concat(Stream.of(now.name()), names.stream()).distinct().limit(MAX_NAMES).toList(),
            now.ends(), now.igpId(), same ? marks : now.marks(),
            same ? formerMarks : marks.leaving(now.marks(), formerMarks), now.areaPeers(), now.withdrawn() ? gone : 0);
    }

    Identity goneAt(long sequence) {
        return new Identity(key, names, ends, igpId, marks, formerMarks, areaPeers, sequence);
    }

    /** With the key and the names of another that has turned out to be the same, as former names. */
    Identity absorbing(Identity other) {
        return new Identity(key, Streams.concat(Stream.of(name(), other.key, other.name()), names.stream(),
            other.names.stream()).distinct().limit(MAX_NAMES).toList(), ends, igpId, marks, formerMarks, areaPeers,
                gone);
    }

    Identity between(List<String> newEnds) {
        return new Identity(key, names, newEnds, igpId, marks, formerMarks, areaPeers, gone);
    }
}
