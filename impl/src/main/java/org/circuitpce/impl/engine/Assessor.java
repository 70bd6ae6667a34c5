/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.topology.TeTopology;

/** Judges LSPs, alone and against the others of their bundle, and says what each needs. */
final class Assessor {
    private final Context context;
    private final Locator locator;

    Assessor(Context context, Locator locator) {
        this.context = context;
        this.locator = locator;
    }

    Assessment alone(Member member, Optional<Resolution> resolution) {
        if (member instanceof Tunnel tunnel) {
            return new Assessment(tunnel, locator.faults(tunnel, resolution));
        }
        return new Assessment(member, member.lastLinks().filter(links -> context.topologyLoaded)
            .map(links -> locator.faultsOf(member, links)).orElse(List.of()));
    }

    /** Where two LSPs clash, the fault goes to the one that can give way; to both if neither can more easily. */
    void together(Bundle bundle, Map<Member, Assessment> all) {
        var topology = context.topology();
        Comparator<Member> byEase = Comparator.comparingInt(Member::mobility)
            .thenComparing(member -> all.get(member).broken);
        for (Bundle.Lane lane : bundle.lanes()) {
            var mine = Collections.min(lane.members(), byEase);
            var others = bundle.lanes().stream().filter(other -> !other.equals(lane)).toList();
            others.stream().filter(other -> byEase.compare(Collections.min(other.members(), byEase), mine) <= 0)
                .flatMap(other -> bundle.clash(topology, lane, other, false).stream()
                    .map(shared -> "it shares " + shared + " with " + other.first())).findFirst()
                .ifPresent(detail -> lane.members().forEach(member ->
                    blame(all.get(member), Violation.Reason.NOT_DISJOINT, detail)));
            boolean apart = others.stream().allMatch(other -> bundle.clash(topology, lane, other, true).isEmpty());
            for (Member member : lane.members()) {
                if (member instanceof Tunnel tunnel) {
                    tunnel.apart = apart;
                }
                lane.members().stream().filter(other -> byEase.compare(other, member) <= 0 && strays(member, other))
                    .forEach(other -> blame(all.get(member), Violation.Reason.NOT_CO_ROUTED,
                        "it does not take the links of " + other));
            }
        }
    }

    /** Links that are gone are a fault of their own, and tell nothing about the way back. */
    private boolean strays(Member member, Member other) {
        var topology = context.topology();
        var both = List.of(member.intendedLinks(), other.intendedLinks());
        return member != other && both.stream().allMatch(links -> !links.isEmpty()
                && links.stream().allMatch(link -> topology.indexOf(link) != TeTopology.NONE))
            && !topology.mirror(both.get(1)).equals(Optional.of(both.get(0)));
    }

    private static void blame(Assessment assessment, Violation.Reason reason, String detail) {
        if (!(assessment.member instanceof Tunnel tunnel && tunnel.tornDown)) {
            assessment.faults.add(new Fault(reason, detail));
        }
    }

    void findNeed(Assessment assessment) {
        var member = assessment.member;
        var faults = assessment.faults;
        var hops = member instanceof Tunnel tunnel ? tunnel.current().hops() : List.<Hop>of();
        // What a circuit's router lacks is created from the record, with no update.
        boolean satisfied = faults.isEmpty() && (!hops.isEmpty() || member instanceof Slot);
        if (!context.topologyLoaded || !member.isControlled() || satisfied) {
            return;
        }
        var trigger = faults.isEmpty() ? Trigger.RESUME : Trigger.REPAIR;
        assessment.need = Optional.of(member.lastLinks().map(links -> {
            var sameLinks = member.flags().held() && faults.stream().allMatch(Fault::isOfEncoding)
                ? HopEncoder.encode(context.igp, links, member.constraints()).filter(other -> !Hops.same(other, hops))
                    .map(other -> new Proposal(trigger, links, other))
                : Optional.<Proposal>empty();
            return new Assessment.Need(trigger, sameLinks.isEmpty(), sameLinks);
        }).orElseGet(() -> new Assessment.Need(Trigger.FIRST_PATH, false, Optional.empty())));
    }
}
