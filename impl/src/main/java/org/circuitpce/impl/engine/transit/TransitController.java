/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.record.BindingTable;
import org.circuitpce.impl.engine.signal.Initiations;
import org.circuitpce.impl.engine.signal.RequestAnswerer;
import org.circuitpce.impl.engine.signal.Sender;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.ted.LinkRef;

/**
 * Has routers create and remove transit policies. A policy is up before any path over it is sent, and goes only when
 * no router can be using it; so chains are made from their end, and removed from their start.
 */
public final class TransitController implements RequestAnswerer.Preparer {
    private final Set<TransitPolicy> reviewed = new LinkedHashSet<>();
    /** The LSPs to look at when the topology changes: all but those of policies that are up and in use. */
    private final Set<Lsp> unsettled = new LinkedHashSet<>();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final Ted ted;
    private final LspTable lsps;
    private final WorkQueue work;
    private final Stages stages;
    private final TransitView view;
    private final TransitTable table;
    private final PolicyKeeper keeper;
    private final PolicyUse use;
    private final PolicyMaker maker;
    private final BindingLabels labels;
    private final Preparations preparations;
    private final TransitPublisher publisher;

    public TransitController(Timers timers, Supplier<EngineSettings> settings, PccTable pccs, LspTable lsps,
            WorkQueue work, PolicyKeeper keeper, TransitPublisher publisher, Stages stages) {
        this.timers = timers;
        this.settings = settings;
        this.lsps = lsps;
        this.work = work;
        this.keeper = keeper;
        this.publisher = publisher;
        this.stages = stages;
        view = publisher.view();
        ted = view.ted();
        table = view.table();
        use = new PolicyUse(timers, settings, lsps, work, view, keeper);
        maker = new PolicyMaker(settings, pccs, lsps, stages.bindings, view, keeper);
        labels = new BindingLabels(table, keeper, maker);
        preparations = new Preparations(view, maker, use);
        keeper.whenChanged(preparations::changed);
    }

    /** The listener hears, a moment later, that other routers may hold policies now. */
    public void whenRoutersChange(Runnable listener) {
        view.routers().whenChanged(() -> {
            preparations.reviewAll();
            unsettled.forEach(work::add);
            listener.run();
        });
    }

    /** Only a PCE that has had routers expects them back. */
    public void recover(Collection<TransitRecord> stored, boolean hadRouters) {
        stored.forEach(keeper::recover);
        if (hadRouters || !stored.isEmpty()) {
            view.routers().expectAll();
        }
    }

    /** For what-if: takes over the policies that these LSPs use, and which routers are passed over. */
    public void copy(TransitController real, Collection<Lsp> subjects) {
        view.routers().copy(real.view.routers());
        subjects.stream().flatMap(lsp -> real.use.policiesOf(lsp).stream()).distinct()
            .forEach(policy -> table.add(policy.copy()));
    }

    public void settingsChanged() {
        view.routers().changed();
    }

    public void topologyChanged(boolean renamed) {
        if (renamed) {
            keeper.rekey();
            publisher.showRenamed();
        }
        view.routers().changed();
    }

    /** What a router has lost is asked for at once, before anything else there can take its label. */
    public void sessionChanged(PccSession session) {
        ted.nodeAt(session.address()).ifPresent(node -> {
            view.routers().sessionChanged(node);
            for (TransitPolicy policy : table.at(node).values()) {
                policy.lsp().retry().reset();
                policy.setLabelDenied(false);
                work.add(policy.lsp());
            }
            table.usedFrom(node).forEach(use::linger);
        });
    }

    /** The look at a policy's LSP, which comes before the paths that use it are judged. */
    public void review(Lsp lsp) {
        if (view.isImagined()) {
            return;
        }
        unsettled.add(lsp);
        table.of(lsp).or(() -> Optional.of(lsp).filter(Lsp::isReported).flatMap(keeper::adopt)).ifPresent(policy -> {
            labels.follow(policy);
            keeper.review(policy);
            reviewed.add(policy);
        });
        if (!lsp.isOwned() && !lsp.isReported()) {
            drop(lsp);
        }
    }

    /** After the look at any other LSP. */
    public void recorded(Lsp lsp) {
        unsettled.remove(lsp);
        if (!view.isImagined()) {
            use.note(lsp);
        }
    }

    @Override
    public CompletableFuture<?> prepare(List<LinkRef> links, List<Hop> plain, int depth) {
        var path = new Preparation(links, plain, () -> depth, new CompletableFuture<>());
        preparations.add(path);
        var deadline = timers.after(settings.get().requestTimeout(), () -> path.outcome().complete(Optional.empty()));
        return path.outcome().thenRun(deadline::cancel);
    }

    /** Only a report tells whether the router has taken the path of a reply. */
    @Override
    public Optional<List<Hop>> keep(List<LinkRef> links, List<Hop> plain, int depth) {
        var hops = view.plan(links, plain, depth).flatMap(plan -> view.hopsFor(plan, plain));
        var policies = hops.map(found -> view.walk(links, found).policies()).orElse(List.of());
        policies.forEach(policy -> policy.keepUntil(timers.now().plus(settings.get().requestTimeout())));
        return hops.filter(any -> policies.stream().allMatch(policy -> policy.record().heads().contains(links.get(0)
            .source())));
    }

    public boolean hasWork() {
        return preparations.hasDue();
    }

    /** The steps that are due once a round has recorded all its LSPs, and decided on their paths. */
    public List<Runnable> takeSteps() {
        stages.tracker.takePreparing().forEach(this::begin);
        var steps = Stream.<Runnable>concat(reviewed.stream().map(policy -> () -> pursue(policy)),
            preparations.takeDue().stream().map(path -> () -> preparations.advance(path))).toList();
        reviewed.clear();
        return steps;
    }

    private void begin(SrpRequest request) {
        var lsp = request.lsp();
        var links = request.plain().links();
        if (view.isImagined()) {
            stages.tracker.prepared(request, request.plain().hops());
            return;
        }
        var path = new Preparation(links, request.plain().hops(),
            () -> lsp.constraints().along(ted.topology(), links).maxSids(), new CompletableFuture<>());
        preparations.add(path);
        request.outcome().whenComplete((done, failure) -> path.outcome().cancel(false));
        path.outcome().thenAccept(hops -> hops.ifPresentOrElse(found -> {
            stages.rerouter.prepared(request, found);
            use.note(lsp);
        }, () -> stages.tracker.withdraw(request, new PceException(PceException.Failure.NO_PATH, lsp
            + " cannot take its links: " + view.obstacles(links).orElse("they need too many labels")))));
    }

    private void pursue(TransitPolicy policy) {
        var lsp = policy.lsp();
        if (policy.state() != TransitPolicy.State.LEAVING && use.isNeedless(policy)) {
            keeper.enter(policy, TransitPolicy.State.LEAVING);
        }
        stages.sender.review(lsp, request -> true);
        if (policy.state() == TransitPolicy.State.LEAVING && !lsp.isLive()) {
            table.nextOf(policy).filter(next -> next.state() != TransitPolicy.State.LEAVING)
                .ifPresent(next -> work.add(next.lsp()));
        }
        if (policy.state() == TransitPolicy.State.LEAVING && isGone(policy)) {
            keeper.delete(policy);
            publisher.hide(policy);
            drop(lsp);
            if (table.at(policy.record().node()).size() == settings.get().transit().perRouter() - 1) {
                view.routers().changed();
            }
            return;
        }
        Initiations.due(lsp).filter(kind -> lsp.isIdle() && (kind != SrpRequest.Kind.CREATE
            || policy.state() == TransitPolicy.State.CREATING || !policy.isLabelDenied()
            && maker.mayMakeAgain(policy.record()))
            && !lsp.owner().flatMap(owner -> owner.session(lsp)).orElseThrow().isPeerOverloaded())
            .ifPresent(kind -> stages.tracker.decide(kind, lsp, kind == SrpRequest.Kind.CREATE
                ? new PathUpdate(Trigger.RESUME, policy.record().links(), policy.state() == TransitPolicy.State.CREATING
                ? policy.firstHops() : policy.hops()) : PathUpdate.NONE,
                PathDescription.NONE, false));
        if (policy.state() == TransitPolicy.State.UP && use.isUsedByAllHeads(policy)
                && !policy.record().links().isEmpty()) {
            unsettled.remove(lsp);
        }
        publisher.show(policy);
    }

    /** A creation may never be answered. If it is carried out after all, that policy is taken over and removed. */
    private boolean isGone(TransitPolicy policy) {
        var lsp = policy.lsp();
        return lsp.absence().filter(absence -> !absence.isUncertain()).isPresent() && (lsp.inFlight().open().isEmpty()
            || work.hasCome(policy.since().plus(settings.get().stateTimeout()), lsp));
    }

    private void drop(Lsp lsp) {
        unsettled.remove(lsp);
        stages.tracker.forget(lsp);
        lsps.absent(lsp, Absence.Kind.DELETED);
        lsps.remove(lsp);
    }

    /** What it needs of the earlier stages. */
    public record Stages(BindingTable bindings, SrpTracker tracker, Rerouter rerouter, Sender sender) {
    }
}
