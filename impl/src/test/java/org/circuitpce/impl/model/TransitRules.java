/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** Judges paths that are longer than the MSD, and their transit policies, by where a packet goes. */
final class TransitRules {
    private final World world;
    /** Since when the PCE has been able to see that an LSP's packets do not get through a policy. */
    private final Map<Lsp, Gap> gaps = new HashMap<>();
    private final Set<List<Object>> created = new HashSet<>();
    private int requestsInCalm;
    private Instant lastRequest = Instant.EPOCH;

    TransitRules(World world) {
        this.world = world;
    }

    void disturb() {
        requestsInCalm = 0;
    }

    boolean hasBeenSilent() {
        return requestsInCalm == 0;
    }

    /** Whether a path that has been decided on may be waiting for a policy, or for a router that has one. */
    boolean mayBePreparing() {
        return world.has(Feature.TRANSIT) && (world.secondsSince(lastRequest) <= Account.REQUEST_SECONDS
            || Iterables.any(world.routers, router -> world.secondsSince(router.since()) <= Account.OUTAGE_SECONDS
            + 1));
    }

    private boolean isInService(Binding binding) {
        return transit(binding).inService().anyMatch(binding::equals);
    }

    private TransitRouter transit(Binding binding) {
        return world.router(binding.node().number).transit;
    }

    /** Whether all its policies are in service, and the PCE can see that. */
    boolean isBound(Instance instance) {
        return Iterables.all(instance.steering.via(), binding -> transit(binding).isSeen() && isInService(binding));
    }

    /** Whether a path that a router has, or has yet to answer for, was meant to go through it. */
    private boolean isMeant(Binding binding) {
        return world.lsps.stream().flatMap(TransitRules::steerings).anyMatch(each -> each.via().contains(binding));
    }

    private static Stream<Steering> steerings(Lsp lsp) {
        return Stream.concat(lsp.instances.stream().map(each -> each.steering), lsp.account.inDoubt()
            .map(each -> each.steering));
    }

    /** Whether it needs hops, and its links may be too many for its head end and the routers that would help. */
    boolean mayBeOutOfReach(Lsp lsp) {
        return world.has(Feature.TRANSIT) && lsp.plane == Hops.SR_MPLS
            && (lsp.paths().isEmpty() || Iterables.any(lsp.instances, each -> each.path.isEmpty() || each.mayStray()
            || !isBound(each)))
            && lsp.account.mayBeOn(path -> path.links().size() > lsp.router.msd && path.has(link ->
            link.from.number != lsp.router.node && !world.router(link.from.number).transit.isWilling()));
    }

    void judge(Request request) {
        var lsp = request.lsp;
        if (world.has(Feature.TRANSIT) && request.plane == Hops.SR_MPLS) {
            world.require(Rule.STACK_FITS, request.hops.size() <= lsp.router.msd, "%s, with an MSD of %d", request,
                lsp.router.msd);
        }
        if (Iterables.any(request.hops, Binding::isLabel) && !Iterables.any(lsp.instances, each ->
                each.hops.equals(request.hops))) {
            var steering = Steering.of(world, lsp.router.node, request.hops, TransitRouter::asHeard);
            world.require(Rule.POLICIES_COME_FIRST, !Iterables.any(steering.plain(), Binding::isLabel),
                "%s comes to %s", request, steering);
        }
    }

    void judge(Router router, TransitPolicy policy, Seen message) {
        requestsInCalm++;
        lastRequest = message.plspId() == 0 ? world.now() : lastRequest;
        world.require(Rule.POLICY_STAYS_AS_IT_IS, message.type() == Wire.PCINITIATE, "%s gets an update", policy);
        if (message.isRemoval()) {
            for (Lsp lsp : router.transit.policies.contains(policy) ? world.lsps : List.<Lsp>of()) {
                lsp.instances.forEach(each -> judgeRemoval(policy, lsp, each.hops, each.steering));
                lsp.requests.forEach(each -> judgeRemoval(policy, lsp, each.hops, each.steering));
            }
        } else if (message.plspId() == 0) {
            world.require(Rule.STACK_FITS, policy.stack.size() <= router.msd, "%s, with an MSD of %d", policy,
                router.msd);
            world.require(Rule.STORED_BEFORE_SENT, world.pce.hasStoredPolicy(policy.name), "%s", policy);
            // What its router has been given since it first had the policy is not the PCE's doing.
            boolean first = created.add(List.of(policy.node, policy.color, policy.stack));
            world.require(Rule.POLICY_JOINS_NO_OTHER, policy.color != 0
                && router.transit.policies.stream().noneMatch(other -> other.color == policy.color
                && other.endpoint == policy.endpoint && !other.name.equals(policy.name))
                && router.lsps().stream().noneMatch(lsp -> first && lsp.exists() && lsp.plane == Hops.SR_MPLS
                && lsp.tail == policy.endpoint && (lsp.isLeg() ? lsp.first().terms.color()
                : lsp.color()) == policy.color),
                "%s to %d", policy, policy.endpoint);
        }
    }

    /** A policy that is down may come up again, so it counts like any other. */
    private void judgeRemoval(TransitPolicy policy, Lsp lsp, List<Integer> hops, Steering meant) {
        if (!meant.via().isEmpty()) {
            world.require(Rule.REMOVAL_CUTS_NOTHING, !meant.via().contains(policy.binding())
                || !meant.equals(Steering.of(world, lsp.router.node, hops, transit -> transit.policies.stream()
                .map(TransitPolicy::binding))),
                "%s is removed, although %s has %s or may yet get that", policy, lsp, hops);
        }
    }

    void note(Lsp lsp) {
        var lacking = lsp.instances.size() == 1 && lsp.router.isSynced() && !lsp.account.mayBeTornDown && (!lsp.isLeg()
            || lsp.account.order.isPresent())
            ? Iterables.tryFind(lsp.first().steering.via(), binding -> transit(binding).isSeen()
            && !isInService(binding)).toJavaUtil() : Optional.<Binding>empty();
        if (lacking.isEmpty()) {
            gaps.remove(lsp);
        } else {
            gaps.merge(lsp, new Gap(lacking.orElseThrow(), lsp.first().hops, world.now()), (old, now) ->
                old.binding.equals(now.binding) && old.hops.equals(now.hops) ? old : now);
        }
    }

    /** Whether it has lacked a policy for longer than an outage may go unlisted. */
    boolean isDead(Lsp lsp) {
        return gaps.containsKey(lsp) && world.secondsSince(gaps.get(lsp).since) > Account.OUTAGE_SECONDS;
    }

    /** Checks what is shown, now that the store has caught up. */
    void check(Lsp lsp) {
        if (isDead(lsp)) {
            boolean listed = Iterables.any(world.pce.shown(lsp), LspState::broken);
            world.require(Rule.LOST_POLICY_IS_ANNOUNCED, listed && (lsp.alarm.isRaised() || !lsp.account.isHeld()
                || !lsp.delegated),
                "%s lacks %s; listed: %s, announced: %s", lsp, gaps.get(lsp).binding, listed, lsp.alarm.isRaised());
        }
    }

    /** A node that is down has no router that could be asked. */
    void checkAtRest() {
        for (Router router : world.routers) {
            for (TransitPolicy policy : router.transit.policies) {
                world.require(Rule.NO_POLICY_IS_LEFT, !policy.node.up || isMeant(policy.binding()), "no path uses %s",
                    policy);
            }
        }
        for (Lsp lsp : world.lsps) {
            if (lsp.isSteady() && !lsp.first().steering.via().isEmpty() && !lsp.first().path.isCut() && !lsp.first()
                    .mayStray() && !lsp.account.mayBeTornDown) {
                boolean stays = lsp.account.pin() == Pin.FORCE || !lsp.delegated || lsp.isLeg()
                    && lsp.account.order.isEmpty() || new RestRules(world).mayBeInvalid(lsp);
                world.require(Rule.POLICY_COMES_BACK, isBound(lsp.first()) || stays && Iterables.any(lsp.first()
                    .steering.via(), binding -> transit(binding).reassigned.contains(binding.label())),
                    "%s is left with %s, and is listed with %s", lsp, lsp.first().steering,
                        Lists.transform(world.pce.shown(lsp), LspState::violations));
            }
        }
    }

    private record Gap(Binding binding, List<Integer> hops, Instant since) {
    }
}
