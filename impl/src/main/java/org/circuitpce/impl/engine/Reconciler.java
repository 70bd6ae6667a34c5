/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.lsp.Ledger;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at each dirty LSP until none is left: judges it, acts where the gate allows, and shows the result. */
final class Reconciler {
    private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

    private final Context context;
    private final Dependencies dependencies;
    private final Locator locator;
    private final PathMemory heldPaths;
    private final Updater updater;
    private final LspDatabase database;
    private final Alarms alarms;
    private long examined;

    Reconciler(Context context, Dependencies dependencies, Locator locator, PathMemory heldPaths, Updater updater,
            LspDatabase database, Alarms alarms) {
        this.context = context;
        this.dependencies = dependencies;
        this.locator = locator;
        this.heldPaths = heldPaths;
        this.updater = updater;
        this.database = database;
        this.alarms = alarms;
    }

    long examined() {
        return examined;
    }

    void settle() {
        while (!context.dirty.isEmpty() || !context.ledger.isSettled()) {
            // Every booking is made before any LSP is judged, since each verdict depends on all of them.
            var located = new LinkedHashMap<Tunnel, Optional<Resolution>>();
            do {
                var batch = context.dirty.stream().filter(tunnel -> !tunnel.isRemoved()).toList();
                context.dirty.clear();
                batch.forEach(tunnel -> contain(tunnel, () -> located.put(tunnel, locator.locate(tunnel))));
                settleLedger();
            } while (!context.dirty.isEmpty());
            // Broken paths get the bandwidth that is left before sound ones are improved.
            var sound = new ArrayList<Tunnel>();
            located.forEach((tunnel, resolution) -> contain(tunnel, () -> examine(tunnel, resolution, sound)));
            sound.forEach(tunnel -> contain(tunnel, () -> optimise(tunnel)));
        }
    }

    private static void contain(Tunnel tunnel, Runnable task) {
        Contained.run(task).ifPresent(failure -> LOG.error("{} could not be examined", tunnel, failure));
    }

    private void settleLedger() {
        var settlement = context.ledger.settle(context.topology());
        for (Ledger.Booker booker : settlement.affected()) {
            if (booker instanceof Tunnel tunnel) {
                context.dirty.add(tunnel);
            }
        }
        settlement.roomier().forEach(dependencies::roomGained);
    }

    private void examine(Tunnel tunnel, Optional<Resolution> resolution, List<Tunnel> sound) {
        examined++;
        heldPaths.remember(tunnel);
        var faults = new ArrayList<>(locator.faults(tunnel, resolution));
        var need = needOf(tunnel, faults);
        tunnel.blocked = need.filter(found -> !Gate.allows(tunnel.flags, found.trigger(), found.linksChange()))
            .isPresent();
        // An update withdrawn now is still booked, so the next one waits for the next round.
        boolean idle = tunnel.pending.isEmpty();
        tunnel.pending.filter(update -> !update.isSent()).ifPresent(update -> sendOrWithdraw(tunnel, update, need));
        var noPath = need.filter(found -> !tunnel.blocked && idle).flatMap(found -> meet(tunnel, found));
        dependencies.judged(tunnel, noPath.isPresent());
        if (need.isEmpty() && tunnel.optimiseDue && tunnel.isOptimisable() && resolution.isPresent()) {
            sound.add(tunnel);
        }
        noPath.ifPresent(faults::add);
        tunnel.notNegotiated.ifPresent(faults::add);
        tunnel.violations = dated(faults, tunnel.violations);
        database.show(tunnel);
        if (context.topologyLoaded) {
            alarms.review(tunnel);
        }
    }

    /** What the LSP needs, whether or not it may have it. */
    private Optional<Need> needOf(Tunnel tunnel, List<Fault> faults) {
        if (!context.topologyLoaded || !tunnel.delegated() || tunnel.tornDown || tunnel.hasPath() && faults.isEmpty()) {
            return Optional.empty();
        }
        var links = tunnel.lastLinks().orElse(null);
        if (links == null) {
            return Optional.of(new Need(Trigger.FIRST_PATH, false, Optional.empty()));
        }
        var trigger = faults.isEmpty() ? Trigger.RESUME : Trigger.REPAIR;
        var sameLinks = tunnel.flags.held() && faults.stream().allMatch(Fault::isOfEncoding)
            ? HopEncoder.encode(context.igp, links, tunnel.constraints)
                .filter(hops -> !Hops.same(hops, tunnel.current().hops()))
                .map(hops -> new Proposal(trigger, links, hops))
            : Optional.<Proposal>empty();
        return Optional.of(new Need(trigger, sameLinks.isEmpty(), sameLinks));
    }

    /** Starts the update that meets the need if one may be sent now; returns the fault if there is no path. */
    private Optional<Fault> meet(Tunnel tunnel, Need need) {
        if (need.sameLinks().isPresent()) {
            propose(tunnel, need.sameLinks().orElseThrow());
        } else if (tunnel.notNegotiated.isEmpty()
                && (tunnel.isStale() || tunnel.session.sync == PeerState.Sync.FINISHED)) {
            var result = locator.search(tunnel);
            if (result instanceof PathResult.NotFound none) {
                return Optional.of(new Fault(Violation.Reason.NO_PATH, none.detail()));
            }
            tunnel.optimiseDue = false;
            propose(tunnel, Proposal.of(need.trigger(), (PathResult.Found) result));
        }
        return Optional.empty();
    }

    private void optimise(Tunnel tunnel) {
        if (!mayUpdateUnasked(tunnel) || tunnel.tornDown) {
            return;
        }
        tunnel.optimiseDue = false;
        long cost = tunnel.constraints.objective().along(tunnel.current().links, context.topology()).orElseThrow();
        if (locator.search(tunnel) instanceof PathResult.Found found
                && (cost - found.cost()) * 100 > cost * context.settings.reoptimiseThreshold()) {
            propose(tunnel, Proposal.of(Trigger.OPTIMISE, found));
        }
    }

    private void propose(Tunnel tunnel, Proposal proposal) {
        if (Hops.same(proposal.hops(), tunnel.current().hops())) {
            // The IGP already steers these loose hops over the new links.
            if (!proposal.links().equals(tunnel.current().links) && proposal.passes(tunnel.flags, tunnel.lastLinks())) {
                tunnel.current().links = proposal.links();
                locator.book(tunnel);
                context.dirty.add(tunnel);
            }
        } else if (mayUpdateUnasked(tunnel)) {
            var update = updater.start(tunnel, proposal);
            if (update.durable) {
                updater.send(tunnel, update);
            }
        }
    }

    private static boolean mayUpdateUnasked(Tunnel tunnel) {
        return tunnel.pending.isEmpty() && tunnel.backOff.isEmpty() && !tunnel.session.peerOverloaded
            && tunnel.obstacle().isEmpty();
    }

    /** The LSP or the network may have changed while the update's record was being stored. */
    private void sendOrWithdraw(Tunnel tunnel, PendingUpdate update, Optional<Need> need) {
        var proposal = update.proposal;
        boolean wanted = !proposal.trigger().isAutomatic()
            || !tunnel.blocked && need.filter(found -> update.is(found.trigger())
                && (found.sameLinks().isEmpty() || found.sameLinks().orElseThrow().equals(proposal))).isPresent();
        boolean sound = update.is(Trigger.RETURN_DELEGATION) ? proposal.hops().equals(tunnel.current().hops())
            : proposal.links().isEmpty() || locator.faultsOf(tunnel, proposal.links()).isEmpty()
                && !locator.addsToOverbookedLink(tunnel, proposal.links())
                && HopEncoder.encode(context.igp, proposal.links(), tunnel.constraints)
                    .filter(hops -> Hops.same(hops, proposal.hops())).isPresent();
        var obstacle = tunnel.obstacle().or(() -> wanted && sound ? Optional.empty()
            : Optional.of(new PceException(PceException.Failure.SUPERSEDED,
                tunnel + " or the network changed before the update could be sent")));
        if (obstacle.isPresent()) {
            updater.withdraw(tunnel, obstacle.orElseThrow());
        } else if (update.durable) {
            updater.send(tunnel, update);
        }
    }

    private List<Violation> dated(List<Fault> faults, List<Violation> before) {
        return faults.stream().map(fault -> new Violation(fault.reason(), fault.detail(), before.stream()
            .filter(old -> old.reason() == fault.reason()).map(Violation::since).findFirst()
            .orElseGet(context.timers::now))).toList();
    }

    /**
     * An update that an LSP is in want of.
     *
     * @param sameLinks the update, if it can do without a search
     */
    private record Need(Trigger trigger, boolean linksChange, Optional<Proposal> sameLinks) {
    }
}
