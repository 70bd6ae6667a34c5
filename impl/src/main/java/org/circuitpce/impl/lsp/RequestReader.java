/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.lsp;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.MalformedObject;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RawObject;
import org.circuitpce.api.object.RecordedRoute;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.session.Negotiated;

/** Splits a PCReq into requests and checks each by itself. */
public final class RequestReader {
    /** SVEC, LOAD-BALANCING, OBJECTIVE-FUNCTION, VENDOR-INFORMATION and ASSOCIATION: not honoured in a request. */
    private static final Set<Integer> UNSUPPORTED_CLASSES = Set.of(11, 14, 21, 34, 40);

    private final ObjectGroup group;
    private final List<PcepObject> shared;
    private final Negotiated session;

    private RequestReader(ObjectGroup group, List<PcepObject> shared, Negotiated session) {
        this.group = group;
        this.shared = shared;
        this.session = session;
    }

    public static List<Item> read(PcepMessage message, Negotiated session) {
        var groups = ObjectGroup.split(message, (soFar, next) -> next.objectClass() == RequestParameters.CLASS);
        var first = groups.get(0);
        // What precedes the first RP, an SVEC for one, is about all the requests.
        boolean preamble = groups.size() > 1 && !first.hasClass(RequestParameters.CLASS)
            && !first.hasClass(EndPoints.CLASS);
        return groups.stream().skip(preamble ? 1 : 0)
            .map(group -> new RequestReader(group, preamble ? first.objects() : List.of(), session).read()).toList();
    }

    private Item read() {
        var malformed = group.first(MalformedObject.class);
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
        if (UNSUPPORTED_CLASSES.contains(body.objectClass())) {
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

    private PathRequest request(RequestParameters rp) {
        var bandwidths = group.objects().stream().map(PcepObject::body).filter(Bandwidth.class::isInstance)
            .map(Bandwidth.class::cast);
        // Without one of type 2, the LSP holds what it asks for (RFC 5440, section 7.7).
        long current = bandwidths.max(Comparator.comparing(Bandwidth::existing))
            .map(bandwidth -> Bandwidths.bits(bandwidth.bytesPerSecond())).orElse(0L);
        return new PathRequest(rp,
            rp.tlvs().first(PathSetupType.class).map(PathSetupType::setupType).orElse(SetupType.RSVP_TE),
            group.first(EndPoints.class).orElseThrow(), group.first(LspObject.class), Attributes.of(group.objects()),
            group.first(RecordedRoute.class).filter(rro -> rp.has(RequestParameters.REOPTIMISE))
                .map(RecordedRoute::hops).orElse(List.of()), current);
    }

    private Item refuse(PcepError error, String reason) {
        return new Refusal(error, reason, group.first(RequestParameters.class).map(rp -> rp), 0,
            error.equals(PcepError.SETUP_TYPE_UNSUPPORTED));
    }

    /** What a group of objects turned out to be. */
    public sealed interface Item permits PathRequest, Refusal {
    }
}
