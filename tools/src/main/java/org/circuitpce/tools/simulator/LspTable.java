/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.session.Negotiated;
import org.circuitpce.tools.input.LspPlan;

/** The LSPs of a simulated router, and what a PCE may do to them (RFC 8231, RFC 8281). */
final class LspTable {
    private final Map<Integer, SimulatedLsp> lsps = new LinkedHashMap<>();
    private final InetAddress address;
    private final RouterProfile profile;
    private final Consumer<RouterEvent> listener;
    private int lastPlspId;

    LspTable(InetAddress address, RouterProfile profile, List<LspPlan> plans, Consumer<RouterEvent> listener) {
        this.address = address;
        this.profile = profile;
        this.listener = listener;
        for (LspPlan plan : plans) {
            int plspId = ++lastPlspId;
            lsps.put(plspId, new SimulatedLsp(plspId, Bytes.utf8(plan.name()),
                new EndPoints(plan.source(), plan.destination()), plan.setup().code(), false,
                LspTerms.configured(plan, plspId, profile)));
            lsps.get(plspId).startOn(plan.hops());
        }
    }

    int size() {
        return lsps.size();
    }

    /** What a PCE created is an orphan until one asks for it (RFC 8281, section 6). */
    void sync(Negotiated session, Consumer<PcepMessage> send) {
        for (SimulatedLsp lsp : lsps.values()) {
            lsp.delegate(!lsp.isCreatedByPce());
            send.accept(lsp.report(0, LspObject.SYNC, session));
        }
        send.accept(PcepMessage.of(MessageType.REPORT, new LspObject(0, 0, Tlvs.NONE), new ExplicitRoute(List.of())));
    }

    void removeAll(Negotiated session, Consumer<PcepMessage> send) {
        lsps.values().forEach(lsp -> send.accept(lsp.report(0, LspObject.REMOVE, session)));
        lsps.clear();
    }

    /** Answers one request of a PCUpd or PCInitiate. */
    PcepMessage answer(PcepMessage request, Srp srp, Negotiated session) {
        var object = request.first(LspObject.class).orElse(null);
        if (object == null) {
            return refuse(PcepError.LSP_MISSING, srp);
        }
        if (request.type() == MessageType.INITIATE && object.plspId() == 0) {
            return create(request, srp, object, session);
        }
        var lsp = lsps.get(object.plspId());
        if (lsp == null) {
            return refuse(PcepError.UNKNOWN_PLSP_ID, srp);
        }
        if (request.type() == MessageType.UPDATE) {
            return lsp.update(request, object, profile.msd()).map(error -> refuse(error, srp))
                .orElseGet(() -> installed(lsp, srp, session));
        }
        if (!lsp.isCreatedByPce()) {
            return refuse(PcepError.NOT_PCE_INITIATED, srp);
        }
        if ((srp.flags() & Srp.REMOVE) == 0) {
            lsp.delegate(true);
            return lsp.report(srp.id(), 0, session);
        }
        lsps.remove(object.plspId());
        listener.accept(new RouterEvent.Note(address, lsp.name().toText() + " is removed"));
        return lsp.report(srp.id(), LspObject.REMOVE, session);
    }

    private PcepMessage create(PcepMessage request, Srp srp, LspObject object, Negotiated session) {
        var name = object.tlvs().first(SymbolicPathName.class).map(SymbolicPathName::name).orElse(null);
        var ends = request.first(EndPoints.class).orElse(null);
        if (name == null || ends == null) {
            return refuse(name == null ? PcepError.NAME_MISSING : PcepError.END_POINTS_MISSING, srp);
        }
        if (lsps.values().stream().map(SimulatedLsp::name).anyMatch(name::equals)) {
            return refuse(PcepError.NAME_IN_USE, srp);
        }
        var lsp = new SimulatedLsp(++lastPlspId, name, ends, srp.tlvs().first(PathSetupType.class)
            .map(PathSetupType::setupType).orElse(SetupType.RSVP_TE), true, LspTerms.told(request, object));
        return lsp.update(request, object, profile.msd()).map(error -> refuse(error, srp)).orElseGet(() -> {
            lsps.put(lastPlspId, lsp);
            return installed(lsp, srp, session);
        });
    }

    private PcepMessage installed(SimulatedLsp lsp, Srp srp, Negotiated session) {
        listener.accept(new RouterEvent.PathInstalled(address, lsp.name().toText(), lsp.hops()));
        return lsp.report(srp.id(), 0, session);
    }

    private PcepMessage refuse(PcepError error, Srp srp) {
        listener.accept(new RouterEvent.Note(address, "refuses request " + srp.id() + " with " + error));
        return PcepMessage.error(error, srp);
    }
}
