/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intake;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.tlv.CandidatePathId;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.PathProtection;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.pcep.lsp.Groups;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.Limits;

/**
 * Whether an LSP may join or leave a group.
 *
 * @param others the group's other members
 */
record AssociationRules(Applicant applicant, Association association, List<Lsp> others, TeTopology topology,
        Limits limits) {

    private static final int AGREED = DisjointnessFlags.LINK | DisjointnessFlags.NODE | DisjointnessFlags.SRLG
        | DisjointnessFlags.STRICT;

    /** Whether the association is about this group; on leaving, one id stands for all of a type and source. */
    boolean names(Association.Key key) {
        return key.equals(association.key()) || association.leave() && association.id() == Association.ALL_IDS
            && key.type() == association.type() && key.source().equals(association.source());
    }

    Optional<PcepError> check() {
        // Whatever its Open lists: some routers have had associations for longer than they have had that list.
        if (!applicant.session.negotiated().ours().associationTypes().contains(association.type())) {
            return Optional.of(PcepError.ASSOCIATION_UNSUPPORTED);
        }
        boolean member = applicant.groups.stream().map(Association::key).anyMatch(this::names);
        if (association.leave()) {
            return when(!member && association.id() != Association.ALL_IDS && !applicant.owned,
                PcepError.ASSOCIATION_UNKNOWN);
        }
        return when(!member && applicant.groups.size() >= limits.of(Limit.ASSOCIATIONS_PER_LSP),
                PcepError.TOO_MANY_ASSOCIATIONS)
            .or(() -> when(others.size() >= limits.of(Limit.LSPS_PER_ASSOCIATION), PcepError.ASSOCIATION_FULL))
            .or(this::checkType);
    }

    private Optional<PcepError> checkType() {
        var elsewhere = applicant.group(association.type()).filter(old -> !old.key().equals(association.key()));
        return switch (association.type()) {
            case Association.DISJOINT -> when(elsewhere.isPresent(), PcepError.CANNOT_JOIN_ASSOCIATION)
                .or(this::checkDisjoint);
            case Association.PATH_PROTECTION -> checkProtection();
            case Association.SINGLE_SIDED, Association.DOUBLE_SIDED, Association.BIDIRECTIONAL_SR ->
                checkBidirectional();
            case Association.SR_POLICY -> checkPolicy(elsewhere.isPresent());
            default -> Optional.empty();
        };
    }

    // RFC 8800, sections 5.1 and 5.2. An owner's LSPs change their flags one after the other.
    private Optional<PcepError> checkDisjoint() {
        var flags = Groups.disjointness(association);
        return when(flags.isEmpty(), PcepError.DISJOINTNESS_TLV_MISSING).or(() -> when(!applicant.owned
            && theirs().flatMap(group -> Groups.disjointness(group).stream())
                .anyMatch(other -> (other.flags() & AGREED) != (flags.orElseThrow().flags() & AGREED)),
            PcepError.ASSOCIATION_MISMATCH));
    }

    // RFC 8745, section 4.5. The candidate paths of an SR Policy have no tunnel id in common, so none is asked for.
    private Optional<PcepError> checkProtection() {
        var mine = association.tlvs().first(PathProtection.class);
        return when(others.stream().anyMatch(other -> !hasEnds(other, applicant.report.source(),
                applicant.report.destination())), PcepError.PROTECTION_ENDPOINTS)
            .or(() -> when(mine.isPresent() && theirs().flatMap(group -> group.tlvs().all(PathProtection.class))
                .anyMatch(other -> other.protectionType() != mine.orElseThrow().protectionType()),
                PcepError.ASSOCIATION_MISMATCH))
            .or(() -> when(mine.filter(tlv -> (tlv.protectionType() & PathProtection.ONE_PLUS_ONE) != 0).isPresent()
                && theirs().anyMatch(other -> Groups.isProtecting(other) == Groups.isProtecting(association)),
                PcepError.PROTECTION_GROUP_FULL));
    }

    /**
     * RFC 9059, section 5.7. Only the ends tell the direction. With types 4 and 5, which IOS XR uses for SR too, each
     * router may report both directions.
     */
    private Optional<PcepError> checkBidirectional() {
        var mine = applicant.report;
        boolean forSr = association.type() == Association.BIDIRECTIONAL_SR;
        return when(applicant.groups.stream().anyMatch(old -> old.isBidirectional()
                && !old.key().equals(association.key())), PcepError.BIDIRECTIONAL_GROUP_MISMATCH)
            .or(() -> when(forSr && mine.setupType() == SetupType.RSVP_TE, PcepError.BIDIRECTIONAL_SETUP_TYPE))
            .or(() -> when(others.stream().anyMatch(other -> other.key().pcc().equals(applicant.session.address())
                && other.source().equals(mine.source())), PcepError.BIDIRECTIONAL_DIRECTION))
            .or(() -> when(others.size() >= (forSr ? 2 : 4), PcepError.ASSOCIATION_FULL))
            .or(() -> when(others.stream().anyMatch(other -> !hasEnds(other, mine.destination(), mine.source())
                && (forSr || !hasEnds(other, mine.source(), mine.destination()))), PcepError.BIDIRECTIONAL_ENDPOINTS))
            .or(() -> when(theirs().anyMatch(other -> Groups.isCoRouted(other) != Groups.isCoRouted(association)),
                PcepError.BIDIRECTIONAL_CO_ROUTING));
    }

    private boolean hasEnds(Lsp lsp, Optional<InetAddress> source, Optional<InetAddress> destination) {
        return !differ(lsp.source(), source) && !differ(lsp.destination(), destination);
    }

    /** Two addresses may be one node's. Without a topology to say so, nothing is held against them. */
    private boolean differ(Optional<InetAddress> one, Optional<InetAddress> other) {
        return Stream.of(one, other).flatMap(Optional::stream).map(topology::nodeAt)
            .filter(node -> node != TeTopology.NONE).distinct().count() > 1;
    }

    // RFC 9862, sections 4.1 to 4.5
    private Optional<PcepError> checkPolicy(boolean inAnother) {
        var path = association.tlvs().first(CandidatePathId.class);
        long inReport = applicant.report.associations().stream()
            .filter(each -> each.type() == Association.SR_POLICY && !each.leave()).count();
        return when(inAnother, inReport > 1 ? PcepError.CANNOT_JOIN_ASSOCIATION : PcepError.POLICY_ID_MISMATCH)
            .or(() -> when(path.isEmpty() || association.key().extendedId().isEmpty(), PcepError.POLICY_TLV_MISSING))
            .or(() -> when(association.id() != 1 || SrPolicyId.of(association).filter(id -> id.color() != 0).isEmpty(),
                PcepError.POLICY_ID_MISMATCH))
            .or(() -> when(applicant.group(Association.SR_POLICY)
                    .filter(old -> !old.tlvs().first(CandidatePathId.class).equals(path)).isPresent()
                    || theirs().anyMatch(other -> other.tlvs().first(CandidatePathId.class).equals(path)),
                PcepError.CANDIDATE_PATH_ID_MISMATCH));
    }

    /** The same association as the other members reported it. */
    private Stream<Association> theirs() {
        return others.stream().flatMap(other -> other.groups().stream())
            .filter(group -> group.key().equals(association.key()));
    }

    private static Optional<PcepError> when(boolean faulty, PcepError error) {
        return faulty ? Optional.of(error) : Optional.empty();
    }

    /**
     * The instance that a report is about.
     *
     * @param groups those that it is in so far
     */
    record Applicant(PccSession session, StateReport report, List<Association> groups, boolean owned) {
        Optional<Association> group(int type) {
            return groups.stream().filter(association -> association.type() == type).findFirst();
        }
    }
}
