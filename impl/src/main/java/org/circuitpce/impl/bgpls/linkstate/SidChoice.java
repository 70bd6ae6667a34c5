/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.circuitpce.impl.ted.LinkIgp;
import org.circuitpce.impl.ted.PrefixSid;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TeLink;

/** Chooses the SIDs that one router's links are written with, and gives each SID to one link. */
final class SidChoice {
    private static final int MIN_LABEL = 16;
    /** For IPv4 before IPv6, then those that outlive a flap. The rest only makes the choice the same every time. */
    private static final Comparator<AdjacencySid> LABEL_ORDER = Comparator
        .<AdjacencySid, Boolean>comparing(sid -> ((AdjacencySid.Mpls) sid.value()).ipv6())
        .thenComparing(sid -> !sid.persistent()).thenComparingInt(sid -> ((AdjacencySid.Mpls) sid.value()).number());
    private static final Comparator<AdjacencySid> END_X_ORDER = Comparator.comparing(AdjacencySid::backup)
        .thenComparing(sid -> !sid.persistent())
        .thenComparing(sid -> ((AdjacencySid.EndX) sid.value()).sid().getAddress(), Arrays::compareUnsigned);

    private final Set<Object> taken = new HashSet<>();
    private final Srgb srgb;

    SidChoice(Srgb srgb) {
        this.srgb = srgb;
    }

    Chosen choose(List<AdjacencySid> sids) {
        var unprotected = OptionalInt.empty();
        var backed = OptionalInt.empty();
        var written = Optional.<AdjacencySid>empty();
        var otherLabels = new HashMap<Integer, Boolean>();
        for (AdjacencySid sid : sorted(sids, AdjacencySid.Mpls.class, LABEL_ORDER)) {
            var label = label((AdjacencySid.Mpls) sid.value());
            if (label.orElse(0) < MIN_LABEL || !taken.add(label.orElseThrow())) {
                continue;
            }
            if (!sid.backup() && unprotected.isEmpty()) {
                unprotected = label;
                written = Optional.of(sid);
            } else if (sid.backup() && backed.isEmpty()) {
                backed = label;
                written = written.isPresent() ? written : Optional.of(sid);
            } else {
                otherLabels.put(label.orElseThrow(), sid.backup());
            }
        }
        var endX = Optional.<AdjacencySid.EndX>empty();
        var otherSids = new HashMap<InetAddress, SidFormat>();
        for (AdjacencySid sid : sorted(sids, AdjacencySid.EndX.class, END_X_ORDER)) {
            var value = (AdjacencySid.EndX) sid.value();
            if (taken.add(value.sid()) && endX.isEmpty()) {
                endX = Optional.of(value);
                written = written.isPresent() ? written : Optional.of(sid);
            } else if (endX.filter(first -> !first.sid().equals(value.sid())).isPresent()) {
                otherSids.put(value.sid(), value.format());
            }
        }
        return new Chosen(unprotected, backed, endX, written.map(AdjacencySid::persistent).orElse(true), otherLabels,
            otherSids);
    }

    private static List<AdjacencySid> sorted(List<AdjacencySid> sids, Class<?> kind, Comparator<AdjacencySid> order) {
        var found = new ArrayList<>(sids);
        found.removeIf(sid -> !kind.isInstance(sid.value()));
        found.sort(order);
        return found;
    }

    private OptionalInt label(AdjacencySid.Mpls sid) {
        var number = OptionalInt.of(sid.number());
        return sid.isIndex() ? new PrefixSid(OptionalInt.empty(), number).labelIn(srgb) : number;
    }

    /** A link that is down keeps its SIDs, so that a path over it can be read, until another link is given them. */
    TeLink leftTo(TeLink down) {
        var igp = down.sr().igp();
        var sid = down.srv6Sid().filter(taken::add);
        var otherLabels = new HashMap<>(igp.otherLabels());
        otherLabels.keySet().removeIf(label -> !taken.add(label));
        var otherSids = new HashMap<>(igp.otherSids());
        otherSids.keySet().removeIf(other -> !taken.add(other));
        return new TeLink(down.ref(), false, down.igpMetric(), down.teMetric(), down.delay(), down.bandwidth(),
            down.adminGroups(), down.srlgs(), down.localAddress(), down.remoteAddress(),
            down.adjacencySid().stream().filter(taken::add).findFirst(),
            down.protectedAdjacencySid().stream().filter(taken::add).findFirst(), sid,
            down.sr().withFormat(sid.isPresent() ? down.sr().srv6() : SidFormat.NONE)
                .with(new LinkIgp(igp.areas(), igp.domains(), igp.attribute(), igp.lanPort(), otherLabels, otherSids,
                    igp.msds(), igp.minDelay())));
    }

    /** Persistent is of the one that a held path would be written with. */
    record Chosen(OptionalInt unprotected, OptionalInt backed, Optional<AdjacencySid.EndX> endX, boolean persistent,
            Map<Integer, Boolean> otherLabels, Map<InetAddress, SidFormat> otherSids) {
    }
}
