/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Srv6Segment;

/** What RFC 8664 (sections 5.2.1 and 5.3) and RFC 9603 (the same) forbid in a list of segments. */
final class SegmentRules {
    private static final Kind<SrSegment> MPLS = new Kind<>(SrSegment.class,
        segment -> segment.sid().isEmpty() && segment.nai().isEmpty());
    private static final Kind<Srv6Segment> SRV6 = new Kind<>(Srv6Segment.class,
        segment -> segment.sid().isEmpty() && segment.nai().isEmpty());

    private SegmentRules() {
    }

    static Optional<PcepError> check(List<Hop> ero, List<Hop> rro, boolean srv6Allowed) {
        if (rro.isEmpty() && ero.stream().allMatch(hop -> hop.subobject() instanceof SrSegment segment
                && segment.sid().isPresent())) {
            return Optional.empty();
        }
        if (!srv6Allowed && Stream.concat(SRV6.among(ero), SRV6.among(rro)).findAny().isPresent()) {
            return Optional.of(PcepError.SRV6_NOT_NEGOTIATED);
        }
        return SRV6.check(ero, PcepError.SRV6_ERO_MIXED, PcepError.SRV6_ERO_EMPTY_HOP)
            .or(() -> SRV6.check(rro, PcepError.SRV6_RRO_MIXED, PcepError.SRV6_RRO_EMPTY_HOP))
            .or(() -> MPLS.check(ero, PcepError.SR_ERO_MIXED, PcepError.SR_ERO_EMPTY_HOP))
            .or(() -> MPLS.check(rro, PcepError.SR_RRO_MIXED, PcepError.SR_RRO_EMPTY_HOP))
            .or(() -> MPLS.among(rro).map(segment -> List.of(segment.sid().isPresent(), segment.label().isPresent()))
                .distinct().count() > 1 ? Optional.of(PcepError.SID_KINDS_MIXED) : Optional.empty());
    }

    private record Kind<T>(Class<T> type, Predicate<T> isEmpty) {
        Stream<T> among(List<Hop> hops) {
            return hops.stream().map(Hop::subobject).filter(type::isInstance).map(type::cast);
        }

        Optional<PcepError> check(List<Hop> hops, PcepError mixed, PcepError empty) {
            long count = among(hops).count();
            if (count != 0 && count != hops.size()) {
                return Optional.of(mixed);
            }
            return count != 0 && among(hops).anyMatch(isEmpty) ? Optional.of(empty) : Optional.empty();
        }
    }
}
