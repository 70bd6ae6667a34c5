/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.lsp;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.SrSegment;

/** What RFC 8664 forbids in a list of segments (sections 5.2.1 and 5.3). */
final class SegmentRules {
    private SegmentRules() {
    }

    static Optional<PcepError> check(List<Hop> ero, List<Hop> rro) {
        return check(ero, PcepError.SR_ERO_MIXED, PcepError.SR_ERO_EMPTY_HOP)
            .or(() -> check(rro, PcepError.SR_RRO_MIXED, PcepError.SR_RRO_EMPTY_HOP))
            .or(() -> segments(rro).map(SegmentRules::kind).distinct().count() > 1
                ? Optional.of(PcepError.SID_KINDS_MIXED) : Optional.empty());
    }

    private static Optional<PcepError> check(List<Hop> hops, PcepError mixed, PcepError empty) {
        long count = segments(hops).count();
        if (count != 0 && count != hops.size()) {
            return Optional.of(mixed);
        }
        return segments(hops).filter(segment -> segment.sid().isEmpty() && segment.nai().isEmpty()).findFirst()
            .map(segment -> empty);
    }

    private static Stream<SrSegment> segments(List<Hop> hops) {
        return hops.stream().map(Hop::subobject).filter(SrSegment.class::isInstance).map(SrSegment.class::cast);
    }

    private static List<Boolean> kind(SrSegment segment) {
        return List.of(segment.sid().isPresent(), segment.label().isPresent());
    }
}
