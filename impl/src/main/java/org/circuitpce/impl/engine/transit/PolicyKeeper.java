/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.base.Joiner;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.record.EffectivePolicy;
import org.circuitpce.impl.engine.record.ImpactIndex;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.HeldPath;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.StoredHops;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;

/** Keeps the record and the state of each transit policy in step with what its router reports. */
public final class PolicyKeeper {
    /** Some routers report a label a moment after the policy. */
    private static final Duration LABEL_PATIENCE = Duration.ofSeconds(10);

    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final HeldPathStore store;
    private final Ted ted;
    private final LspTable lsps;
    private final WorkQueue work;
    private final EffectivePolicy terms;
    private final ImpactIndex impact;
    private final TransitTable table;
    private final TransitRouters routers;
    private final TransitOwner owner;
    private Consumer<TransitPolicy> whenChanged = policy -> { };

    public PolicyKeeper(Timers timers, Supplier<EngineSettings> settings, HeldPathStore store, LspTable lsps,
            WorkQueue work, EffectivePolicy terms, ImpactIndex impact, TransitView view) {
        this.timers = timers;
        this.settings = settings;
        this.store = store;
        this.lsps = lsps;
        this.work = work;
        this.terms = terms;
        this.impact = impact;
        ted = view.ted();
        table = view.table();
        routers = view.routers();
        owner = new TransitOwner(routers);
    }

    /** The listener hears of each change of a policy's state, labels or binding. */
    void whenChanged(Consumer<TransitPolicy> listener) {
        whenChanged = listener;
    }

    /** An older backup may not know all that use it, so it stays until they have had time to call. */
    void recover(TransitRecord record) {
        add(newLsp(record, Absence.Kind.AWAITED), record, TransitPolicy.hopsOf(record), TransitPolicy.State.UNHEARD)
            .keepUntil(timers.now().plus(settings.get().requestTimeout()));
    }

    TransitPolicy create(TransitRecord record, List<Hop> hops) {
        store.save(record);
        return add(newLsp(record, Absence.Kind.MISSING), record, hops, TransitPolicy.State.CREATING);
    }

    /** Keeps the old label of a policy that has got another. Its router is not asked for that again in this session. */
    void standIn(TransitRecord record) {
        store.save(record);
        var policy = add(newLsp(record, Absence.Kind.MISSING), record, TransitPolicy.hopsOf(record),
            TransitPolicy.State.DOWN);
        policy.setLabelDenied(true);
        // The paths that have the label take a round to turn up as its users.
        policy.keepUntil(timers.now().plus(Liveness.PATIENCE));
        impact.bindingsChanged();
    }

    private Lsp newLsp(TransitRecord record, Absence.Kind absence) {
        return lsps.add(record.key(), record.key().symbolicName(), absence, HeldPath.NONE);
    }

    /**
     * Takes over one that a router has and no record names, as after an older backup was restored. Nothing says who
     * uses it, so every router gets the state time-out to show that. Absent while its node is not known.
     */
    Optional<TransitPolicy> adopt(Lsp lsp) {
        long color = TransitRecord.colorIn(lsp.key().name()).orElseThrow();
        var pcc = lsp.key().pcc();
        return ted.nodeAt(pcc).filter(node -> !table.at(node).containsKey(color)).map(node -> {
            var record = new TransitRecord(node, color, pcc,
                new EndPoints(lsp.source().orElse(pcc), lsp.destination().orElse(pcc)),
                lsp.session().router().localAddress(), List.of(), List.of(), Optional.empty(), Set.of());
            store.save(record);
            var policy = add(lsp, record, List.of(), TransitPolicy.State.UNHEARD);
            keepForUnknownUsers(policy);
            return policy;
        });
    }

    void keepForUnknownUsers(TransitPolicy policy) {
        policy.keepUntil(timers.now().plus(settings.get().stateTimeout()));
    }

    private TransitPolicy add(Lsp lsp, TransitRecord record, List<Hop> hops, TransitPolicy.State state) {
        var policy = new TransitPolicy(lsp, record, hops, state, timers.now());
        table.add(policy);
        giveIntent(policy);
        terms.derive(lsp);
        lsps.noteNode(lsp);
        return policy;
    }

    private void giveIntent(TransitPolicy policy) {
        policy.lsp().setIntent(Optional.of(
            new TransitIntent(owner, policy.record(), policy.state() != TransitPolicy.State.LEAVING)));
    }

    void update(TransitPolicy policy, TransitRecord next) {
        var old = policy.record();
        if (!next.equals(old)) {
            table.update(policy, next);
            giveIntent(policy);
            store.save(next);
        }
        if (policy.state() != TransitPolicy.State.CREATING
                && (!next.label().equals(old.label()) || !next.stack().equals(old.stack()))) {
            policy.users().forEach(work::add);
            impact.bindingsChanged();
            whenChanged.accept(policy);
        }
    }

    void delete(TransitPolicy policy) {
        table.remove(policy);
        store.delete(policy.record());
    }

    /** Follows nodes that have turned out to be one router, and go by one key now. */
    void rekey() {
        for (TransitPolicy policy : List.copyOf(table.all())) {
            var old = policy.record();
            var next = old.map(ted.topology()::presentNodeKey)
                .on(ted.upgraded(old.links(), () -> Joiner.on(' ').join(old.stack())), old.stack());
            if (next.node().equals(old.node())) {
                update(policy, next);
            } else if (!table.at(next.node()).containsKey(old.color())) {
                store.delete(old);
                update(policy, next);
                work.add(policy.lsp());
            }
        }
    }

    void review(TransitPolicy policy) {
        followRouter(policy);
        if (policy.state() == TransitPolicy.State.CREATING) {
            reviewNew(policy);
        } else if (policy.state() != TransitPolicy.State.LEAVING) {
            reviewEstablished(policy);
        }
    }

    /** What its router reports is the truth: the address that it calls from, and the stack. */
    private void followRouter(TransitPolicy policy) {
        var lsp = policy.lsp();
        routers.session(policy.record().node()).map(session -> policy.record().at(session.address()).key())
            .filter(key -> !lsp.isLive() && lsps.find(key).isEmpty()).ifPresent(key -> lsps.rename(lsp, key));
        lsps.noteNode(lsp);
        var next = policy.record().at(lsp.key().pcc());
        var stack = Hops.labels(lsp.hops());
        if (lsp.isLive() && !stack.isEmpty() && policy.state() != TransitPolicy.State.CREATING
                && (!stack.equals(next.stack()) || next.links().isEmpty())) {
            next = next.on(linksOf(next.node(), stack), stack);
        }
        update(policy, next);
    }

    /** The last label may be that of a further policy. */
    private List<LinkRef> linksOf(String node, List<Integer> stack) {
        return Stream.of(stack, stack.subList(0, stack.size() - 1))
            .map(labels -> StoredHops.of(ted.topology(), Joiner.on(' ').join(labels)))
            .map(labels -> labels.follow(node, false, any -> List.of()))
            .filter(links -> !links.isEmpty()).findFirst().orElse(List.of());
    }

    private void reviewNew(TransitPolicy policy) {
        var lsp = policy.lsp();
        var node = policy.record().node();
        if (owner.session(lsp).isEmpty()) {
            enter(policy, TransitPolicy.State.LEAVING);
        } else if (lsp.retry().failure().isPresent()) {
            // The failure starts with the router's address and the policy's name, which tell a user nothing here.
            giveUp(policy, "it refused one: "
                + lsp.retry().failure().orElseThrow().replaceFirst("^.* did not create \\S+ ", ""));
        } else if (lsp.isLive()) {
            var liveness = lsp.reported().liveness();
            boolean labelled = lsp.reported().bindings().label().isPresent();
            if (lsp.hasPath() && !Hops.labels(lsp.hops()).equals(policy.record().stack())) {
                giveUp(policy, "it changed the labels of one");
            } else if (labelled && (liveness.state() == LspObject.UP
                    || liveness.state() == LspObject.GOING_UP && hasLasted(liveness.since(), lsp))) {
                enter(policy, TransitPolicy.State.UP);
            } else if (liveness.state() == LspObject.DOWN && hasLasted(liveness.downSince(), lsp)) {
                giveUp(policy, "it did not bring one up");
            } else if (!labelled && work.hasCome(policy.since().plus(LABEL_PATIENCE), lsp)) {
                if (routers.choosesNoLabel(node)) {
                    enter(policy, TransitPolicy.State.LEAVING);
                } else {
                    giveUp(policy, "it bound no label to one");
                }
            }
        }
    }

    private boolean hasLasted(long sinceMillis, Lsp lsp) {
        return work.hasCome(Instant.ofEpochMilli(sinceMillis).plus(Liveness.PATIENCE), lsp);
    }

    void giveUp(TransitPolicy policy, String why) {
        routers.passOver(policy.record().node(), why);
        enter(policy, TransitPolicy.State.LEAVING);
    }

    private void reviewEstablished(TransitPolicy policy) {
        var lsp = policy.lsp();
        var was = policy.state();
        boolean failed = was == TransitPolicy.State.LOST || was == TransitPolicy.State.DOWN;
        if (lsp.isLive() && works(policy)) {
            enter(policy, TransitPolicy.State.UP);
        } else if (lsp.isLive() || failed || lsp.absence().filter(absence -> !absence.isUncertain()).isPresent()) {
            enter(policy, failed ? was : TransitPolicy.State.LOST);
            if (lsp.retry().failure().isPresent() || work.hasCome(policy.since().plus(Liveness.PATIENCE), lsp)) {
                if (lsp.isLive() && policy.state() == TransitPolicy.State.LOST) {
                    routers.calledDown(policy.record().node(), policy.made());
                }
                enter(policy, TransitPolicy.State.DOWN);
            }
        } else if (was != TransitPolicy.State.AWAY) {
            enter(policy, TransitPolicy.State.UNHEARD);
            if (work.hasCome(policy.since().plus(settings.get().removalGrace()), lsp)) {
                enter(policy, TransitPolicy.State.AWAY);
            }
        }
    }

    private static boolean works(TransitPolicy policy) {
        var lsp = policy.lsp();
        return lsp.reported().bindings().label().isPresent() && lsp.reported().liveness().state() != LspObject.DOWN
            && !lsp.isShutDown() && Hops.labels(lsp.hops()).equals(policy.record().stack());
    }

    void enter(TransitPolicy policy, TransitPolicy.State next) {
        var was = policy.state();
        if (next != was) {
            policy.enter(next, timers.now());
            giveIntent(policy);
            // That a session comes and goes is nothing to the paths.
            if (!EnumSet.of(TransitPolicy.State.UP, TransitPolicy.State.UNHEARD).containsAll(List.of(was, next))) {
                policy.users().forEach(work::add);
            }
            whenChanged.accept(policy);
        }
    }
}
