/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Violation;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.lsp.Flags;
import org.circuitpce.impl.lsp.HeldKey;
import org.circuitpce.impl.lsp.Ledger;
import org.circuitpce.impl.lsp.Placement;
import org.circuitpce.impl.lsp.StateReport;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.topology.LinkRef;

/** All that the engine knows of the LSP with one PLSP-ID. */
final class Tunnel implements Ledger.Booker {
    final Pcc pcc;
    final int plspId;
    final Optional<String> name;
    /** Oldest first, and never empty. */
    final List<Instance> instances = new ArrayList<>(1);

    // From the router
    PccSession session;
    StateReport latest;
    long answeredSrpId;
    OptionalInt bindingLabel = OptionalInt.empty();
    /** Set from a report that was refused, or from our returning the delegation, until the next good report. */
    Optional<String> frozenBecause = Optional.empty();

    // Derived from the above and the configuration
    Flags flags = Flags.NONE;
    Optional<String> policy = Optional.empty();
    Constraints constraints;
    Optional<Fault> notNegotiated = Optional.empty();

    // Kept across sessions
    /** Its last path, while it has recomputation flags or is torn down. */
    Optional<Placement> held = Optional.empty();
    boolean tornDown;

    // The PCE's judgement
    List<Violation> violations = List.of();
    boolean blocked;
    boolean optimiseDue;
    Optional<Alarms.Alarm> alarm = Optional.empty();

    // Updates
    Optional<PendingUpdate> pending = Optional.empty();
    int failures;
    Optional<Timers.Timer> backOff = Optional.empty();
    Optional<String> lastFailure = Optional.empty();

    Tunnel(Pcc pcc, int plspId, Optional<String> name) {
        this.pcc = pcc;
        this.plspId = plspId;
        this.name = name;
    }

    /** The instance whose path is judged: the newest. */
    Instance current() {
        return instances.get(instances.size() - 1);
    }

    boolean hasPath() {
        return !current().hops().isEmpty();
    }

    /** The links that it has or last had: absent if it never had a path, empty if they are unknown. */
    Optional<List<LinkRef>> lastLinks() {
        return hasPath() ? Optional.of(current().links) : held.map(Placement::links);
    }

    boolean delegated() {
        return latest.lsp().has(LspObject.DELEGATE) && session.negotiated.both(StatefulFlag.UPDATE);
    }

    boolean isStale() {
        return session.over;
    }

    boolean isOptimisable() {
        return !flags.held() && delegated();
    }

    boolean isRemoved() {
        return pcc.tunnels.get(plspId) != this;
    }

    HeldKey heldKey() {
        return HeldKey.of(pcc.address, name, plspId);
    }

    LspInstanceId id(Instance instance) {
        return new LspInstanceId(pcc.address, plspId, instance.report.lspId());
    }

    /** Why no update may be sent now, whoever asks. */
    Optional<PceException> obstacle() {
        if (isStale() || session.sync != PeerState.Sync.FINISHED) {
            return obstacle(PceException.Failure.ROUTER_UNAVAILABLE,
                isStale() ? "its router has no session" : "its router has not finished its sync");
        }
        if (!delegated()) {
            return obstacle(PceException.Failure.NOT_DELEGATED, "it is not delegated to this PCE");
        }
        return notNegotiated.flatMap(fault -> obstacle(PceException.Failure.CAPABILITY_NOT_NEGOTIATED, fault.detail()))
            .or(() -> frozenBecause.flatMap(why -> obstacle(PceException.Failure.ROUTER_UNAVAILABLE, why)));
    }

    private Optional<PceException> obstacle(PceException.Failure failure, String why) {
        return Optional.of(new PceException(failure, this + " cannot be updated: " + why));
    }

    @Override
    public String toString() {
        return "LSP " + name.map(text -> text + " (" + plspId + ")").orElse(Integer.toString(plspId)) + " of " + pcc;
    }
}
