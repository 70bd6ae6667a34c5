/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/**
 * What a path must satisfy, and how it is to be written.
 *
 * @param bandwidth in bits per second
 * @param ipv6 which family of address to write hops with, where there is a choice
 * @param maxSids the depth that the LSP itself asks for
 * @param msd what the head end's session says of the depth
 * @param algorithm the SR algorithm; paths are computed for 0 alone
 * @param lasting whether the path is to stay, and so prefers persistent SIDs
 */
public record Constraints(int setupType, boolean strict, long bandwidth, Measure objective, Map<Measure, Long> bounds,
        int maxSids, Affinity affinity, Protection protection, Itinerary itinerary, boolean ipv6, Msd msd,
        int algorithm, boolean lasting) {
    /** More is counted as this, which keeps the sums on a link from overflowing. */
    public static final long MAX_BANDWIDTH = 10_000_000_000_000L;

    public Constraints {
        bounds = bounds.isEmpty() ? Map.of() : Collections.unmodifiableMap(new EnumMap<>(bounds));
        bandwidth = Math.min(bandwidth, MAX_BANDWIDTH);
    }

    public static Builder builder(int setupType) {
        return new Builder(new Constraints(setupType, false, 0, Measure.TE, Map.of(), Integer.MAX_VALUE, Affinity.NONE,
            Protection.UNPROTECTED_PREFERRED, Itinerary.NONE, false, Msd.UNSTATED, 0, false));
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** With the most that the head end can impose over any of its links counted into {@link #maxSids}. */
    public Constraints at(TeTopology topology, int head) {
        return within(msd.at(topology, head, setupType).max().orElseThrow());
    }

    /** The same for a path that starts with this link. */
    public Constraints leavingBy(TeTopology topology, int link) {
        return within(msd.over(topology, link, setupType));
    }

    /** The same for a path on these links, which may fork at the head end, or be gone. */
    public Constraints along(TeTopology topology, List<LinkRef> links) {
        var limited = this;
        boolean known = false;
        for (LinkRef ref : links) {
            int link = ref.source().equals(links.get(0).source()) ? topology.indexOf(ref) : TeTopology.NONE;
            if (link != TeTopology.NONE) {
                limited = limited.leavingBy(topology, link);
                known = true;
            }
        }
        return known ? limited
            : at(topology, links.isEmpty() ? TeTopology.NONE : topology.nodeNamed(links.get(0).source()));
    }

    /** With no more SIDs than this. */
    public Constraints within(int depth) {
        return depth >= maxSids ? this : toBuilder().maxSids(depth).build();
    }

    /** Whether a hop may stand for several links. */
    public boolean allowsNodeSids() {
        return setupType != SetupType.RSVP_TE && !strict && protection != Protection.UNPROTECTED_REQUIRED;
    }

    public boolean allowsTransit() {
        return msd.transit() && strict && setupType == SetupType.SR_MPLS;
    }

    /** Whether hops for these links are more than the head end takes, so that transit policies must stand for some. */
    public boolean needsTransit(TeTopology topology, List<LinkRef> links, List<Hop> hops) {
        return allowsTransit() && !hops.isEmpty() && hops.size() > along(topology, links).maxSids;
    }

    public Constraints withoutTransit() {
        return toBuilder().msd(msd.withTransit(false)).build();
    }

    public boolean boundsDelay() {
        return bounds.containsKey(Measure.DELAY) || bounds.containsKey(Measure.MIN_DELAY);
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
        private Msd msd;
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
            msd = from.msd;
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

        public Builder msd(Msd value) {
            msd = value;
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
                itinerary, ipv6, msd, algorithm, lasting);
        }
    }
}
