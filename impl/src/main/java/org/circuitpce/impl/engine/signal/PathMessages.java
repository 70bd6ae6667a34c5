/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.ExcludeRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.NoPath;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.ObjectiveFunction;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.MultipathCapability;
import org.circuitpce.api.tlv.NoPathVector;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.ReversePaths;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.pcep.lsp.Groups;
import org.circuitpce.impl.pcep.lsp.PathRequest;
import org.circuitpce.impl.pcep.lsp.SegmentList;
import org.circuitpce.impl.ted.LinkRef;

/** Builds every message that carries a path, and none that the gate forbids. */
public final class PathMessages {
    /** RFC 10066, section 4.1.1. */
    private static final Tlv WITH_PATH_BACK = new MultipathCapability(SegmentList.MAX_PER_LSP,
        MultipathCapability.WEIGHTS | MultipathCapability.OPPOSITE_PATHS);

    private final Ted ted;
    private final ReversePaths reversePaths;
    private final RouteWriter writer;

    public PathMessages(Supplier<EngineSettings> settings, Ted ted, ReversePaths reversePaths) {
        this.ted = ted;
        this.reversePaths = reversePaths;
        writer = new RouteWriter(settings, ted);
    }

    /** A PCUpd (RFC 8231, section 6.2). */
    Optional<PcepMessage> update(Lsp lsp, PathUpdate update, long srpId) {
        if (!lsp.mayTake(update)) {
            return Optional.empty();
        }
        var reported = lsp.reported().intended().report().lsp();
        var signalled = SignalledAttributes.of(lsp);
        boolean adminUp = reported.has(LspObject.ADMIN_UP) || lsp.isTornDown() && !update.links().isEmpty();
        int flags = (update.trigger() == Trigger.RETURN_DELEGATION ? 0 : LspObject.DELEGATE)
            | (adminUp ? LspObject.ADMIN_UP : 0) | reported.flags() & LspObject.CREATED_BY_PCE;
        var reverse = reversePaths.of(lsp, lsp.session(), update.links());
        var objects = new ArrayList<>(List.of(
            PcepObject.of(new Srp(0, srpId, setupType(lsp.constraints().setupType()))),
            lsp(lsp.plspId(), flags, reported.tlvs().first(SymbolicPathName.class), signalled, reverse.isPresent())));
        signalled.associations().map(PcepObject::of).forEach(objects::add);
        objects.addAll(routes(lsp, lsp.session(), update, reverse));
        objects.addAll(attributes(signalled.attributes(), update));
        signalled.policy().last().stream().map(PcepObject::of).forEach(objects::add);
        return Optional.of(new PcepMessage(MessageType.UPDATE, objects));
    }

    /** A PCInitiate that creates an LSP (RFC 8281, section 5.3). Here the associations follow the ERO. */
    Optional<PcepMessage> create(Lsp lsp, PccSession session, PathUpdate update, long srpId) {
        if (!update.passes(lsp.flags(), lsp.lastLinks())) {
            return Optional.empty();
        }
        var intent = lsp.intent().orElseThrow();
        var signalled = SignalledAttributes.of(lsp, session.negotiated(), session.negotiated().dialects()::create);
        var reverse = reversePaths.of(lsp, session, update.links());
        var objects = new ArrayList<>(List.of(PcepObject.of(new Srp(0, srpId, setupType(intent.setupType()))),
            lsp(0, LspObject.DELEGATE | LspObject.ADMIN_UP,
                Optional.of(new SymbolicPathName(intent.name())),
                signalled, reverse.isPresent()),
            PcepObject.of(intent.ends())));
        objects.addAll(routes(lsp, session, update, reverse));
        signalled.associations().map(PcepObject::of).forEach(objects::add);
        objects.addAll(attributes(signalled.attributes(), update));
        signalled.policy().last().stream().map(PcepObject::of).forEach(objects::add);
        return Optional.of(new PcepMessage(MessageType.INITIATE, objects));
    }

    /** A PCInitiate that removes an LSP or asks for its delegation. FRR refuses a removal without the D flag. */
    static PcepMessage aboutExisting(boolean remove, long srpId, int setupType, int plspId) {
        return PcepMessage.of(MessageType.INITIATE, new Srp(remove ? Srp.REMOVE : 0, srpId, setupType(setupType)),
            new LspObject(plspId, LspObject.DELEGATE | (remove ? 0 : LspObject.ADMIN_UP), Tlvs.NONE));
    }

    private static PcepObject lsp(int plspId, int flags, Optional<SymbolicPathName> name, SignalledAttributes signalled,
            boolean withPathBack) {
        return PcepObject.of(new LspObject(plspId, flags, new Tlvs(Streams.concat(name.stream(), signalled.lspTlvs(),
            Stream.of(WITH_PATH_BACK).filter(any -> withPathBack)).toList())));
    }

    /** An update that keeps the hops keeps every list. */
    private List<PcepObject> routes(Lsp lsp, PccSession session, PathUpdate update,
            Optional<ReversePaths.ReversePath> reverse) {
        var lists = lsp.isMultipath() && update.trigger().keepsHops()
            ? lsp.reported().current().report().multipath().lists() : List.of(new SegmentList(1, 1, update.hops()));
        return writer.routes(lists, reverse, session.negotiated());
    }

    /** A PCRep with a path. */
    Optional<PcepMessage> reply(PathRequest request, Flags flags, Optional<List<LinkRef>> before,
            PathUpdate update, boolean loose, boolean apart) {
        if (!update.passes(flags, before)) {
            return Optional.empty();
        }
        var objects = replyHeader(request, loose);
        request.associations().forEach(group -> objects.add(PcepObject.of(Groups.withStatus(group, apart))));
        objects.add(writer.route(update.hops()));
        if (request.namesObjective()) {
            objects.add(PcepObject.of(new ObjectiveFunction(ObjectiveFunction.MINIMUM_COST, Tlvs.NONE)));
        }
        attributes(request.attributes(), update).stream()
            .filter(object -> !(object.body() instanceof ExcludeRoute))
            .flatMap(object -> object.body() instanceof Metric metric ? computed(metric, request, update)
                .map(value -> new PcepObject(value, object.mandatory(), false)) : Stream.of(object))
            .forEach(objects::add);
        return Optional.of(new PcepMessage(MessageType.REPLY, objects));
    }

    /** A bound comes back as the path's own value, and one with the C flag also as a plain metric (RFC 5440, 7.8). */
    private Stream<Metric> computed(Metric asked, PathRequest request, PathUpdate update) {
        boolean alsoPlain = asked.bound() && asked.computed() && request.attributes().all(Metric.class)
            .noneMatch(other -> !other.bound() && other.metricType() == asked.metricType());
        return valueOf(asked, update).stream().boxed().flatMap(value -> (alsoPlain ? Stream.of(true, false)
            : Stream.of(asked.bound())).map(bound -> new Metric(asked.metricType(), bound, asked.computed(), value)));
    }

    private OptionalLong valueOf(Metric metric, PathUpdate update) {
        return metric.metricType() == Metric.SID_DEPTH ? OptionalLong.of(Hops.depth(update.hops(), ted.topology()))
            : Measure.ofMetricType(metric.metricType()).map(measure -> measure.along(update.links(), ted.topology()))
                .orElse(OptionalLong.empty());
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
        int repeated = RequestParameters.PRIORITY | RequestParameters.REOPTIMISE | RequestParameters.BIDIRECTIONAL
            | RequestParameters.SUPPLY_OBJECTIVE;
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
    private List<PcepObject> attributes(Attributes attributes, PathUpdate update) {
        return attributes.objects().stream()
            .map(object -> new PcepObject(repeat(object.body(), update), object.mandatory(), false))
            .toList();
    }

    private ObjectBody repeat(ObjectBody body, PathUpdate update) {
        if (body instanceof Lspa lspa) {
            var types = new HashSet<Integer>();
            return lspa.withTlvs(new Tlvs(lspa.tlvs().list().stream()
                .filter(tlv -> !(tlv instanceof RawTlv) && types.add(tlv.type())).toList()));
        }
        if (body instanceof Bandwidth bandwidth) {
            return new Bandwidth(bandwidth.bytesPerSecond(), false);
        }
        if (body instanceof Metric metric && !metric.bound()) {
            var value = valueOf(metric, update);
            return value.isEmpty() ? metric
                : new Metric(metric.metricType(), false, metric.computed(), value.orElseThrow());
        }
        return body;
    }
}
