/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.spi.PceEvent;

/** Holds what is listed and announced about one LSP against what its router has said. */
final class Alarm {
    /** Long enough for a repair to time out twice, after it has waited for the other path of its circuit. */
    private static final long REPAIR_SECONDS = 5 * Account.REQUEST_SECONDS;
    private static final Set<Violation.Reason> OF_THE_TOPOLOGY = EnumSet.of(Violation.Reason.LINK_DOWN,
        Violation.Reason.NODE_DOWN, Violation.Reason.UNKNOWN_SID, Violation.Reason.SID_CHANGED,
            Violation.Reason.NOT_STRICT);

    private final World world;
    private final Lsp lsp;
    private final Account account;
    private Optional<Instant> deadSince = Optional.empty();
    private Optional<Instant> cutSince = Optional.empty();
    private Optional<Instant> bothUpSince = Optional.empty();
    private Instant started;
    private Instant cameOrWent;
    private boolean existed;
    private boolean blocked;
    private boolean broken;
    private boolean blockedMayEnd = true;
    private boolean brokenMayEnd = true;
    private boolean wasUpBesideWorking;
    private boolean moveAnnounced;
    private Optional<Path> lastPath = Optional.empty();

    Alarm(World world, Lsp lsp) {
        this.world = world;
        this.lsp = lsp;
        account = lsp.account;
        started = cameOrWent = world.now();
    }

    /** A PCE that starts raises its alarms anew. */
    void restart() {
        started = world.now();
        deadSince = cutSince = bothUpSince = Optional.empty();
        lastPath = Optional.empty();
        blocked = broken = false;
    }

    boolean isRaised() {
        return blocked || broken;
    }

    void note() {
        cameOrWent = existed == lsp.exists() ? cameOrWent : world.now();
        existed = lsp.exists();
        boolean cut = isCut();
        boolean dead = matters() && !lsp.isAlive() && (lsp.exists() ? !mayBeStandby() : account.recorded);
        deadSince = lasting(deadSince, dead && (lsp.router.isSynced() || deadSince.isPresent())
            && (!mayAwaitFirstPath() || world.pce.storeKeepsUp && world.feed.isLive()));
        cutSince = lasting(cutSince, cut && world.pce.storeKeepsUp && world.feed.isLive());
        if (lsp.role == Lsp.Role.PROTECT) {
            var working = lsp.sibling(Lsp.Role.WORKING);
            bothUpSince = lasting(bothUpSince, lsp.router.isSynced() && isSteadilyUp(lsp) && isSteadilyUp(working));
            // A router that stands a path down may do so a moment after the better one is back.
            wasUpBesideWorking = lsp.router.isSynced() && lsp.exists() && account.isHeld() && working.isAlive()
                && (wasUpBesideWorking || hasLasted(bothUpSince, Account.OUTAGE_SECONDS));
        }
        blockedMayEnd |= !(cut && isPinned());
        brokenMayEnd |= !(cut || isAway() || matters() && world.oracle.transit.isDead(lsp) || lsp.router.covers()
            && !mayAwaitFirstPath()
            && hasLasted(deadSince, Account.OUTAGE_SECONDS));
        lastPath = account.recorded ? lastPath : Optional.empty();
    }

    private static boolean isSteadilyUp(Lsp one) {
        return one.isSteady() && one.first().state.isUp();
    }

    private Optional<Instant> lasting(Optional<Instant> since, boolean holds) {
        return !holds ? Optional.empty() : since.isPresent() ? since : Optional.of(world.now());
    }

    private boolean hasLasted(Optional<Instant> since, long seconds) {
        return since.isPresent() && world.secondsSince(since.orElseThrow()) > seconds;
    }

    /** An LSP that waits for its first path has not gone down. */
    private boolean mayAwaitFirstPath() {
        return account.whereabouts().contains(Path.NONE);
    }

    private boolean matters() {
        return account.isHeld() && !account.mayBeTornDown;
    }

    private boolean isPinned() {
        return account.pin().isPinned() && lsp.delegated;
    }

    boolean mayBeStandby() {
        return lsp.role == Lsp.Role.PROTECT && lsp.sibling(Lsp.Role.WORKING).isAlive() && !wasUpBesideWorking
            || lsp.role == Lsp.Role.RESTORATION
                && (lsp.sibling(Lsp.Role.WORKING).isAlive() || lsp.sibling(Lsp.Role.PROTECT).isAlive());
    }

    private boolean isAway() {
        return !lsp.router.isConnected() && matters() && account.recorded
            && world.secondsSince(Comparators.max(started, lsp.router.left())) > Account.STATE_SECONDS;
    }

    /** Whether its path has a link down, or has been left by its hops, by every reading. */
    private boolean isCut() {
        if (!matters() || !lsp.router.covers()
                || !lsp.router.isSynced() && (!account.recorded || !started.isBefore(lsp.router.since()))) {
            return false;
        }
        var current = lsp.current();
        return (account.recorded || lsp.exists()) && !account.mayBeOn(path -> !path.isCut())
            || account.isAgreed() && lsp.first().recorded && lsp.first().readings.size() == 1 && lsp.first().mayStray()
                && !lsp.first().path.has(link -> !link.known)
            // An attempt that is down mends nothing.
            || current.size() > 1 && current.get(0).state.isUp() && Iterables.all(current.get(0).readings, Path::isCut)
                && !current.get(1).state.isAlive();
    }

    void hear(PceEvent.AboutLsp event, boolean inventoryEdit) {
        if (event instanceof PceEvent.Broken news && !broken && lsp.router.isSynced()
                && news.outage().map(Outage::cause).equals(Optional.of(Outage.Cause.ROUTER_DOWN))) {
            world.require(Rule.NO_FALSE_ALARM, lsp.plane == Hops.RSVP_TE || lsp.instances.size() != 1 || !lsp.isAlive(),
                "%s is announced as down, but has %s", lsp, lsp.instances);
        }
        boolean excused = event instanceof PceEvent.HeldPathChanged
            // A link that is added may be the first way for an LSP that its router lacks.
            ? isRaised() && !lsp.exists()
            : isRaised() || !lsp.isAlive() || Iterables.any(lsp.current(), each -> each.path.isCut() || each.mayStray()
            || !world.oracle.transit.isBound(each));
        world.forbid(Rule.INVENTORY_IS_QUIET, inventoryEdit && !excused, "an edit of the inventory raises %s", event);
        if (event instanceof PceEvent.Cleared) {
            world.require(Rule.ALARM_STAYS, blockedMayEnd, "%s is cleared, but is still cut on %s", lsp,
                account.whereabouts());
            blocked = false;
        } else if (event instanceof PceEvent.Recovered) {
            world.require(Rule.ALARM_STAYS, brokenMayEnd, "%s is called recovered, but has %s", lsp, lsp.instances);
            broken = false;
        } else if (event instanceof PceEvent.HeldPathChanged) {
            moveAnnounced = true;
        }
        blocked |= event instanceof PceEvent.Blocked;
        broken |= event instanceof PceEvent.Broken;
    }

    /** Checks what is shown, now that the store has caught up. */
    void check() {
        if (lsp.exists() || account.recorded) {
            var shown = world.pce.shown(lsp);
            checkListed(Iterables.any(shown, LspState::broken));
            if (account.isAgreed() && lsp.first().state.isUp() && lsp.first().readings.size() == 1) {
                shown.forEach(state -> checkTruth(state, lsp.first()));
                checkMove(lsp.first().path);
            }
        }
        blockedMayEnd = brokenMayEnd = false;
        note();
    }

    /** Only sure knowledge replaces a held path, so the news may wait until the feed is live. */
    private void checkMove(Path path) {
        if (world.feed.isLive()) {
            if (lastPath.filter(old -> !old.equals(path)).isPresent()) {
                world.require(Rule.MOVE_IS_ANNOUNCED, moveAnnounced, "%s went from %s to %s unannounced", lsp, lastPath,
                    path);
            }
            lastPath = Optional.of(path);
            moveAnnounced = false;
        }
    }

    private void checkListed(boolean listed) {
        if (isDead() || isAway()) {
            // One that has had no path yet has no outage. It must be listed before a repair would have timed out.
            world.require(Rule.DEAD_IS_ANNOUNCED, listed && (broken || mayAwaitFirstPath() && !isAway()),
                "%s is %s; listed: %s, announced: %s", lsp,
                isAway() ? "without a router" : lsp.exists() ? "down" : "missing", listed, broken);
        }
        deadSince = listed && mayAwaitFirstPath() ? Optional.empty() : deadSince;
        if (isCut() && lsp.exists()) {
            boolean announced = isPinned() && lsp.requests.isEmpty() && !account.mayBeOn(path -> !path.isCut())
                ? blocked || broken && (lsp.isLeg() || !world.feed.isLive()) : isRaised() || !hasLasted(cutSince,
                REPAIR_SECONDS);
            world.require(Rule.DEAD_IS_ANNOUNCED, listed && announced,
                "%s is cut on %s, with %s; listed: %s, announced: %s",
                lsp, account.whereabouts(), lsp.instances, listed, announced);
        } else if (account.isAgreed() && !account.mayBeTornDown && lsp.first().path.isCut()
                && lsp.first().traffic().equals(lsp.first().path) && !lsp.first().path.has(link -> !link.known)
                && lsp.first().understood && lsp.strict) {
            world.require(Rule.DEAD_IS_ANNOUNCED, listed, "%s is cut with %s, and not listed; it is shown on %s", lsp,
                lsp.instances, world.pce.shown(lsp).stream().map(state -> state.path().links()).toList());
        }
    }

    /** Whether its router has called it down, or has lacked it, for longer than an outage may go unlisted. */
    boolean isDead() {
        return deadSince.isPresent() && lsp.router.isSynced() && hasLasted(deadSince.map(then ->
            Collections.max(List.of(then, lsp.router.since(), cameOrWent))),
            mayAwaitFirstPath() ? REPAIR_SECONDS : Account.OUTAGE_SECONDS);
    }

    private void checkTruth(LspState shown, Instance up) {
        if (shown.broken() && world.oracle.transit.isBound(up)) {
            world.require(Rule.NO_FALSE_ALARM, (up.path.isCut() || up.mayStray()
                || shown.violations().stream().map(Violation::reason).noneMatch(OF_THE_TOPOLOGY::contains))
                && shown.outage().filter(outage -> outage.cause() != Outage.Cause.UPDATE_FAILED).isEmpty()
                && !(shown.blocked() && !lsp.isLeg() && !isPinned()),
                "%s has %s, and is listed with %s, %s; blocked: %s", lsp, up, shown.violations(), shown.outage(),
                    shown.blocked());
        }
    }
}
