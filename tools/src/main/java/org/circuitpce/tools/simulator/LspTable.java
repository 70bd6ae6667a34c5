/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.tools.input.LspPlan;

/** The LSPs of a simulated router, and what a PCE may do to them (RFC 8231, RFC 8281). */
final class LspTable {
    private static final int MAX_PLSP_ID = 0xFFFFE;
    private static final int CISCO_PLSP_IDS = 1 << 19;
    private static final PcepError INTERNAL_ERROR = new PcepError(24, 2);

    private final Map<Integer, SimulatedLsp> lsps = new LinkedHashMap<>();
    private final Set<Bytes> names = new HashSet<>();
    private final BindingLabels labels;
    private final InetAddress address;
    private final RouterProfile profile;
    private final Consumer<RouterEvent> listener;
    private int lastPlspId;

    LspTable(InetAddress address, RouterProfile profile, List<LspPlan> plans, Consumer<RouterEvent> listener) {
        this.address = address;
        this.profile = profile;
        this.listener = listener;
        labels = new BindingLabels(profile.vendor());
        lastPlspId = profile.vendor() == Vendor.OLD_IOS_XR ? CISCO_PLSP_IDS : 0;
        for (LspPlan plan : plans) {
            int plspId = nextPlspId();
            var terms = LspTerms.configured(plan, plspId, profile);
            var lsp = new SimulatedLsp(new ReportWriter(profile.vendor(), plspId, Bytes.utf8(plan.name()),
                new EndPoints(plan.source(), plan.destination()), plan.setup().code()), false, terms);
            lsp.carry(new Instance(1, plan.hops(), terms));
            add(lsp);
        }
    }

    private void add(SimulatedLsp lsp) {
        lsps.put(lsp.plspId(), lsp);
        names.add(lsp.name());
    }

    private void clear() {
        lsps.clear();
        names.clear();
        labels.clear();
    }

    void select(PathSelection selection, Negotiated session, Consumer<PcepMessage> send) {
        selection.apply(lsps.values(), session).forEach(lsp -> send.accept(lsp.report(0, 0, session)));
    }

    private int nextPlspId() {
        do {
            lastPlspId = lastPlspId % MAX_PLSP_ID + 1;
        } while (lsps.containsKey(lastPlspId));
        return lastPlspId;
    }

    int size() {
        return lsps.size();
    }

    Collection<SimulatedLsp> all() {
        return lsps.values();
    }

    /** The labels that take the place of a binding label; none if no policy with a path has it. */
    List<Integer> pushedFor(int label) {
        return labels.policyOf(label).map(lsp -> Hops.labels(lsp.current().hops())).orElse(List.of());
    }

    /** What a PCE created is an orphan until one asks for it (RFC 8281, section 6). */
    void sync(Negotiated session, Consumer<PcepMessage> send) {
        var asking = new ArrayList<SimulatedLsp>();
        for (SimulatedLsp lsp : lsps.values()) {
            lsp.delegate(!lsp.isCreatedByPce());
            if (profile.vendor() == Vendor.FRR && lsp.current().hops().isEmpty() && !lsp.isCreatedByPce()) {
                asking.add(lsp);
            } else {
                send.accept(lsp.report(0, LspObject.SYNC, session));
            }
        }
        send.accept(PcepMessage.of(MessageType.REPORT, new LspObject(0, 0, Tlvs.NONE), new ExplicitRoute(List.of())));
        asking.forEach(lsp -> send.accept(lsp.request()));
    }

    /** FRR delegates an LSP once it has a path for it, and does not ask again if it gets none. */
    Optional<PcepMessage> replied(PcepMessage reply, Negotiated session) {
        return reply.first(RequestParameters.class).map(rp -> lsps.get((int) rp.requestId())).flatMap(lsp -> {
            var route = reply.first(ExplicitRoute.class);
            if (route.isEmpty()) {
                note(lsp.name().toText() + " gets no path");
            }
            return route.map(ero -> carry(lsp, new Instance(1, lsp.kept(ero.hops()), lsp.current().terms()), 0, session)
                .take());
        });
    }

    void removeAll(Consumer<PcepMessage> send) {
        lsps.values().forEach(lsp -> send.accept(lsp.deletion()));
        clear();
    }

    /** Only what is configured comes back, without paths, and no LSP under the PLSP-ID that it had. */
    void reboot() {
        var configured = lsps.values().stream().filter(lsp -> !lsp.isCreatedByPce()).toList();
        clear();
        lastPlspId = configured.isEmpty() ? 0 : configured.get(0).plspId();
        for (SimulatedLsp lsp : configured) {
            add(lsp.configuredAs(nextPlspId()));
        }
    }

    /** The steps are to be taken in their order, and before the next request for the same LSP. */
    List<Step> answer(Request request, Conduct conduct, Negotiated session) {
        if (conduct != Conduct.AT_ONCE) {
            note("deals with request " + request.srp().id() + ": " + conduct);
        }
        if (conduct == Conduct.LOST) {
            return List.of();
        }
        if (conduct == Conduct.REFUSED || request.lsp().isEmpty()) {
            return refuse(conduct == Conduct.REFUSED ? INTERNAL_ERROR : PcepError.LSP_MISSING, request);
        }
        if (!request.isUpdate() && request.plspId() == 0) {
            return create(request, conduct, session);
        }
        var lsp = lsps.get(request.plspId());
        if (lsp == null) {
            return refuse(PcepError.UNKNOWN_PLSP_ID, request);
        }
        return request.isUpdate() ? update(lsp, request, conduct, session) : adoptOrRemove(lsp, request, session);
    }

    private List<Step> update(SimulatedLsp lsp, Request request, Conduct conduct, Negotiated session) {
        if (!request.lsp().orElseThrow().has(LspObject.DELEGATE)) {
            lsp.delegate(false);
            return List.of(() -> lsp.report(request.srp().id(), 0, session));
        }
        return lsp.objection(request, profile.msd()).map(error -> refuse(error, request))
            .orElseGet(() -> install(lsp, request, conduct, session));
    }

    private List<Step> adoptOrRemove(SimulatedLsp lsp, Request request, Negotiated session) {
        if (!lsp.isCreatedByPce()) {
            return refuse(PcepError.NOT_PCE_INITIATED, request);
        }
        if ((request.srp().flags() & Srp.REMOVE) == 0) {
            lsp.delegate(true);
            return List.of(() -> lsp.report(request.srp().id(), 0, session));
        }
        if (profile.vendor() == Vendor.FRR && !request.lsp().orElseThrow().has(LspObject.DELEGATE)) {
            return refuse(PcepError.NOT_DELEGATED, request);
        }
        lsps.remove(lsp.plspId());
        names.remove(lsp.name());
        labels.release(lsp);
        note(lsp.name().toText() + " is removed");
        return List.of(() -> lsp.report(request.srp().id(), LspObject.REMOVE, session));
    }

    private List<Step> create(Request request, Conduct conduct, Negotiated session) {
        var name = request.lsp().flatMap(lsp -> lsp.tlvs().first(SymbolicPathName.class)).map(SymbolicPathName::name)
            .orElse(null);
        var ends = request.message().first(EndPoints.class).orElse(null);
        if (name == null || ends == null) {
            return refuse(name == null ? PcepError.NAME_MISSING : PcepError.END_POINTS_MISSING, request);
        }
        if (names.contains(name)) {
            return refuse(PcepError.NAME_IN_USE, request);
        }
        if (profile.vendor() == Vendor.IOS_XR && request.setupType() == SetupType.SRV6) {
            note("passes over request " + request.srp().id() + ", which is for SRv6");
            return List.of();
        }
        var terms = LspTerms.created(request, profile.vendor());
        var color = terms.color(session);
        var twin = Stream.of(lsps.values()).filter(any -> profile.vendor() == Vendor.FRR).flatMap(Collection::stream)
            .filter(other -> other.isCreatedByPce()
            && other.ends().equals(ends) && other.current().terms().color(session).equals(color)).findFirst();
        var lsp = twin.orElseGet(() -> new SimulatedLsp(
            new ReportWriter(profile.vendor(), nextPlspId(), name, ends, request.setupType()), true, terms));
        var objection = lsp.objection(request, profile.msd()).or(() -> labels.objection(request));
        return objection.map(error -> refuse(error, request)).orElseGet(() -> {
            add(lsp);
            if (twin.isEmpty()) {
                labels.bind(lsp, request);
            }
            note(name.toText() + (twin.isPresent() ? " is taken for " + lsp.name().toText()
                : " is created with " + color.map(value -> "colour " + value).orElse("no colour")
                + lsp.label().map(label -> " and the binding label " + label).orElse("")));
            return install(lsp, request, conduct, session);
        });
    }

    private List<Step> install(SimulatedLsp lsp, Request request, Conduct conduct, Negotiated session) {
        long id = request.srp().id();
        var old = lsp.current();
        var asked = lsp.asked(request);
        boolean twoPaths = !old.hops().isEmpty() && !asked.hops().isEmpty();
        if (profile.vendor() == Vendor.FRR && conduct != Conduct.UNACKNOWLEDGED) {
            return List.of(() -> lsp.reportOf(asked, id, LspObject.DOWN, session), carry(lsp, asked, id, session));
        }
        if (twoPaths && (conduct == Conduct.MAKE_BEFORE_BREAK || conduct == Conduct.ABORTED)) {
            var made = lsp.underNewLspId(asked);
            Step begun = () -> lsp.reportOf(made, id, LspObject.GOING_UP, session);
            return conduct == Conduct.ABORTED ? List.of(begun, () -> lsp.removalOf(made, true, session))
                : List.of(begun, carry(lsp, made, id, session), () -> lsp.reportOf(old, 0, LspObject.UP, session),
                    () -> lsp.removalOf(old, false, session));
        }
        return switch (conduct) {
            case DOWN_FIRST, MAKE_BEFORE_BREAK, ABORTED ->
                List.of(() -> lsp.reportOf(asked, id, LspObject.DOWN, session), carry(lsp, asked, id, session));
            default -> List.of(carry(lsp, asked, conduct == Conduct.UNACKNOWLEDGED ? 0 : id, session));
        };
    }

    private Step carry(SimulatedLsp lsp, Instance instance, long srpId, Negotiated session) {
        return () -> {
            lsp.carry(instance);
            listener.accept(new RouterEvent.PathInstalled(address, lsp.name().toText(), instance.hops()));
            return lsp.report(srpId, 0, session);
        };
    }

    private List<Step> refuse(PcepError error, Request request) {
        note("refuses request " + request.srp().id() + " with " + error);
        return List.of(() -> PcepMessage.error(error, request.srp()));
    }

    private void note(String text) {
        listener.accept(new RouterEvent.Note(address, text));
    }
}
