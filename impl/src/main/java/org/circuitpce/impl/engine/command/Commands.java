/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.circuit.Orphans;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.record.HeldPaths;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.util.Addresses;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out the operator's commands. Each passes the same gate as the PCE's own updates. */
public final class Commands {
    private static final Logger LOG = LoggerFactory.getLogger(Commands.class);

    private final Ted ted;
    private final LspTable lsps;
    private final HeldPaths heldPaths;
    private final Durability durability;
    private final PathValidator validator;
    private final Rerouter rerouter;
    private final Recomputation recomputation;

    public Commands(Ted ted, LspTable lsps, HeldPaths heldPaths, Durability durability, PathValidator validator,
            Rerouter rerouter, Recomputation recomputation) {
        this.ted = ted;
        this.lsps = lsps;
        this.heldPaths = heldPaths;
        this.durability = durability;
        this.validator = validator;
        this.rerouter = rerouter;
        this.recomputation = recomputation;
    }

    public List<LspState> lsp(LspSelector selector) throws PceException {
        return find(selector).shown();
    }

    public CompletionStage<PathChange> recompute(LspSelector selector) throws PceException {
        var lsp = find(selector);
        recomputation.requireNotForced(lsp);
        if (lsp.isTornDown()) {
            throw new PceException(PceException.Failure.TORN_DOWN, lsp + " is torn down; use restore-lsp");
        }
        return recomputation.start(lsp, Trigger.RECOMPUTE);
    }

    public CompletionStage<PathChange> tearDown(LspSelector selector) throws PceException {
        var lsp = find(selector);
        if (lsp.isTornDown() && !lsp.hasPath() && lsp.inFlight().open().isEmpty()) {
            return recomputation.unchanged(lsp);
        }
        Recomputation.requireUpdatable(lsp);
        return start(lsp, new PathUpdate(Trigger.TEAR_DOWN, List.of(), List.of()));
    }

    public CompletionStage<PathChange> restore(LspSelector selector, boolean orRecompute) throws PceException {
        var whole = lookUp(selector).flatMap(Lsp::intent).filter(LspIntent::isToBeTornDown);
        if (whole.isPresent()) {
            throw new PceException(PceException.Failure.TORN_DOWN, "The circuit " + whole.orElseThrow().owner().name()
                + " is torn down as a whole; use restore-circuit");
        }
        var absent = lookUp(selector).filter(lsp -> !lsp.isReported() && lsp.isTornDown());
        if (absent.isPresent()) {
            // Its router gets the held links when it next reports the LSP or asks for its path.
            heldPaths.setTornDown(absent.orElseThrow(), false);
            return whenStored();
        }
        var lsp = find(selector);
        Recomputation.requireUpdatable(lsp);
        if (lsp.hasPath() && !lsp.isTornDown() && !lsp.verdict().has(Outage.Cause.ROUTER_DOWN)) {
            return recomputation.unchanged(lsp);
        }
        Queries.requireTopology(ted);
        var links = lsp.lastLinks().or(() -> recomputation.wayBack(lsp)).orElse(null);
        if (links == null) {
            return recomputation.start(lsp, Trigger.RESTORE);
        }
        var faults = validator.faultsOf(lsp, links);
        if (faults.isEmpty()) {
            return start(lsp, rerouter.encode(lsp, Trigger.RESTORE, links));
        }
        if (!orRecompute) {
            throw new PceException(links.isEmpty() ? PceException.Failure.NO_HELD_PATH
                : PceException.Failure.HELD_PATH_INVALID, "The held path of " + lsp + " cannot be used: " + faults);
        }
        return recomputation.start(lsp, Trigger.RECOMPUTE);
    }

    /** The update repeats the hops: FRR takes the empty one of RFC 8231, section 5.7.3, for a tear-down. */
    public CompletionStage<PathChange> returnDelegation(LspSelector selector) throws PceException {
        var lsp = find(selector);
        Recomputation.requireUpdatable(lsp);
        return start(lsp, new PathUpdate(Trigger.RETURN_DELEGATION, lsp.links(), lsp.hops()));
    }

    public CompletionStage<PathChange> forgetHeldPath(LspSelector.ByName selector) throws PceException {
        var lsp = lookUp(selector).filter(found -> found.isReported() || found.held().stored().isPresent()
            || found.verdict().isBroken() || !found.inFlight().doubts().isEmpty()).orElseThrow(() ->
                new PceException(PceException.Failure.NO_HELD_PATH, "No path is held for " + describe(selector)));
        if (lsp.isReported()) {
            throw new PceException(PceException.Failure.LSP_IN_USE, lsp + " is still in lsp-db");
        }
        LOG.info("The operator drops the held path of {}", lsp);
        heldPaths.forget(lsp);
        return whenStored();
    }

    /** Its delegation is asked for first, if its router has taken that back (RFC 8281, section 6). */
    public CompletionStage<PathChange> removeOrphan(LspSelector selector) throws PceException {
        var lsp = find(selector);
        if (Orphans.circuitOf(lsp).isEmpty()) {
            throw new PceException(PceException.Failure.LSP_IN_USE, lsp + " is no orphan: it is " + lsp.owner()
                .map(owner -> "of the circuit " + owner.name()).orElse("its router's own"));
        }
        if (lsp.isDelegated() || !lsp.isLive() || !lsp.session().hasReached(PccSession.Stage.FINISHED) || lsp.inFlight()
                .pending().isPresent()) {
            Recomputation.requireUpdatable(lsp);
        }
        LOG.info("The operator removes {}", lsp);
        return lsp.isDelegated() ? ask(SrpRequest.Kind.REMOVE, lsp) : ask(SrpRequest.Kind.ADOPT, lsp)
            .thenCompose(adopted -> ask(SrpRequest.Kind.REMOVE, lsp));
    }

    private CompletionStage<PathChange> ask(SrpRequest.Kind kind, Lsp lsp) {
        return rerouter.decide(kind, lsp, PathUpdate.NONE).outcome();
    }

    /** Any address of its router will do. */
    private Optional<Lsp> lookUp(LspSelector selector) {
        var found = selector instanceof LspSelector.ByName byName ? lookUp(new HeldKey(byName.pcc(), byName.name()))
            : lsps.find(selector.pcc(), ((LspSelector.ById) selector).plspId());
        return found.filter(lsp -> !lsp.isTransit());
    }

    private Optional<Lsp> lookUp(HeldKey key) {
        return Stream.of(lsps.find(key), lsps.find(key.twin(2)), lsps.findElsewhere(key, ted.nodeAt(key.pcc())))
            .flatMap(Optional::stream).min(Comparator.comparing(lsp -> !lsp.isReported()));
    }

    public Lsp find(LspSelector selector) throws PceException {
        return lookUp(selector).filter(Lsp::isReported).orElseThrow(() ->
            new PceException(PceException.Failure.UNKNOWN_LSP, "lsp-db does not have " + describe(selector)));
    }

    private static String describe(LspSelector selector) {
        return "LSP " + (selector instanceof LspSelector.ByName byName ? byName.name()
            : Integer.toString(((LspSelector.ById) selector).plspId())) + " of " + Addresses.text(selector.pcc());
    }

    private CompletionStage<PathChange> start(Lsp lsp, PathUpdate update) {
        LOG.info("The operator asks for {} of {}", update.trigger(), lsp);
        return rerouter.decide(lsp, update).outcome();
    }

    private CompletionStage<PathChange> whenStored() {
        return durability.reached().thenApply(stored -> new PathChange(false, PathDescription.NONE,
            PathDescription.NONE));
    }
}
