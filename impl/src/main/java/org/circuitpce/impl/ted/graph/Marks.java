/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;

/**
 * What a node or link is known again by, besides its name.
 *
 * @param addresses a node's router id comes first
 * @param interfaceId of a link at its source, or 0
 */
public record Marks(List<InetAddress> addresses, List<String> sids, long interfaceId, Set<Long> srlgs) {
    public static final Marks NONE = new Marks(List.of(), List.of(), 0, Set.of());
    private static final int MAX_FORMER = 4;

    static Marks of(TeNode node) {
        return new Marks(Stream.concat(node.address(false).stream(), node.addresses().stream()).distinct().toList(),
            IntStream.concat(node.prefixSid().stream(), node.sr().sidIndex().stream())
                .mapToObj(Integer::toString).toList(),
            0, Set.of());
    }

    static Marks of(TeLink link) {
        return new Marks(link.addresses(), link.sids(), link.sr().localId().orElse(0), link.srlgs());
    }

    Optional<InetAddress> routerId() {
        return addresses.stream().findFirst();
    }

    boolean isEmpty() {
        return addresses.isEmpty() && sids.isEmpty();
    }

    boolean sharesAddress(Marks other) {
        return !Collections.disjoint(addresses, other.addresses);
    }

    boolean sharesSid(Marks other) {
        return !Collections.disjoint(sids, other.sids);
    }

    /** The last few addresses and SIDs that have been given up, when these give way to the next. */
    Marks leaving(Marks next, Marks former) {
        return new Marks(left(addresses, former.addresses, next.addresses), left(sids, former.sids, next.sids), 0,
            Set.of());
    }

    private static <T> List<T> left(List<T> last, List<T> earlier, List<T> next) {
        return Stream.concat(last.stream(), earlier.stream()).filter(each -> !next.contains(each)).distinct()
            .limit(MAX_FORMER).toList();
    }
}
