/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.ted.TeTopology;

/**
 * What a path must satisfy, and how it is to be written.
 *
 * @param bandwidth in bits per second
 * @param ipv6 which family of address to write hops with, where there is a choice
 * @param maxSids the depth that the LSP itself asks for
 * @param sessionMsd the depth in the head end's Open, which its node in the topology may override
 * @param algorithm the SR algorithm; paths are computed for 0 alone
 * @param lasting whether the path is to stay, and so prefers persistent SIDs
 */
public record Constraints(int setupType, boolean strict, long bandwidth, Measure objective, Map<Measure, Long> bounds,
        int maxSids, Affinity affinity, Protection protection, Itinerary itinerary, boolean ipv6, int sessionMsd,
        int algorithm, boolean lasting) {
    /** More is counted as this, which keeps the sums on a link from overflowing. */
    public static final long MAX_BANDWIDTH = 10_000_000_000_000L;
    /** As the session's MSD, for a search that is to disregard what the head end can push. */
    public static final int ANY_MSD = -1;

    public Constraints {
        bounds = bounds.isEmpty() ? Map.of() : Collections.unmodifiableMap(new EnumMap<>(bounds));
        bandwidth = Math.min(bandwidth, MAX_BANDWIDTH);
    }

    public static Builder builder(int setupType) {
        return new Builder(new Constraints(setupType, false, 0, Measure.TE, Map.of(), Integer.MAX_VALUE, Affinity.NONE,
            Protection.UNPROTECTED_PREFERRED, Itinerary.NONE, false, Integer.MAX_VALUE, 0, false));
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** With the head end's MSD counted into {@link #maxSids}. The network's word goes first (RFC 8664, section 5.1). */
    public Constraints at(TeTopology topology, int head) {
        int msd = head == TeTopology.NONE ? sessionMsd : topology.node(head).sr().msd(setupType).orElse(sessionMsd);
        return sessionMsd == ANY_MSD || msd >= maxSids ? this : new Constraints(setupType, strict, bandwidth, objective,
            bounds, msd, affinity, protection, itinerary, ipv6, sessionMsd, algorithm, lasting);
    }

    /** Whether a hop may stand for several links. */
    public boolean allowsNodeSids() {
        return setupType != SetupType.RSVP_TE && !strict && protection != Protection.UNPROTECTED_REQUIRED;
    }

    /** Builds constraints from others. */
    public static final class Builder {
        private final int setupType;
        private final Map<Measure, Long> bounds = new EnumMap<>(Measure.class);
        private boolean strict;
        private long bandwidth;
        private Measure objective;
        private int maxSids;
        private Affinity affinity;
        private Protection protection;
        private Itinerary itinerary;
        private boolean ipv6;
        private int sessionMsd;
        private int algorithm;
        private boolean lasting;

        private Builder(Constraints from) {
            setupType = from.setupType;
            bounds.putAll(from.bounds);
            strict = from.strict;
            bandwidth = from.bandwidth;
            objective = from.objective;
            maxSids = from.maxSids;
            affinity = from.affinity;
            protection = from.protection;
            itinerary = from.itinerary;
            ipv6 = from.ipv6;
            sessionMsd = from.sessionMsd;
            algorithm = from.algorithm;
            lasting = from.lasting;
        }

        public Builder strict(boolean value) {
            strict = value;
            return this;
        }

        public Builder bandwidth(long value) {
            bandwidth = value;
            return this;
        }

        public Builder objective(Measure value) {
            objective = value;
            return this;
        }

        /** Of two bounds on one measure the lower stays. */
        public Builder bound(Measure measure, long limit) {
            bounds.merge(measure, limit, Math::min);
            return this;
        }

        /** Of two limits the lower stays. */
        public Builder maxSids(int limit) {
            maxSids = Math.min(maxSids, limit);
            return this;
        }

        public Builder affinity(Affinity value) {
            affinity = value;
            return this;
        }

        public Builder protection(Protection value) {
            protection = value;
            return this;
        }

        public Builder itinerary(Itinerary value) {
            itinerary = value;
            return this;
        }

        public Builder ipv6(boolean value) {
            ipv6 = value;
            return this;
        }

        public Builder sessionMsd(int value) {
            sessionMsd = value;
            return this;
        }

        /** The first that is not 0 stays. */
        public Builder algorithm(int value) {
            algorithm = algorithm == 0 ? value : algorithm;
            return this;
        }

        public Builder lasting(boolean value) {
            lasting = value;
            return this;
        }

        public Constraints build() {
            return new Constraints(setupType, strict, bandwidth, objective, bounds, maxSids, affinity, protection,
                itinerary, ipv6, sessionMsd, algorithm, lasting);
        }
    }
}
