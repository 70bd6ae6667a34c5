/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.topology.LinkRef;

/** Turns paths into updates, and sends each once it is durable and still right. */
final class Mover {
    private final Context context;
    private final Locator locator;
    private final Updater updater;

    Mover(Context context, Locator locator, Updater updater) {
        this.context = context;
        this.locator = locator;
        this.updater = updater;
    }

    /** Moves one LSP of the PCE's own accord, if it can be updated now. */
    void move(Tunnel tunnel, Proposal proposal) {
        if (!adopt(tunnel, proposal) && tunnel.isReady()) {
            updater.start(tunnel, proposal);
        }
    }

    /** Tells a router of a circuit's edited attributes, with the hops that it has. */
    void resignal(Tunnel tunnel) {
        if (tunnel.isReady()) {
            updater.start(tunnel, new Proposal(Trigger.RESIGNAL, tunnel.current().links, tunnel.current().hops()));
        }
    }

    /** Puts several on links that were found for them together. Their updates are all sent, or none. */
    List<PendingUpdate> moveTogether(Map<Member, List<LinkRef>> moves, Trigger trigger) {
        var updates = new ArrayList<PendingUpdate>();
        moves.forEach((member, links) -> {
            var proposal = new Proposal(member.lastLinks().isEmpty() ? Trigger.FIRST_PATH : trigger, links,
                HopEncoder.encode(context.igp, links, member.constraints()).orElseThrow());
            if (member instanceof Tunnel tunnel && !adopt(tunnel, proposal)) {
                updates.add(updater.start(tunnel, proposal));
            } else if (member instanceof Slot slot && proposal.passes(slot.flags(), slot.lastLinks())) {
                slot.place(proposal.placement());
            }
        });
        updates.forEach(update -> update.companions = updates);
        return updates;
    }

    /** The operator's move of a pair. If one router does not follow, the other is taken back where that can be. */
    void moveOrMoveBack(Map<Member, List<LinkRef>> moves, Consumer<Optional<Throwable>> whenDone) {
        var before = new LinkedHashMap<Member, List<LinkRef>>();
        moves.keySet().forEach(member -> before.put(member, member.intendedLinks()));
        var updates = moveTogether(moves, Trigger.RECOMPUTE);
        CompletableFuture.allOf(updates.stream().map(update -> update.outcome).toArray(CompletableFuture<?>[]::new))
            // Later, since this is in the middle of a router's message.
            .whenComplete((done, failure) -> context.timers.after(Duration.ZERO, () -> {
                updates.stream().filter(update -> failure != null && !update.outcome.isCompletedExceptionally())
                    .map(update -> update.tunnel).filter(tunnel -> tunnel.exists() && tunnel.isReady()
                        && locator.faultsOf(tunnel, before.get(tunnel)).isEmpty())
                    .forEach(tunnel -> moveTogether(Map.of(tunnel, before.get(tunnel)), Trigger.RECOMPUTE));
                whenDone.accept(Optional.ofNullable(failure).map(Throwable::getCause));
            }));
    }

    /** Tells whether the LSP has these hops already. If they are loose, the IGP may have moved it for us. */
    private boolean adopt(Tunnel tunnel, Proposal proposal) {
        if (tunnel.tornDown || !Hops.same(proposal.hops(), tunnel.current().hops())) {
            return false;
        }
        if (!proposal.links().equals(tunnel.current().links) && proposal.passes(tunnel.flags, tunnel.lastLinks())) {
            tunnel.current().links = proposal.links();
            locator.book(tunnel);
            context.dirty.add(tunnel);
        }
        return true;
    }

    /** The LSP or the network may have changed while the update's record was being stored. */
    void sendOrWithdraw(PendingUpdate update, Assessment assessment) {
        var all = update.companions.isEmpty() ? List.of(update) : update.companions;
        // What LSPs that move together needed is no longer to be seen, since their new links already count.
        boolean wanted = !update.companions.isEmpty() || !update.proposal.trigger().isAutomatic()
            || update.is(Trigger.OPTIMISE) && update.tunnel.isOptimisable() && assessment.need.isEmpty()
            || !assessment.isBlocked() && assessment.need.filter(need -> update.is(need.trigger())
                && need.sameLinks().map(update.proposal::equals).orElse(true)).isPresent();
        var obstacle = all.stream().flatMap(each -> each.tunnel.obstacle().stream()).findFirst()
            .or(() -> wanted && all.stream().allMatch(this::isSound) ? Optional.empty()
                : Optional.of(new PceException(PceException.Failure.SUPERSEDED,
                    update.tunnel + " or the network changed before the update could be sent")));
        var alive = all.stream().filter(each -> !each.outcome.isDone()).toList();
        if (obstacle.isPresent()) {
            alive.forEach(each -> updater.withdraw(each.tunnel, obstacle.orElseThrow()));
        } else if (alive.stream().allMatch(each -> each.durable)) {
            alive.forEach(each -> updater.send(each.tunnel, each));
        }
    }

    private boolean isSound(PendingUpdate update) {
        var tunnel = update.tunnel;
        var proposal = update.proposal;
        if (update.outcome.isDone() || !update.companions.isEmpty()
                && !proposal.passes(tunnel.flags, tunnel.lastLinks())) {
            return false;
        }
        if (proposal.trigger().keepsHops()) {
            return proposal.hops().equals(tunnel.current().hops());
        }
        return proposal.links().isEmpty() || locator.faultsOf(tunnel, proposal.links()).isEmpty()
            && !locator.addsToOverbookedLink(tunnel, proposal.links())
            && HopEncoder.encode(context.igp, proposal.links(), tunnel.constraints)
                .filter(hops -> Hops.same(hops, proposal.hops())).isPresent();
    }
}
