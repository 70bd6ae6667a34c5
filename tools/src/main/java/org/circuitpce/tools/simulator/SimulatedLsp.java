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
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.lsp.Bandwidths;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.SetupKind;

/** An LSP in a simulated router. It keeps its path when the session is lost. */
final class SimulatedLsp {
    private static final int LOWEST_PRIORITY = 7;

    private final int plspId;
    private final LspPlan plan;
    private final Optional<PathRecomputation> recomputation;
    private List<Hop> hops = List.of();
    private boolean delegated = true;

    SimulatedLsp(int plspId, LspPlan plan, RouterProfile profile) {
        this.plspId = plspId;
        this.plan = plan;
        recomputation = plan.style().recomputation().filter(flags -> profile.circuitStyle());
    }

    String name() {
        return plan.name();
    }

    List<Hop> hops() {
        return hops;
    }

    void delegate() {
        delegated = true;
    }

    /** Applies an update, or says why the router refuses it. */
    Optional<PcepError> update(LspObject lsp, List<Hop> newHops, int msd) {
        if (!delegated) {
            return Optional.of(PcepError.NOT_DELEGATED);
        }
        if (!lsp.has(LspObject.DELEGATE)) {
            delegated = false;
            return Optional.empty();
        }
        if (plan.setup() != SetupKind.RSVP_TE && newHops.size() > msd) {
            return Optional.of(PcepError.TOO_MANY_SIDS);
        }
        if (recomputation.filter(PathRecomputation::force).isPresent() && !hops.isEmpty() && !newHops.isEmpty()
                && !Hops.same(newHops, hops)) {
            return Optional.of(PcepError.PATH_MODIFICATION_BLOCKED);
        }
        hops = newHops;
        return Optional.empty();
    }

    PcepMessage report(long srpId, boolean sync, boolean mayBeStrict) {
        var tlvs = new ArrayList<Tlv>(List.of(
            new LspIdentifiers(plan.source(), 1, plspId & 0xFFFF, plan.source(), plan.destination()),
            new SymbolicPathName(Bytes.utf8(plan.name()))));
        if (plan.style().strict() && mayBeStrict) {
            tlvs.add(new LspExtendedFlags(Set.of(LspExtendedFlags.STRICT_PATH)));
        }
        int flags = LspObject.ADMIN_UP | (delegated ? LspObject.DELEGATE : 0) | (sync ? LspObject.SYNC : 0)
            | (hops.isEmpty() ? LspObject.DOWN : LspObject.UP) << LspObject.STATE_SHIFT;
        return PcepMessage.of(MessageType.REPORT, new Srp(0, srpId, Tlvs.of(new PathSetupType(plan.setup().code()))),
            new LspObject(plspId, flags, new Tlvs(tlvs)), new ExplicitRoute(hops),
            new Lspa(0, 0, 0, LOWEST_PRIORITY, LOWEST_PRIORITY, 0, recomputation.map(Tlvs::of).orElse(Tlvs.NONE)),
            Bandwidths.object(plan.bandwidth()));
    }
}
