/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.net.InetAddress;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;

/**
 * What must be remembered of an LSP across a crash.
 *
 * @param placement the path that its router has or last had; absent if it never had one
 * @param underWay the updates that its router may yet carry out, oldest first
 * @param recomputation the flags in force
 * @param removed whether its last instance was removed, so that it is deleted unless it comes back
 */
public record HeldRecord(HeldKey key, Optional<Placement> placement, List<Update> underWay,
        Optional<InetAddress> destination, long bandwidth, Optional<PathRecomputation> recomputation, Stated stated,
        boolean tornDown, boolean removed, Seniority seniority, Instant lastSeen) {
    public HeldRecord seenAt(Instant time) {
        return new HeldRecord(key, placement, underWay, destination, bandwidth, recomputation, stated, tornDown,
            removed, seniority, time);
    }

    public Flags flags() {
        return new Flags(false, recomputation);
    }

    public List<LinkRef> links() {
        return placement.map(Placement::links).orElse(List.of());
    }

    /** Where else its traffic may be. */
    public List<List<LinkRef>> otherLinks() {
        var lastSure = placement.map(Placement::lastSure).filter(links -> !links.isEmpty());
        return underWay.isEmpty() && lastSure.isEmpty() ? List.of()
            : Stream.concat(underWay.stream().map(Update::links), lastSure.stream()).toList();
    }

    /** A PCUpd from when it is decided until it is known what the router made of it. */
    public record Update(List<LinkRef> links, String hops, boolean byOperator) {
    }

    /**
     * What its router said of it, as opposed to what a policy or a circuit adds.
     *
     * @param groups the disjoint and co-routed ones
     */
    public record Stated(Optional<PathRecomputation> recomputation, Optional<Long> color, Optional<String> bindingSid,
            List<Association> groups) {
        public static final Stated NOTHING = new Stated(Optional.empty(), Optional.empty(), Optional.empty(),
            List.of());
    }

    /**
     * Its place in the queue for bandwidth.
     *
     * @param placed when it took its links, in seconds since 1970; 0 if that was before release 0.3.0
     */
    public record Seniority(boolean inExcess, long placed) {
        public static final Comparator<Seniority> ORDER =
            Comparator.comparing(Seniority::inExcess).thenComparingLong(Seniority::placed);

        public boolean isOfEarlierRelease() {
            return placed == 0;
        }
    }
}
