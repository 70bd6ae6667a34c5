/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.MalformedObject;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PathAttributes;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RecordedRoute;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.SpeakerEntityId;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.util.Sharing;

/** Splits a PCRpt into reports and checks each by itself, so that one bad report costs only that report. */
public final class ReportReader {
    private static final int RESERVED_PLSP_ID = 0xFFFFF;
    private static final Sharing<Attributes> ATTRIBUTES = new Sharing<>(12);

    private final ObjectGroup group;
    private final Negotiated session;

    private ReportReader(ObjectGroup group, Negotiated session) {
        this.group = group;
        this.session = session;
    }

    public static List<Item> read(PcepMessage message, Negotiated session) {
        return ObjectGroup.split(message, (soFar, next) -> next.objectClass() == Srp.CLASS
                || next.objectClass() == LspObject.CLASS && soFar.hasClass(LspObject.CLASS))
            .stream().map(group -> new ReportReader(group, session).read()).toList();
    }

    private Item read() {
        var malformed = group.first(MalformedObject.class);
        if (malformed.isPresent()) {
            return refuse(malformed.orElseThrow().error(), malformed.orElseThrow().reason());
        }
        return group.first(LspObject.class).map(this::downIfDropping).map(this::read)
            .orElseGet(() -> refuse(PcepError.LSP_MISSING, "it has no LSP object"));
    }

    private Item read(LspObject lsp) {
        var intended = SegmentList.of(group.objects(), ExplicitRoute.class, ExplicitRoute::hops);
        var ero = first(intended);
        if (lsp.plspId() == 0 && ero.isEmpty() && !lsp.has(LspObject.SYNC)) {
            return new EndOfSync();
        }
        if (lsp.plspId() == 0 || lsp.plspId() == RESERVED_PLSP_ID) {
            return refuse(PcepError.MALFORMED_OBJECT, "PLSP-ID " + lsp.plspId() + " is reserved");
        }
        var recorded = SegmentList.of(group.objects(), RecordedRoute.class, RecordedRoute::hops);
        var rro = first(recorded);
        boolean up = lsp.state() == LspObject.UP || lsp.state() == LspObject.ACTIVE;
        var lists = ero.isEmpty() && up ? recorded : intended;
        if (lists.size() > SegmentList.MAX_PER_LSP) {
            return refuse(PcepError.MALFORMED_OBJECT, "it has more than " + SegmentList.MAX_PER_LSP + " segment lists");
        }
        var hops = first(lists);
        var attributes = ReportedAttributes.of(group);
        var others = group.objects().stream().filter(object -> !isRead(object.body())).toList();
        var report = new StateReport(group.first(Srp.class).map(Srp::id).orElse(0L), setupType(lsp, hops), lsp, hops,
            ATTRIBUTES.of(attributes.intended()), others, actual(Hops.same(rro, hops) ? List.of() : rro, attributes),
            hops.isEmpty() && statedSetupType().isEmpty(), session.dialects().read(lsp.tlvs(), others),
            Multipath.of(group, lists));
        if (lsp.has(LspObject.REMOVE)) {
            return report;
        }
        if (!session.ours().setupTypes().contains(report.setupType())) {
            return refuse(PcepError.SETUP_TYPE_UNSUPPORTED, "setup type " + report.setupType() + " was not offered");
        }
        if (!group.hasClass(ExplicitRoute.CLASS)) {
            return refuse(PcepError.ERO_MISSING, "it has no ERO");
        }
        if (report.setupType() == SetupType.RSVP_TE && report.identifiers().isEmpty()) {
            return refuse(PcepError.LSP_IDENTIFIERS_MISSING, "an RSVP-TE LSP has no LSP-IDENTIFIERS");
        }
        if (lsp.tlvs().first(SpeakerEntityId.class).isPresent() && !lsp.has(LspObject.CREATED_BY_PCE)) {
            return refuse(PcepError.SPEAKER_ID_ON_OWN_LSP, "it names a creating PCE but lacks the C flag");
        }
        boolean srv6 = report.setupType() == SetupType.SRV6 && session.bothSetUp(SetupType.SRV6);
        return SegmentRules.check(ero, rro, srv6).or(() -> report.furtherLists().stream()
                .flatMap(list -> SegmentRules.check(list.hops(), List.of(), srv6).stream()).findFirst())
            .<Item>map(error -> refuse(error, "its segments are not a valid list")).orElse(report);
    }

    private static List<Hop> first(List<SegmentList> lists) {
        return lists.isEmpty() ? List.of() : lists.get(0).hops();
    }

    /** A router calls an LSP up while it drops the traffic for want of a valid path (RFC 9862, section 5.2.3). */
    private LspObject downIfDropping(LspObject lsp) {
        return StateReport.isDropping(lsp) && session.dropUponInvalid() ? StateReport.down(lsp) : lsp;
    }

    /**
     * Without the TLV it is RSVP-TE (RFC 8408), but routers older than that RFC leave it out for SR too. Only an SR
     * LSP may lack identifiers.
     */
    private int setupType(LspObject lsp, List<Hop> hops) {
        return statedSetupType().orElseGet(() -> hops.stream().anyMatch(hop -> hop.subobject() instanceof SrSegment)
            || hops.isEmpty() && lsp.tlvs().first(LspIdentifiers.class).isEmpty()
                && session.bothSetUp(SetupType.SR_MPLS)
            || !session.bothSetUp(SetupType.RSVP_TE) ? SetupType.SR_MPLS : SetupType.RSVP_TE);
    }

    private Optional<Integer> statedSetupType() {
        return group.first(Srp.class).flatMap(srp -> srp.tlvs().first(PathSetupType.class))
            .map(PathSetupType::setupType);
    }

    private static StateReport.Actual actual(List<Hop> rro, ReportedAttributes attributes) {
        long bandwidth = attributes.actualBandwidth();
        boolean more = bandwidth > 0 && bandwidth > attributes.intended().bandwidth();
        return rro.isEmpty() && !more ? StateReport.Actual.NONE : new StateReport.Actual(rro, more ? bandwidth : 0);
    }

    private static boolean isRead(ObjectBody body) {
        return Attributes.isAttribute(body) || body instanceof Srp || body instanceof LspObject
            || body instanceof ExplicitRoute || body instanceof RecordedRoute || body instanceof PathAttributes;
    }

    private Item refuse(PcepError error, String reason) {
        // RFC 8231, section 7.3.1
        boolean fatal = error.equals(PcepError.LSP_IDENTIFIERS_MISSING);
        return new Refusal(error, reason, group.first(Srp.class).filter(srp -> srp.id() != 0).map(srp -> srp),
            plspId(), fatal);
    }

    private int plspId() {
        for (PcepObject object : group.objects()) {
            if (object.body() instanceof LspObject lsp) {
                return lsp.plspId();
            }
            if (object.body() instanceof MalformedObject broken && broken.objectClass() == LspObject.CLASS
                    && broken.content().length() >= Integer.BYTES) {
                return ByteBuffer.wrap(broken.content().toArray()).getInt() >>> 12;
            }
        }
        return 0;
    }

    /** What a group of objects turned out to be. */
    public sealed interface Item permits StateReport, EndOfSync, Refusal {
    }

    /** The marker of RFC 8231, section 5.6. */
    public record EndOfSync() implements Item {
    }
}
