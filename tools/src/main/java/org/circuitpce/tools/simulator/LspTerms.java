/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.object.VendorInformation;
import org.circuitpce.api.tlv.BidirectionalGroup;
import org.circuitpce.api.tlv.CandidatePathId;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.Invalidation;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Bandwidths;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.SetupKind;

/**
 * What a simulated router says of an LSP besides its path.
  * @param policy how it states the colour, which never changes
 * @param bothDirections its path and the path back as it was told them; empty if it was told no path back
 */
record LspTerms(boolean strict, boolean dropUponInvalid, Attributes attributes, List<Association> associations,
        Dialect.Wording policy, List<PcepObject> bothDirections) {
    private static final int LOWEST_PRIORITY = 7;
    /** The origin of a candidate path that is configured on its router (RFC 9862, section 4.5.2). */
    private static final int BY_CONFIGURATION = 30;
    private static final int DEFAULT_PREFERENCE = 100;

    /** Without a colour of its own, each LSP is a policy by itself. */
    static LspTerms configured(LspPlan plan, int plspId, RouterProfile profile) {
        final var lspa = new Lspa(0, 0, 0, LOWEST_PRIORITY, LOWEST_PRIORITY, 0,
            plan.style().recomputation().filter(flags -> profile.hasFlags()).map(Tlvs::of).orElse(Tlvs.NONE));
        var groups = plan.groups();
        var associations = new ArrayList<Association>();
        int apart = DisjointnessFlags.STRICT | DisjointnessFlags.LINK | switch (groups.disjointness()) {
            case LINK -> 0;
            case NODE -> DisjointnessFlags.NODE;
            case SRLG -> DisjointnessFlags.SRLG;
        };
        groups.disjoint().ifPresent(id -> associations.add(
            shared(Association.DISJOINT, id, new DisjointnessFlags(false, apart))));
        groups.coRouted().ifPresent(id -> associations.add(
            shared(profile.vendor().bidirectionalType(), id, new BidirectionalGroup(false, true))));
        return new LspTerms(plan.style().strict(), false,
            new Attributes(List.of(PcepObject.of(lspa), PcepObject.of(Bandwidths.object(plan.bandwidth())))),
            associations, plan.setup() == SetupKind.RSVP_TE || profile.load().isPresent() ? Dialect.Wording.NONE
                : profile.vendor().dialect().create(candidatePath(plan, plspId)), List.of());
    }

    private static CandidatePath candidatePath(LspPlan plan, int plspId) {
        long color = plan.groups().color().orElse((long) plspId);
        return new CandidatePath(new SrPolicyId(plan.source(), color, plan.destination()), Bytes.utf8("color-" + color),
            new CandidatePathId(BY_CONFIGURATION, 0, plan.source(), plspId), Bytes.utf8("path-" + plspId),
            DEFAULT_PREFERENCE);
    }

    /** The routers of a group must agree on its source. */
    private static Association shared(int type, long id, Tlv tlv) {
        return new Association(false, type, (int) id, InetAddress.getLoopbackAddress(), Tlvs.of(tlv));
    }

    /** Of the ways in which a PCInitiate states a colour, the router keeps its own. */
    static LspTerms created(Request request, Vendor vendor) {
        var dialect = vendor == Vendor.FRR ? Vendor.OLD_IOS_XR.dialect() : vendor.dialect();
        var message = request.message();
        return told(request, new Dialect.Wording(List.of(),
            message.all(Association.class).filter(dialect::owns).toList(),
            message.all(VendorInformation.class).filter(dialect::owns).map(ObjectBody.class::cast).toList()));
    }

    static LspTerms told(Request request, Dialect.Wording policy) {
        return new LspTerms(request.lsp().stream().flatMap(lsp -> lsp.tlvs().all(LspExtendedFlags.class))
            .anyMatch(flags -> flags.bits().contains(LspExtendedFlags.STRICT_PATH)),
            request.lsp().stream().flatMap(lsp -> lsp.tlvs().all(Invalidation.class))
                .anyMatch(Invalidation::dropEnabled),
            Attributes.of(request.message().objects()), request.message().all(Association.class)
                .filter(group -> !policy.associations().contains(group)).toList(), policy, request.bothDirections());
    }

    /** A group is left once. */
    LspTerms afterReport() {
        return associations.stream().noneMatch(Association::leave) ? this
            : new LspTerms(strict, dropUponInvalid, attributes,
                associations.stream().filter(group -> !group.leave()).toList(), policy, bothDirections);
    }

    /** The colour that it has taken, if it was told in a way that it knows. */
    Optional<Long> color(Negotiated session) {
        return policyColor(session).map(PolicyColor::color);
    }

    long preference(Negotiated session) {
        return policyColor(session).map(color -> color.preference().orElse(DEFAULT_PREFERENCE))
            .orElse((long) DEFAULT_PREFERENCE);
    }

    private Optional<PolicyColor> policyColor(Negotiated session) {
        return session.dialects().read(Tlvs.NONE, Stream.concat(policy.last().stream(),
            Stream.concat(policy.associations().stream(), associations.stream())
                .filter(group -> session.bothAssociate(group.type()))).map(PcepObject::of).toList());
    }

    boolean forced() {
        return attributes.recomputation().filter(PathRecomputation::force).isPresent();
    }
}
