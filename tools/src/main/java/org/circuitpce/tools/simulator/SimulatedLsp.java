/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.session.Negotiated;

/** An LSP in a simulated router. It keeps its path when the session is lost. */
final class SimulatedLsp {
    private final int plspId;
    private final Bytes name;
    private final EndPoints ends;
    private final int setupType;
    private final boolean createdByPce;
    private LspTerms terms;
    private List<Hop> hops = List.of();
    private boolean delegated = true;

    SimulatedLsp(int plspId, Bytes name, EndPoints ends, int setupType, boolean createdByPce, LspTerms terms) {
        this.plspId = plspId;
        this.name = name;
        this.ends = ends;
        this.setupType = setupType;
        this.createdByPce = createdByPce;
        this.terms = terms;
    }

    Bytes name() {
        return name;
    }

    List<Hop> hops() {
        return hops;
    }

    void startOn(List<Hop> path) {
        hops = path;
    }

    boolean isCreatedByPce() {
        return createdByPce;
    }

    void delegate(boolean value) {
        delegated = value;
    }

    /** Applies an update, or says why the router refuses it. */
    Optional<PcepError> update(PcepMessage request, LspObject lsp, int msd) {
        if (!delegated) {
            return Optional.of(PcepError.NOT_DELEGATED);
        }
        var newHops = request.first(ExplicitRoute.class).map(ExplicitRoute::hops).orElse(null);
        if (newHops == null) {
            return Optional.of(PcepError.ERO_MISSING);
        }
        if (request.type() == MessageType.UPDATE && !lsp.has(LspObject.DELEGATE)) {
            delegated = false;
            return Optional.empty();
        }
        if (setupType != SetupType.RSVP_TE && newHops.size() > msd) {
            return Optional.of(setupType == SetupType.SRV6 ? PcepError.TOO_MANY_SRV6_SIDS : PcepError.TOO_MANY_SIDS);
        }
        if (terms.forced() && !hops.isEmpty() && !newHops.isEmpty() && !Hops.same(newHops, hops)) {
            return Optional.of(PcepError.PATH_MODIFICATION_BLOCKED);
        }
        hops = newHops;
        if (createdByPce) {
            terms = LspTerms.told(request, lsp);
        }
        return Optional.empty();
    }

    PcepMessage report(long srpId, int moreFlags, Negotiated session) {
        var tlvs = new ArrayList<Tlv>(List.of(
            new LspIdentifiers(ends.source(), 1, plspId & 0xFFFF, ends.source(), ends.destination()),
            new SymbolicPathName(name)));
        if (terms.strict() && session.both(StatefulFlag.STRICT_PATH)) {
            tlvs.add(new LspExtendedFlags(Set.of(LspExtendedFlags.STRICT_PATH)));
        }
        int flags = moreFlags | LspObject.ADMIN_UP | (delegated ? LspObject.DELEGATE : 0)
            | (createdByPce ? LspObject.CREATED_BY_PCE : 0)
            | (hops.isEmpty() ? LspObject.DOWN : LspObject.UP) << LspObject.STATE_SHIFT;
        var objects = new ArrayList<>(List.of(PcepObject.of(new Srp(0, srpId, Tlvs.of(new PathSetupType(setupType)))),
            PcepObject.of(new LspObject(plspId, flags, new Tlvs(tlvs)))));
        terms.associations().stream().filter(group -> session.bothAssociate(group.type())).map(PcepObject::of)
            .forEach(objects::add);
        objects.add(PcepObject.of(new ExplicitRoute(hops)));
        objects.addAll(terms.attributes().objects());
        terms = terms.afterReport();
        return new PcepMessage(MessageType.REPORT, objects);
    }
}
