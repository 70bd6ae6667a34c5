/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.MalformedObject;
import org.circuitpce.api.object.ObjectiveFunction;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RawObject;
import org.circuitpce.api.object.RecordedRoute;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Svec;
import org.circuitpce.api.object.VendorInformation;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.session.Negotiated;

/** Splits a PCReq into requests and checks each by itself. */
public final class RequestReader {
    /** LOAD-BALANCING. */
    private static final int UNSUPPORTED_CLASS = 14;
    /** What IOS XR sends beside the requested bandwidth, with the P flag. */
    private static final int CISCO_BANDWIDTH_TYPE = 5;
    /** The most requests in an SVEC. */
    private static final int MAX_PER_SET = 32;

    private final ObjectGroup group;
    private final List<PcepObject> shared;
    private final SetMultimap<Long, Svec> sets;
    private final Negotiated session;

    private RequestReader(ObjectGroup group, List<PcepObject> shared, SetMultimap<Long, Svec> sets,
            Negotiated session) {
        this.sets = sets;
        this.group = group;
        this.shared = shared;
        this.session = session;
    }

    public static List<Item> read(PcepMessage message, Negotiated session) {
        var groups = ObjectGroup.split(message, (soFar, next) -> next.objectClass() == RequestParameters.CLASS);
        var first = groups.get(0);
        // What precedes the first RP is about all the requests.
        boolean preamble = groups.size() > 1 && !first.hasClass(RequestParameters.CLASS)
            && !first.hasClass(EndPoints.CLASS);
        var shared = preamble ? first.objects() : List.<PcepObject>of();
        var sets = MultimapBuilder.hashKeys().linkedHashSetValues().<Long, Svec>build();
        message.all(Svec.class).forEach(set -> set.requestIds().forEach(id -> sets.put(id, set)));
        return groups.stream().skip(preamble ? 1 : 0)
            .map(group -> new RequestReader(group, shared, sets, session).read()).toList();
    }

    private Item read() {
        var malformed = group.first(MalformedObject.class)
            .or(() -> new ObjectGroup(shared).first(MalformedObject.class));
        if (malformed.isPresent()) {
            return refuse(malformed.orElseThrow().error(), malformed.orElseThrow().reason());
        }
        return group.first(RequestParameters.class).map(rp -> check(rp).orElseGet(() -> request(rp)))
            .orElseGet(() -> refuse(PcepError.RP_MISSING, "it has no RP object"));
    }

    private Optional<Item> check(RequestParameters rp) {
        if (rp.requestId() == 0) {
            return Optional.of(refuse(PcepError.UNKNOWN_REQUEST, "its id is 0"));
        }
        var unusable = Stream.concat(shared.stream(), group.objects().stream())
            .flatMap(object -> check(object).stream()).findFirst();
        if (unusable.isPresent()) {
            return unusable;
        }
        if (group.first(EndPoints.class).isEmpty()) {
            return Optional.of(refuse(PcepError.END_POINTS_MISSING, "it has no END-POINTS"));
        }
        if (sets.get(rp.requestId()).size() > MAX_PER_SET
                || sets.get(rp.requestId()).stream().anyMatch(set -> set.requestIds().size() > MAX_PER_SET)) {
            return Optional.of(refuse(PcepError.UNSUPPORTED_PARAMETER,
                "it is in more than " + MAX_PER_SET + " SVECs, or in one of more requests"));
        }
        var request = request(rp);
        if (!session.bothSetUp(request.setupType())) {
            return Optional.of(refuse(PcepError.SETUP_TYPE_UNSUPPORTED,
                "setup type " + request.setupType() + " was not negotiated"));
        }
        var constraints = request.attributes().constraints(request.setupType()).build();
        if (rp.has(RequestParameters.REOPTIMISE) && constraints.bandwidth() > 0 && request.lsp().isEmpty()
                && !group.hasClass(RecordedRoute.CLASS)) {
            return Optional.of(refuse(PcepError.RRO_MISSING, "it reoptimises an LSP with bandwidth but has no RRO"));
        }
        if (request.attributes().recomputation().isPresent()
                && !session.ours().offers(StatefulFlag.PATH_RECOMPUTATION)) {
            return Optional.of(refuse(PcepError.CAPABILITY_UNSUPPORTED, "path-recomputation is switched off"));
        }
        if (constraints.maxSids() != Integer.MAX_VALUE
                && constraints.maxSids() > session.maxSids(request.setupType())) {
            return Optional.of(refuse(PcepError.MSD_EXCEEDED, "its SID depth is above the MSD of the session"));
        }
        return Optional.empty();
    }

    // RFC 5440, section 7.2: an object with the P flag must be honoured, one without may be passed over.
    private Optional<Item> check(PcepObject object) {
        var body = object.body();
        var what = "object " + body.objectClass() + " of type " + body.objectType();
        if (!object.mandatory()) {
            return body instanceof RequestParameters || body instanceof EndPoints
                ? Optional.of(refuse(PcepError.P_FLAG_MISSING, what + " lacks the P flag")) : Optional.empty();
        }
        if (session.dialects().own(body)
                || body.objectClass() == Bandwidth.CLASS && body.objectType() == CISCO_BANDWIDTH_TYPE) {
            return Optional.empty();
        }
        if (body instanceof Association association && !isOffered(association)) {
            return Optional.of(refuse(PcepError.ASSOCIATION_UNSUPPORTED, "association type " + association.type()));
        }
        if (body instanceof ObjectiveFunction function && function.code() != ObjectiveFunction.MINIMUM_COST) {
            return Optional.of(refuse(PcepError.UNSUPPORTED_PARAMETER, "objective function " + function.code()));
        }
        if (body.objectClass() == UNSUPPORTED_CLASS || body instanceof VendorInformation) {
            return Optional.of(refuse(PcepError.UNSUPPORTED_OBJECT_CLASS, what + " is not supported"));
        }
        if (body instanceof RawObject raw) {
            return Optional.of(refuse(raw.classKnown() ? PcepError.UNKNOWN_OBJECT_TYPE : PcepError.UNKNOWN_OBJECT_CLASS,
                what + " is not known"));
        }
        return Attributes.isBeyondUs(body)
            ? Optional.of(refuse(PcepError.UNSUPPORTED_PARAMETER, what + " has a constraint that is not supported"))
            : Optional.empty();
    }

    private boolean isOffered(Association association) {
        return session.ours().associationTypes().contains(association.type());
    }

    private PathRequest request(RequestParameters rp) {
        var bandwidths = group.objects().stream().map(PcepObject::body).filter(Bandwidth.class::isInstance)
            .map(Bandwidth.class::cast);
        // Without one of type 2, the LSP holds what it asks for (RFC 5440, section 7.7).
        long current = bandwidths.max(Comparator.comparing(Bandwidth::existing))
            .map(bandwidth -> Bandwidths.bits(bandwidth.bytesPerSecond())).orElse(0L);
        var lsp = group.first(LspObject.class);
        // A router older than RFC 8408 states no setup type, also where it has only SR.
        int setupType = rp.tlvs().first(PathSetupType.class).map(PathSetupType::setupType)
            .orElse(session.bothSetUp(SetupType.RSVP_TE) ? SetupType.RSVP_TE : SetupType.SR_MPLS);
        return new PathRequest(rp, setupType, group.first(EndPoints.class).orElseThrow(), lsp,
            Attributes.of(group.objects()),
            group.first(RecordedRoute.class).filter(rro -> rp.has(RequestParameters.REOPTIMISE))
                .map(RecordedRoute::hops).orElse(List.of()), current,
            session.dialects().read(lsp.map(LspObject::tlvs).orElse(Tlvs.NONE), group.objects()),
            group.objects().stream().map(PcepObject::body).filter(Association.class::isInstance)
                .map(Association.class::cast).filter(association -> isOffered(association) && !association.leave()
                    && !session.dialects().own(association)).toList(),
            List.copyOf(sets.get(rp.requestId())),
            rp.has(RequestParameters.SUPPLY_OBJECTIVE) || group.hasClass(ObjectiveFunction.CLASS));
    }

    private Item refuse(PcepError error, String reason) {
        return new Refusal(error, reason, group.first(RequestParameters.class).map(rp -> rp), 0, false);
    }

    /** What a group of objects turned out to be. */
    public sealed interface Item permits PathRequest, Refusal {
    }
}
