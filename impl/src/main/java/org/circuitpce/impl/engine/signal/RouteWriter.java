/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.PathAttributes;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.tlv.MultipathCapability;
import org.circuitpce.api.tlv.MultipathWeight;
import org.circuitpce.api.tlv.OppositePath;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.judge.ReversePaths;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.pcep.lsp.SegmentList;
import org.circuitpce.impl.pcep.session.Negotiated;

/** Writes a path as its ERO, or with others beside it as RFC 10066 has it. */
final class RouteWriter {
    private final Supplier<EngineSettings> settings;
    private final Ted ted;

    RouteWriter(Supplier<EngineSettings> settings, Ted ted) {
        this.settings = settings;
        this.ted = ted;
    }

    PcepObject route(List<Hop> hops) {
        return PcepObject.of(new ExplicitRoute(hops.stream().map(this::withFormat).toList()));
    }

    /** Hops that a router reported may lack what was sent with them. Containers and unknown SIDs stay as they are. */
    private Hop withFormat(Hop hop) {
        if (!(hop.subobject() instanceof Srv6Segment segment) || segment.sid().isEmpty()
                || segment.structure().isPresent()) {
            return hop;
        }
        var sids = ted.topology().sids();
        var sid = segment.sid().orElseThrow();
        var format = sids.formatOf(sid);
        return new Hop(new Srv6Segment(segment.sid(), format.behavior().orElse(segment.behavior()), segment.verify(),
            segment.nai(), format.structure().or(() -> settings.get().sidStructure().filter(any -> sids.has(sid))),
            segment.algorithm()), hop.loose());
    }

    /** The first list is the one that the path back is the opposite of. */
    List<PcepObject> routes(List<SegmentList> lists, Optional<ReversePaths.ReversePath> reverse, Negotiated session) {
        if (lists.size() == 1 && reverse.isEmpty()) {
            return List.of(route(lists.get(0).hops()));
        }
        long forwardId = lists.get(0).pathId();
        long reverseId = LongStream.iterate(1, id -> id + 1)
            .filter(id -> lists.stream().noneMatch(list -> list.pathId() == id)).findFirst().orElseThrow();
        var paired = reverse.filter(path -> forwardId != 0
            && session.multipath().orElseThrow().has(MultipathCapability.OPPOSITE_PATHS));
        var objects = new ArrayList<PcepObject>();
        for (SegmentList list : lists) {
            var opposite = paired.filter(path -> objects.isEmpty()).map(path -> opposite(path, reverseId));
            var weight = Stream.of(new MultipathWeight(list.weight())).filter(tlv -> tlv.weight() != 1);
            objects.add(attributes(0, list.pathId(), Stream.concat(weight, opposite.stream())));
            objects.add(route(list.hops()));
        }
        reverse.ifPresent(path -> {
            objects.add(attributes(PathAttributes.REVERSE, reverseId,
                paired.stream().map(same -> opposite(same, forwardId))));
            objects.add(route(path.hops()));
        });
        return objects;
    }

    private static Tlv opposite(ReversePaths.ReversePath path, long pathId) {
        return new OppositePath(path.sameLinks() ? OppositePath.SAME_NODES | OppositePath.SAME_LINKS : 0, pathId);
    }

    private static PcepObject attributes(int flags, long pathId, Stream<Tlv> tlvs) {
        return PcepObject.of(new PathAttributes(flags, pathId, new Tlvs(tlvs.toList())));
    }
}
