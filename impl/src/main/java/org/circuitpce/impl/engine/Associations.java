/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.impl.lsp.StateReport;
import org.circuitpce.impl.path.Diversity;

/** The groups that routers put their LSPs in (RFC 8697), and the bundles that follow from them. */
final class Associations {
    private final Context context;
    private final SetMultimap<Association.Key, Tunnel> groups =
        MultimapBuilder.hashKeys().linkedHashSetValues().build();

    Associations(Context context) {
        this.context = context;
    }

    /** Joins and leaves as the report says, each association by itself, and returns the errors for the router. */
    List<PcepError> apply(Tunnel tunnel, StateReport report, boolean newSession) {
        if (newSession) {
            leaveAll(tunnel);
        }
        var reported = report.associations();
        var errors = new ArrayList<PcepError>();
        // Leaving comes first, so that one report can move an LSP from group to group.
        for (Association association : reported.stream().sorted(Comparator.comparing(each -> !each.leave())).toList()) {
            var others = groups.get(association.key()).stream()
                .filter(other -> other != tunnel && !(other.isStale() && other.pcc == tunnel.pcc)).toList();
            var rules = new AssociationRules(tunnel, association, others, context.topology(),
                context.settings.limits());
            rules.check().ifPresentOrElse(errors::add, () -> {
                leave(tunnel, old -> rules.names(old.key()));
                if (!association.leave()) {
                    join(tunnel, association);
                }
            });
        }
        // RFC 9862, section 4. The policy of a circuit's LSP is known without being told.
        if (tunnel.session.negotiated.bothAssociate(Association.SR_POLICY) && report.setupType() != SetupType.RSVP_TE
                && tunnel.association(Association.SR_POLICY).isEmpty() && !context.slots.containsKey(tunnel.heldKey())
                && reported.stream().noneMatch(association -> association.type() == Association.SR_POLICY)) {
            errors.add(PcepError.POLICY_ASSOCIATION_MISSING);
        }
        return errors.stream().distinct().toList();
    }

    void leaveAll(Tunnel tunnel) {
        leave(tunnel, association -> true);
    }

    void join(Tunnel tunnel, Association association) {
        tunnel.associations = Stream.concat(tunnel.associations.stream(), Stream.of(association))
            .sorted(Comparator.comparingInt(Association::type)).toList();
        groups.put(association.key(), tunnel);
    }

    private void leave(Tunnel tunnel, Predicate<Association> which) {
        for (Association association : tunnel.associations.stream().filter(which).toList()) {
            groups.remove(association.key(), tunnel);
            context.dirty.addAll(groups.get(association.key()));
            tunnel.associations = tunnel.associations.stream().filter(kept -> !kept.equals(association)).toList();
        }
    }

    /** All that an LSP is tied to, directly or through others; absent if it is tied to nothing. */
    Optional<Bundle> bundleOf(Tunnel start) {
        if (ties(start).findAny().isEmpty()) {
            return Optional.empty();
        }
        var found = new TreeSet<>(Tunnel.ORDER);
        for (var open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
            var next = open.remove();
            if (found.add(next)) {
                ties(next).forEach(association -> open.addAll(members(association)));
            }
        }
        var laneOf = new LinkedHashMap<Tunnel, Bundle.Lane>();
        found.forEach(tunnel -> laneOf.put(tunnel, lane(tunnel)));
        var separations = new LinkedHashMap<Association.Key, Bundle.Separation>();
        found.forEach(tunnel -> tunnel.association(Association.DISJOINT).ifPresent(association ->
            separations.computeIfAbsent(association.key(), key -> separation(association, laneOf))));
        return Optional.of(new Bundle(laneOf.values().stream().distinct().toList(), List.copyOf(separations.values())));
    }

    private static Stream<Association> ties(Tunnel tunnel) {
        return tunnel.associations.stream().filter(association -> association.type() == Association.DISJOINT
            || association.type() == Association.BIDIRECTIONAL_SR && AssociationRules.isCoRouted(association));
    }

    /** A circuit ties its own LSPs. */
    private List<Tunnel> members(Association association) {
        return groups.get(association.key()).stream().filter(tunnel -> tunnel.slot.isEmpty()).sorted(Tunnel.ORDER)
            .toList();
    }

    private Bundle.Lane lane(Tunnel tunnel) {
        var pair = tunnel.association(Association.BIDIRECTIONAL_SR).filter(AssociationRules::isCoRouted);
        // During a sync, the LSP of the old session may still be there beside the one that replaces it.
        var members = pair.map(this::members).filter(both -> both.size() <= 2
            && both.stream().map(member -> member.latest.source()).distinct().count() == both.size())
            .orElse(List.of(tunnel));
        return new Bundle.Lane(List.copyOf(members), pair.isPresent(), members.stream()
            .flatMap(member -> member.association(Association.DISJOINT).stream())
            .anyMatch(group -> AssociationRules.disjointness(group).orElseThrow()
                .has(DisjointnessFlags.SHORTEST_FIRST)));
    }

    private Bundle.Separation separation(Association association, Map<Tunnel, Bundle.Lane> laneOf) {
        var flags = AssociationRules.disjointness(association).orElseThrow();
        boolean asksForAny = flags.has(DisjointnessFlags.LINK | DisjointnessFlags.NODE | DisjointnessFlags.SRLG);
        return new Bundle.Separation(asksForAny ? members(association).stream().map(laneOf::get).toList() : List.of(),
            new Diversity(flags.has(DisjointnessFlags.NODE), flags.has(DisjointnessFlags.SRLG)),
            flags.has(DisjointnessFlags.STRICT));
    }
}
