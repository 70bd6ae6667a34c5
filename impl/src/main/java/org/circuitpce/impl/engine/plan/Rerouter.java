/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Outage;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.PathGroups;
import org.circuitpce.impl.engine.record.HeldPaths;
import org.circuitpce.impl.engine.record.PathResolver;
import org.circuitpce.impl.engine.record.Recorder;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.Transit;
import org.circuitpce.impl.ted.LinkRef;

/** Turns a choice into a request, and books for it in the same breath. It is sent later, if it is still right. */
public final class Rerouter {
    private final Ted ted;
    private final WorkQueue work;
    private final Recorder recorder;
    private final PathResolver resolver;
    private final HeldPaths heldPaths;
    private final SrpTracker tracker;

    public Rerouter(Ted ted, WorkQueue work, Recorder recorder, PathResolver resolver, HeldPaths heldPaths,
            SrpTracker tracker) {
        this.tracker = tracker;
        this.ted = ted;
        this.work = work;
        this.recorder = recorder;
        this.resolver = resolver;
        this.heldPaths = heldPaths;
    }

    public SrpRequest decide(SrpRequest.Kind kind, Lsp lsp, PathUpdate update) {
        var request = tracker.decide(kind, lsp, update, ted.describe(lsp), !update.trigger().keepsHops()
            && lsp.constraints().needsTransit(ted.topology(), update.links(), update.hops()));
        recorder.decided(lsp);
        work.addAfterRepairs(lsp);
        return request;
    }

    public SrpRequest decide(Lsp lsp, PathUpdate update) {
        return decide(SrpRequest.Kind.UPDATE, lsp, update);
    }

    /** Its transit policies are up. What is stored gets the hops that its router will report. */
    public void prepared(SrpRequest request, List<Hop> hops) {
        tracker.prepared(request, hops);
        var lsp = request.lsp();
        if (request.kind() == SrpRequest.Kind.CREATE && lsp.lastLinks().equals(Optional.of(request.update().links()))) {
            heldPaths.place(lsp, request.update());
        }
        recorder.decided(lsp);
    }

    /** Has these sent together or not at all. */
    public void tie(List<SrpRequest> requests) {
        tracker.tie(requests);
    }

    /** An LSP that its router lacks needs no request. Any other must be one that can be updated. */
    public Optional<SrpRequest> tearDown(Lsp lsp) {
        if (lsp.isReported()) {
            return Optional.of(decide(lsp, new PathUpdate(Trigger.TEAR_DOWN, List.of(), List.of())));
        }
        heldPaths.setTornDown(lsp, true);
        recorder.decided(lsp);
        return Optional.empty();
    }

    /** The same for the way back. One that its router lacks is then created on these links. */
    public Optional<SrpRequest> restore(Lsp lsp, List<LinkRef> links) {
        var update = encode(lsp, lsp.lastLinks().equals(Optional.of(links)) ? Trigger.RESTORE : Trigger.RECOMPUTE,
            links);
        if (lsp.isReported()) {
            return Optional.of(decide(lsp, update));
        }
        heldPaths.setTornDown(lsp, false);
        heldPaths.place(lsp, update);
        recorder.decided(lsp);
        return Optional.empty();
    }

    public PathUpdate encode(Lsp lsp, Trigger trigger, List<LinkRef> links) {
        return new PathUpdate(trigger, links, HopEncoder.encode(ted.igp(), links, lsp.constraints()).orElseThrow());
    }

    /**
     * Puts LSPs on links that were found for them together. Their updates are all sent or none, except that a
     * working and a protect path take turns.
     *
     * @param tied whether the LSPs are in a group
     */
    public List<SrpRequest> move(Map<Lsp, List<LinkRef>> moves, Trigger trigger, boolean tied) {
        var requests = new ArrayList<SrpRequest>();
        moves.forEach((lsp, links) -> {
            var update = encode(lsp, lsp.lastLinks().isEmpty() && trigger.isAutomatic() ? Trigger.FIRST_PATH : trigger,
                links);
            if (lsp.isReported()) {
                if (!adopt(lsp, update)) {
                    requests.add(decide(lsp, update));
                }
            } else if (update.passes(lsp.flags(), lsp.lastLinks()) && !lsp.lastLinks().equals(Optional.of(links))) {
                heldPaths.place(lsp, update);
                recorder.decided(lsp);
            }
        });
        if (tied) {
            requests.stream().collect(Collectors.groupingBy(request -> List.of(request.lsp().owner(),
                PathGroups.isProtecting(request.lsp()), request.lsp().standsIn()))).values().forEach(tracker::tie);
        }
        return requests;
    }

    /** Tells whether the LSP is up on these hops already. If they are loose, the IGP may have moved it for us. */
    private boolean adopt(Lsp lsp, PathUpdate update) {
        var current = lsp.reported().current();
        boolean elsewhere = !update.links().equals(lsp.links());
        // The operator's command is done only when the path is up, so it does not wait for an outage.
        boolean down = lsp.verdict().has(Outage.Cause.ROUTER_DOWN) || !update.trigger().isAutomatic()
            && current.report().isDownOrGoing() && lsp.verdict().service() != Verdict.Service.STANDBY;
        if (lsp.isTornDown() || !hasHopsOf(lsp, update) || down
                || lsp.isMultipath() || elsewhere && (current.report().isDownOrGoing() || !current.report().actual()
                .hops().isEmpty())) {
            return false;
        }
        if (elsewhere && update.passes(lsp.flags(), lsp.lastLinks())) {
            resolver.place(lsp, current, update.links());
            heldPaths.place(lsp, update);
            recorder.decided(lsp);
        }
        return true;
    }

    private boolean hasHopsOf(Lsp lsp, PathUpdate update) {
        if (!lsp.constraints().needsTransit(ted.topology(), update.links(), update.hops())) {
            return resolver.areHopsOf(update, lsp, lsp.hops());
        }
        return !lsp.constraints().needsTransit(ted.topology(), update.links(), lsp.hops())
            && Hops.same(ted.transit().expanded(update.links(), lsp.hops()), update.hops())
            && ted.transit().troubleOf(update.links(), lsp.hops())
                .filter(trouble -> trouble.kind() != Transit.Trouble.Kind.UNHEARD).isEmpty();
    }
}
