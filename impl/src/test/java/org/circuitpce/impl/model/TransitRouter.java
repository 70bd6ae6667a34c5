/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** What a router does with transit policies, asked or unasked. Its mood is that of its {@link Signalling}. */
final class TransitRouter {
    private static final String NAME_PREFIX = "circuit-pce-transit-";

    /** Those that it has. */
    final List<TransitPolicy> policies = new ArrayList<>();
    /** The labels that it has taken from a policy, or would not give back to one. */
    final Set<Integer> reassigned = new HashSet<>();

    private final World world;
    private final Router router;
    private final Node node;
    /** All of this session, also those that are gone. */
    private final Map<Integer, TransitPolicy> byPlspId = new HashMap<>();
    private final Set<Integer> everChosen = new HashSet<>();
    private final Deque<Task> inbox = new ArrayDeque<>();
    /** What was in service when it was last in sync. */
    private List<Binding> lastSynced = List.of();
    private int nextLabel = Binding.BLOCK.start();
    private int letDowns;
    private Instant lastLetDown = Instant.EPOCH;

    TransitRouter(World world, Router router) {
        this.world = world;
        this.router = router;
        node = world.network.node(router.node);
    }

    /** What it forwards by. */
    Stream<Binding> inService() {
        return policies.stream().filter(policy -> policy.state.isAlive() && policy.label != 0)
            .map(TransitPolicy::binding);
    }

    /** What a PCE may count on, by all that it has heard and has asked for. */
    Stream<Binding> asHeard() {
        return Stream.concat(inService(), router.isSynced() || !router.isConnected() ? Stream.of()
            : lastSynced.stream())
            .filter(binding -> router.isConnected() && inbox.stream().noneMatch(task -> task.message.isRemoval()
            && policies.contains(task.policy) && task.policy.binding().equals(binding)));
    }

    /** For how long a PCE may yet pass it over: a minute, and twice as long each time up to an hour. */
    long secondsPassedOver() {
        return letDowns == 0 ? 0 : Math.max(0, Account.REQUEST_SECONDS + Math.min(3600, 30L << Math.min(letDowns,
            8)) - world.secondsSince(lastLetDown));
    }

    /** Whether a PCE has no reason to think that it would not take a new policy. */
    boolean isWilling() {
        return isSeen() && world.secondsSince(router.since()) > 1 && secondsPassedOver() == 0 && inbox.stream()
            .allMatch(task -> world.secondsSince(task.sent) < Account.REQUEST_SECONDS - 1);
    }

    /** Whether a PCE knows what it has, and whose that is. */
    boolean isSeen() {
        return router.isSynced() && node.up && world.feed.isLive();
    }

    /** Takes a message if that is about a transit policy, and tells so. */
    boolean receive(Seen message) {
        boolean creates = message.plspId() == 0 && message.name().startsWith(NAME_PREFIX);
        var policy = creates ? new TransitPolicy(router, node, message) : byPlspId.get(message.plspId());
        if (policy != null) {
            world.trace("  PCE -> %s %s%s (SRP %d)", creates ? "CREATE" : message.isRemoval() ? "REMOVE" : "ADOPT",
                policy, creates ? " as " + policy.named(true) : "", message.srpId());
            world.oracle.transit.judge(router, policy, message);
            inbox.add(new Task(message, policy, world.now()));
        }
        return policy != null;
    }

    /** Carries out the next request; false if there is none. */
    boolean work() {
        var task = inbox.poll();
        if (task == null) {
            return false;
        }
        var fate = router.signalling.nextFate();
        final var policy = task.policy;
        long srpId = task.message.srpId();
        final boolean creates = task.message.plspId() == 0;
        world.trace("router %d takes SRP %d: %s", router.node, srpId, fate);
        if (fate == Signalling.Fate.DROPPED || fate == Signalling.Fate.STAYS_DOWN
                || world.secondsSince(task.sent) >= Account.REQUEST_SECONDS - 1) {
            letDown();
        }
        if (fate == Signalling.Fate.DROPPED) {
            return true;
        }
        long answerId = fate == Signalling.Fate.DONE_WITHOUT_ANSWER ? 0 : srpId;
        if (creates ? Iterables.any(policies, other -> other.name.equals(policy.name)) : !policies.contains(policy)) {
            refuse(srpId, creates ? 23 : 19, creates ? 1 : 3);
        } else if (fate == Signalling.Fate.REFUSED) {
            refuse(srpId, 24, 2);
        } else if (creates) {
            create(policy, srpId, answerId, fate);
        } else if (task.message.isRemoval()) {
            remove(policy, answerId);
        } else {
            policy.delegated = true;
            report(policy, answerId);
        }
        return true;
    }

    /** One that aborts an LSP binds another label than was named, as it may (RFC 9256, section 6.2). */
    private void create(TransitPolicy policy, long srpId, long answerId, Signalling.Fate fate) {
        boolean frr = router.make.equals(Optional.of(Make.FRR));
        var named = policy.named(!frr);
        if (named.filter(this::isBound).isPresent()) {
            refuse(srpId, 32, 2);
            return;
        }
        policy.label = named.filter(label -> frr || fate != Signalling.Fate.ABORTED).orElseGet(() -> frr ? 0
            : choose());
        named.filter(label -> label != policy.label).ifPresent(reassigned::add);
        policy.plspId = router.nextPlspId();
        byPlspId.put(policy.plspId, policy);
        policies.add(policy);
        if (router.signalling.isLikeFrr()) {
            report(policy, answerId);
        }
        if (!resolves(policy)) {
            letDown();
        }
        change(policy, fate == Signalling.Fate.STAYS_DOWN || !resolves(policy) ? Instance.State.DOWN
            : fate == Signalling.Fate.STUCK ? Instance.State.GOING_UP : upState(), answerId);
    }

    private boolean isBound(int label) {
        return Iterables.any(policies, policy -> policy.label == label);
    }

    private int choose() {
        while (isBound(nextLabel)) {
            nextLabel++;
        }
        if (!everChosen.add(nextLabel)) {
            letDown();
        }
        return nextLabel++;
    }

    /** A router looks no further than the first label (RFC 9256, section 5.1). */
    boolean resolves(TransitPolicy policy) {
        return Iterables.any(world.network.links, link -> link.from == node && link.label == policy.stack.get(0)
            && !link.isOut());
    }

    private Instance.State upState() {
        return router.signalling.isLikeFrr() ? Instance.State.GOING_UP : Instance.State.UP;
    }

    private void refuse(long srpId, int type, int value) {
        world.trace("  router %d -> PCErr %d/%d", router.node, type, value);
        letDown();
        router.say(Wire.error(Wire.srp(srpId), type, value));
    }

    private void letDown() {
        letDowns++;
        lastLetDown = world.now();
    }

    private void remove(TransitPolicy policy, long srpId) {
        world.trace("  %s -> removed", policy);
        policies.remove(policy);
        policy.state = Instance.State.DOWN;
        router.say(policy.report(srpId, Lsp.REMOVED));
    }

    private void change(TransitPolicy policy, Instance.State state, long srpId) {
        policy.state = state;
        report(policy, srpId);
    }

    private void report(TransitPolicy policy, long srpId) {
        world.trace("  %s -> %s", policy, policy.state);
        router.say(policy.report(srpId, 0));
    }

    /** Loses a policy or, in a rough history, perhaps calls it down or gives it another label. */
    void upset(TransitPolicy policy) {
        int kind = world.has(Feature.CALM) ? 0 : world.random.nextInt(3);
        if (kind == 0) {
            remove(policy, 0);
        } else if (kind == 1) {
            letDown();
            change(policy, Instance.State.DOWN, 0);
        } else {
            reassigned.add(policy.label);
            policy.label = choose();
            report(policy, 0);
        }
    }

    /** Calls down what it can no longer resolve, and brings up what it can. */
    void notice() {
        for (TransitPolicy policy : policies) {
            if (resolves(policy) != policy.state.isAlive()) {
                if (!resolves(policy)) {
                    letDown();
                }
                change(policy, resolves(policy) ? upState() : Instance.State.DOWN, 0);
            }
        }
        router.flush();
    }

    void leave() {
        lastSynced = router.isSynced() ? asHeard().toList() : lastSynced;
    }

    /** After a reboot it counts its labels from the start, so a lost policy's may go to another. */
    void restart(boolean rebooted) {
        inbox.clear();
        letDowns = 0;
        if (rebooted) {
            policies.clear();
            nextLabel = world.has(Feature.CALM) ? nextLabel : Binding.BLOCK.start();
        }
    }

    List<String> sync(boolean newPlspIds, boolean orphans) {
        byPlspId.clear();
        var reports = new ArrayList<String>();
        for (TransitPolicy policy : policies) {
            policy.plspId = newPlspIds ? router.nextPlspId() : policy.plspId;
            policy.delegated = !orphans;
            byPlspId.put(policy.plspId, policy);
            world.trace("  %s will sync %s", policy, policy.state);
            reports.add(policy.report(0, Lsp.SYNC));
        }
        return reports;
    }

    private record Task(Seen message, TransitPolicy policy, Instant sent) {
    }
}
