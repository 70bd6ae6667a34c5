/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Lists;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.tlv.LspErrorCode;
import org.circuitpce.impl.lsp.StateReport;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.session.Counter;
import org.circuitpce.impl.topology.LinkRef;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees an update through: book, make durable, send, and wait for the router's answer or the time-out. */
final class Updater {
    private static final Logger LOG = LoggerFactory.getLogger(Updater.class);
    private static final int MAX_WAITS = 10;

    private final Context context;
    private final Locator locator;
    private final PathMemory heldPaths;

    Updater(Context context, Locator locator, PathMemory heldPaths) {
        this.context = context;
        this.locator = locator;
        this.heldPaths = heldPaths;
    }

    /** Begins an update. The reconciler sends it, after one more look, once it is durable. */
    PendingUpdate start(Tunnel tunnel, Proposal proposal) {
        var update = new PendingUpdate(tunnel, proposal, context.describe(tunnel));
        tunnel.pending = Optional.of(update);
        tunnel.tornDown |= update.is(Trigger.TEAR_DOWN);
        awaitAnswer(update, 1);
        locator.book(tunnel);
        heldPaths.remember(tunnel);
        context.dirty.add(tunnel);
        heldPaths.whenDurable(() -> {
            update.durable = true;
            context.dirty.add(tunnel);
        });
        return update;
    }

    /** The answer may be among the messages that we have not got to, and then the delay is not the router's. */
    private void awaitAnswer(PendingUpdate update, int waits) {
        update.timeout = context.timers.after(context.settings.requestTimeout(), () -> {
            if (waits < MAX_WAITS && update.isSent() && update.tunnel.session.router.isHeldBack()) {
                awaitAnswer(update, waits + 1);
            } else {
                timedOut(update.tunnel, update);
            }
        });
    }

    void send(Tunnel tunnel, PendingUpdate update) {
        long srpId = tunnel.session.nextSrpId();
        var message = PathMessages.update(tunnel, update.proposal, srpId, context);
        if (message.isEmpty()) {
            withdraw(tunnel, new PceException(PceException.Failure.PATH_MODIFICATION_BLOCKED,
                tunnel + " changed before the update could be sent, and its flags now forbid it"));
            return;
        }
        LOG.debug("Updating {} ({}) to {}", tunnel, update.proposal.trigger(), update.proposal.links());
        update.srpId = srpId;
        update.signalled = tunnel.circuit();
        tunnel.session.awaited.put(srpId, tunnel);
        tunnel.session.count(Counter.UPDATES_SENT);
        context.meter.updateSent(update.proposal.trigger());
        tunnel.session.router.send(message.orElseThrow());
        if (update.is(Trigger.RETURN_DELEGATION)) {
            tunnel.frozenBecause = Optional.of("its delegation was returned");
            tunnel.returned = true;
        }
    }

    /** Takes a report, already applied to the LSP, as the answer to its update if it is one. */
    void reported(Tunnel tunnel, StateReport report) {
        var update = tunnel.pending.filter(PendingUpdate::isSent).orElse(null);
        if (update == null) {
            return;
        }
        // RFC 8231, section 6.1: a higher id answers the earlier requests too.
        boolean answers = report.srpId() != 0 && (int) (report.srpId() - update.srpId) >= 0;
        var errorCode = report.lsp().tlvs().first(LspErrorCode.class).filter(code -> answers && code.code() != 0);
        boolean handedBack = update.is(Trigger.RETURN_DELEGATION);
        if (errorCode.isPresent()) {
            rejected(tunnel, "LSP-ERROR-CODE " + errorCode.orElseThrow().code());
        } else if (handedBack ? !tunnel.delegated() : hasTakenEffect(tunnel, update, answers)) {
            succeeded(tunnel, update);
        } else if (!tunnel.delegated()) {
            withdraw(tunnel, new PceException(PceException.Failure.NOT_DELEGATED,
                "The router revoked the delegation of " + tunnel + " before it answered"));
        } else if (answers && !isUnderWay(report, update)) {
            rejected(tunnel, handedBack ? "it delegated the LSP again" : "it reported another path");
        }
    }

    private boolean hasTakenEffect(Tunnel tunnel, PendingUpdate update, boolean answers) {
        var hops = tunnel.current().hops();
        if (Hops.same(hops, update.proposal.hops())) {
            // If the hops are the ones that it had anyway, only the id shows that the router has seen the update.
            return answers || !Hops.same(hops, update.oldPath.hops());
        }
        // RSVP-TE routers rewrite hops; segments that differ are another path.
        return answers && !hops.isEmpty() && tunnel.latest.setupType() == SetupType.RSVP_TE
            && !update.proposal.links().isEmpty()
            && locator.resolve(tunnel, hops).links().equals(update.proposal.links());
    }

    private static boolean isUnderWay(StateReport report, PendingUpdate update) {
        return update.is(Trigger.TEAR_DOWN) ? report.isDownOrGoing() : report.lsp().state() == LspObject.GOING_DOWN;
    }

    private void succeeded(Tunnel tunnel, PendingUpdate update) {
        finish(tunnel, update);
        tunnel.retry.succeeded();
        tunnel.signalled = update.signalled;
        context.history.updated(tunnel, update.proposal,
            !Lists.transform(update.proposal.links(), LinkRef::id).equals(update.oldPath.links()));
        if (!update.proposal.trigger().keepsHops()) {
            tunnel.current().links = update.proposal.links();
        }
        update.outcome.complete(new PathChange(true, update.oldPath, context.describe(tunnel)));
    }

    void rejected(Tunnel tunnel, String why) {
        var failure = new PceException(PceException.Failure.ROUTER_REJECTED,
            "The router rejected the update of " + tunnel + ": " + why);
        tunnel.pending.filter(update -> update.is(Trigger.RETURN_DELEGATION))
            .ifPresent(update -> tunnel.frozenBecause = Optional.empty());
        withdraw(tunnel, failure);
        backOff(tunnel, failure);
    }

    /** Ends an update that has certainly not taken effect. */
    void withdraw(Tunnel tunnel, PceException why) {
        tunnel.pending.ifPresent(update -> {
            finish(tunnel, update);
            if (update.is(Trigger.TEAR_DOWN)) {
                tunnel.tornDown = update.wasTornDown;
            }
            tunnel.optimiseDue = true;
            update.outcome.completeExceptionally(why);
        });
    }

    /** Ends an update that the router may yet carry out, so a tear-down stands and a first path is held. */
    void abandon(Tunnel tunnel, PceException why) {
        tunnel.pending.filter(PendingUpdate::isSent).ifPresentOrElse(update -> {
            finish(tunnel, update);
            if (tunnel.flags.pinned() && !tunnel.hasPath() && !update.proposal.links().isEmpty()) {
                tunnel.held = Optional.of(update.proposal.placement());
            }
            tunnel.optimiseDue = true;
            update.outcome.completeExceptionally(why);
        }, () -> withdraw(tunnel, why));
    }

    void forget(Tunnel tunnel) {
        withdraw(tunnel, new PceException(PceException.Failure.UNKNOWN_LSP, tunnel + " was removed"));
        tunnel.retry.endWait();
    }

    private void timedOut(Tunnel tunnel, PendingUpdate update) {
        var failure = new PceException(PceException.Failure.TIMEOUT, (update.isSent()
            ? "The router did not answer the update of " + tunnel
            : "The datastore did not confirm the update of " + tunnel)
            + " within " + context.settings.requestTimeout().toSeconds() + " s"
            + (update.isSent() && update.is(Trigger.TEAR_DOWN) ? "; it counts as torn down" : ""));
        abandon(tunnel, failure);
        backOff(tunnel, failure);
    }

    private void backOff(Tunnel tunnel, PceException failure) {
        if (tunnel.session.log.allows()) {
            LOG.warn("Update failed: {}", failure.getMessage());
        }
        context.history.note(tunnel, Decision.Kind.UPDATE_FAILED, failure.getMessage());
        tunnel.retry.failed(failure.getMessage(), context, () -> context.dirty.add(tunnel));
    }

    private void finish(Tunnel tunnel, PendingUpdate update) {
        update.timeout.cancel();
        tunnel.session.awaited.remove(update.srpId);
        tunnel.pending = Optional.empty();
        context.dirty.add(tunnel);
    }
}
