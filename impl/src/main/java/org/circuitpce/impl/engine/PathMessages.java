/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.ExcludeRoute;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.NoPath;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.NoPathVector;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.lsp.Attributes;
import org.circuitpce.impl.lsp.Flags;
import org.circuitpce.impl.lsp.PathRequest;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.topology.LinkRef;
import org.circuitpce.impl.topology.TeTopology;

/** Builds every message that carries a path, and none that the gate forbids. */
final class PathMessages {
    private PathMessages() {
    }

    /** A PCUpd (RFC 8231, section 6.2). */
    static Optional<PcepMessage> update(Tunnel tunnel, Proposal proposal, long srpId, Context context) {
        if (!proposal.passes(tunnel.flags, tunnel.lastLinks())) {
            return Optional.empty();
        }
        var report = tunnel.latest;
        var signalling = Signalling.of(tunnel);
        boolean adminUp = report.lsp().has(LspObject.ADMIN_UP) || tunnel.tornDown && !proposal.links().isEmpty();
        int flags = (proposal.trigger() == Trigger.RETURN_DELEGATION ? 0 : LspObject.DELEGATE)
            | (adminUp ? LspObject.ADMIN_UP : 0) | report.lsp().flags() & LspObject.CREATED_BY_PCE;
        var objects = new ArrayList<>(List.of(PcepObject.of(new Srp(0, srpId, setupType(report.setupType()))),
            lsp(tunnel.plspId, flags, report.lsp().tlvs().first(SymbolicPathName.class), signalling)));
        signalling.associations().stream().map(PcepObject::of).forEach(objects::add);
        objects.add(route(proposal, context));
        objects.addAll(attributes(signalling.attributes(), proposal, context.topology()));
        return Optional.of(new PcepMessage(MessageType.UPDATE, objects));
    }

    /** A PCInitiate that creates an LSP (RFC 8281, section 5.3). Here the associations follow the ERO. */
    static Optional<PcepMessage> create(Errand errand, Proposal proposal, Context context) {
        var slot = errand.slot;
        if (!proposal.passes(slot.flags(), slot.lastLinks())) {
            return Optional.empty();
        }
        var circuit = slot.build.record;
        var signalling = Signalling.of(slot, errand.session.negotiated, List.of());
        var objects = new ArrayList<>(List.of(
            PcepObject.of(new Srp(0, errand.srpId, setupType(circuit.spec().setupType()))),
            lsp(0, LspObject.DELEGATE | LspObject.ADMIN_UP,
                Optional.of(new SymbolicPathName(circuit.spec().lspName(slot.leg))), signalling),
            PcepObject.of(circuit.ends(slot.leg)), route(proposal, context)));
        signalling.associations().stream().map(PcepObject::of).forEach(objects::add);
        objects.addAll(attributes(signalling.attributes(), proposal, context.topology()));
        return Optional.of(new PcepMessage(MessageType.INITIATE, objects));
    }

    /** A PCInitiate that removes an LSP or asks for its delegation. FRR refuses a removal without the D flag. */
    static PcepMessage aboutExisting(boolean remove, long srpId, int setupType, int plspId) {
        return PcepMessage.of(MessageType.INITIATE, new Srp(remove ? Srp.REMOVE : 0, srpId, setupType(setupType)),
            new LspObject(plspId, LspObject.DELEGATE | (remove ? 0 : LspObject.ADMIN_UP), Tlvs.NONE));
    }

    private static PcepObject lsp(int plspId, int flags, Optional<SymbolicPathName> name, Signalling signalling) {
        var extended = Stream.of(signalling.extendedFlags()).filter(bits -> !bits.isEmpty()).map(LspExtendedFlags::new);
        return PcepObject.of(new LspObject(plspId, flags,
            new Tlvs(Stream.<Tlv>concat(name.stream(), extended).toList())));
    }

    private static PcepObject route(Proposal proposal, Context context) {
        return PcepObject.of(new ExplicitRoute(proposal.hops().stream().map(hop ->
            hop.subobject() instanceof Srv6Segment segment && segment.sid().isPresent() && segment.structure().isEmpty()
                ? new Hop(segment.withStructure(context.settings.sidStructure()), hop.loose()) : hop).toList()));
    }

    /** A PCRep with a path. */
    static Optional<PcepMessage> reply(PathRequest request, Flags flags, Optional<List<LinkRef>> before,
            Proposal proposal, boolean loose, Context context) {
        if (!proposal.passes(flags, before)) {
            return Optional.empty();
        }
        var objects = replyHeader(request, loose);
        objects.add(route(proposal, context));
        attributes(request.attributes(), proposal, context.topology()).stream()
            .filter(object -> !(object.body() instanceof ExcludeRoute)).forEach(objects::add);
        return Optional.of(new PcepMessage(MessageType.REPLY, objects));
    }

    /** A PCRep that names the cause by a flag, or by repeating the constraint (RFC 5440, section 7.5). */
    static PcepMessage noPath(PathRequest request, int vector, List<Class<? extends ObjectBody>> unmetKinds) {
        var unmet = request.attributes().objects().stream()
            .filter(object -> unmetKinds.contains(object.body().getClass()))
            .filter(object -> !(object.body() instanceof Metric metric) || metric.bound())
            .map(object -> PcepObject.of(object.body())).toList();
        var objects = replyHeader(request, request.parameters().has(RequestParameters.LOOSE));
        objects.add(PcepObject.of(new NoPath(0, !unmet.isEmpty(),
            vector == 0 ? Tlvs.NONE : Tlvs.of(new NoPathVector(vector)))));
        objects.addAll(unmet);
        return new PcepMessage(MessageType.REPLY, objects);
    }

    private static List<PcepObject> replyHeader(PathRequest request, boolean loose) {
        int repeated = RequestParameters.PRIORITY | RequestParameters.REOPTIMISE | RequestParameters.BIDIRECTIONAL;
        var objects = new ArrayList<PcepObject>();
        objects.add(PcepObject.required(new RequestParameters(
            request.parameters().flags() & repeated | (loose ? RequestParameters.LOOSE : 0),
            request.parameters().requestId(), setupType(request.setupType()))));
        request.lsp().map(PcepObject::of).ifPresent(objects::add);
        return objects;
    }

    private static Tlvs setupType(int type) {
        return type == SetupType.RSVP_TE ? Tlvs.NONE : Tlvs.of(new PathSetupType(type));
    }

    /** What an update leaves out, a router may reset to its default (RFC 8231, section 6.2). */
    private static List<PcepObject> attributes(Attributes attributes, Proposal proposal, TeTopology topology) {
        return attributes.objects().stream()
            .map(object -> new PcepObject(repeat(object.body(), proposal, topology), object.mandatory(), false))
            .toList();
    }

    private static ObjectBody repeat(ObjectBody body, Proposal proposal, TeTopology topology) {
        if (body instanceof Lspa lspa) {
            var types = new HashSet<Integer>();
            return lspa.withTlvs(new Tlvs(lspa.tlvs().list().stream()
                .filter(tlv -> !(tlv instanceof RawTlv) && types.add(tlv.type())).toList()));
        }
        if (body instanceof Bandwidth bandwidth) {
            return new Bandwidth(bandwidth.bytesPerSecond(), false);
        }
        if (body instanceof Metric metric && !metric.bound()) {
            var value = metric.metricType() == Metric.SID_DEPTH ? OptionalLong.of(proposal.hops().size())
                : Measure.ofMetricType(metric.metricType()).map(measure -> measure.along(proposal.links(), topology))
                    .orElse(OptionalLong.empty());
            return value.isEmpty() ? metric
                : new Metric(metric.metricType(), false, metric.computed(), value.orElseThrow());
        }
        return body;
    }
}
