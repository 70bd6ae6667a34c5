/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.spi.PceEvent;

/** Holds what is listed and announced about one LSP against what its router has said. */
final class RudeAlarm {
    /** Long enough for a repair to time out twice, after it has waited for the other path of its circuit. */
    private static final long REPAIR_SECONDS = 5 * RudeAccount.REQUEST_SECONDS;
    private static final Set<Violation.Reason> OF_THE_TOPOLOGY = EnumSet.of(Violation.Reason.LINK_DOWN,
        Violation.Reason.NODE_DOWN, Violation.Reason.UNKNOWN_SID, Violation.Reason.SID_CHANGED,
        Violation.Reason.NOT_STRICT);

    private final RudeWorld world;
    private final RudeVerdicts verdicts;
    private final RudeAccount account;
    private final RudeLsp lsp;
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
    private Optional<RudePath> announcedPath = Optional.empty();

    RudeAlarm(RudeWorld world, RudeVerdicts verdicts, RudeAccount account) {
        this.world = world;
        this.verdicts = verdicts;
        this.account = account;
        lsp = account.lsp;
        started = world.lab.now();
        cameOrWent = started;
    }

    /** A PCE that starts raises its alarms anew. */
    void restart() {
        started = world.lab.now();
        deadSince = Optional.empty();
        cutSince = Optional.empty();
        bothUpSince = Optional.empty();
        announcedPath = Optional.empty();
        blocked = false;
        broken = false;
    }

    boolean isRaised() {
        return blocked || broken;
    }

    void note() {
        cameOrWent = existed == lsp.exists() ? cameOrWent : world.lab.now();
        existed = lsp.exists();
        boolean cut = isCut();
        boolean dead = matters() && !lsp.isAlive() && (lsp.exists() ? !mayBeStandby() : account.recorded);
        deadSince = lasting(deadSince, dead && (lsp.router.isSynced() || deadSince.isPresent())
            && (!mayAwaitFirstPath()
                || world.lab.storeKeepsUp && world.shown(lsp).stream().noneMatch(LspState::broken)));
        cutSince = lasting(cutSince, cut && world.lab.storeKeepsUp);
        if (lsp.name.contains(".protect")) {
            bothUpSince = lasting(bothUpSince, Stream.of(lsp, working())
                .allMatch(each -> each.isSteady() && each.instances.get(0).state.isUp()));
            // A router that stands a path down may do so a moment after the better one is back.
            wasUpBesideWorking = lsp.router.isSynced() && lsp.exists() && account.isHeld() && working().isAlive()
                && (wasUpBesideWorking || hasLasted(bothUpSince, RudeAccount.OUTAGE_SECONDS));
        }
        blockedMayEnd |= !(cut && isPinned());
        brokenMayEnd |= !(cut || isAway() || lsp.router.covers() && hasLasted(deadSince, patience()));
        announcedPath = announcedPath.filter(path -> account.recorded);
    }

    private Optional<Instant> lasting(Optional<Instant> since, boolean holds) {
        return holds ? since.or(() -> Optional.of(world.lab.now())) : Optional.empty();
    }

    private boolean hasLasted(Optional<Instant> since, long seconds) {
        return since.filter(then -> world.secondsSince(then) > seconds).isPresent();
    }

    /** An LSP that waits for its first path has not gone down. */
    private boolean mayAwaitFirstPath() {
        return account.whereabouts().contains(RudePath.NONE);
    }

    private long patience() {
        return mayAwaitFirstPath() ? REPAIR_SECONDS : RudeAccount.OUTAGE_SECONDS;
    }

    private boolean matters() {
        return account.isHeld() && !account.mayBeTornDown;
    }

    private boolean isPinned() {
        return account.pin().isPinned() && lsp.delegated;
    }

    private RudeLsp working() {
        return lsp.router.lsp(lsp.name.replace(".protect", ".working"));
    }

    boolean mayBeStandby() {
        return lsp.name.contains(".protect") && working().isAlive() && !wasUpBesideWorking
            || lsp.name.contains(".restoration") && Stream.of(".working", ".protect").anyMatch(better ->
                lsp.router.lsps().stream()
                    .anyMatch(other -> other.name.equals(lsp.name.replace(".restoration", better)) && other.isAlive()));
    }

    private boolean isAway() {
        return matters() && account.recorded && !lsp.router.isConnected()
            && world.secondsSince(Comparators.max(started, lsp.router.left())) > RudeAccount.STATE_SECONDS;
    }

    /** Whether its path has a link down by every reading. An attempt that is down mends nothing. */
    private boolean isCut() {
        if (!matters() || !lsp.router.covers() || !lsp.router.isSynced() && (!account.recorded
                || !started.isBefore(lsp.router.since()))) {
            return false;
        }
        var current = lsp.current();
        return (account.recorded || lsp.exists()) && account.whereabouts().stream().allMatch(RudePath::isCut)
            || current.size() > 1 && current.get(0).state.isUp() && current.get(0).path.isCut()
                && !current.get(1).state.isAlive();
    }

    void hear(PceEvent.AboutLsp event, boolean inventoryEdit) {
        if (event instanceof PceEvent.Broken news && !broken && news.outage().map(Outage::cause)
                .equals(Optional.of(Outage.Cause.ROUTER_DOWN)) && lsp.router.isSynced()) {
            verdicts.require(RudeRule.NO_FALSE_ALARM, lsp.rsvp || lsp.instances.size() != 1 || !lsp.isAlive(),
                "%s is announced as down, but has %s", lsp, lsp.instances);
        }
        if (inventoryEdit) {
            verdicts.require(RudeRule.INVENTORY_IS_QUIET, event instanceof PceEvent.HeldPathChanged
                // A link that is added may be the first way for an LSP that its router lacks.
                ? isRaised() && !lsp.exists()
                : isRaised() || !lsp.isAlive() || Iterables.any(lsp.paths(), RudePath::isCut),
                "an edit of the inventory raises %s", event);
        }
        if (event instanceof PceEvent.Cleared) {
            verdicts.require(RudeRule.ALARM_STAYS, blockedMayEnd, "%s is cleared, but is still cut on %s", lsp,
                account.whereabouts());
            blocked = false;
        } else if (event instanceof PceEvent.Recovered) {
            verdicts.require(RudeRule.ALARM_STAYS, brokenMayEnd, "%s is called recovered, but has %s", lsp,
                lsp.instances);
            broken = false;
        } else if (event instanceof PceEvent.HeldPathChanged) {
            announcedPath = Optional.empty();
        }
        blocked |= event instanceof PceEvent.Blocked;
        broken |= event instanceof PceEvent.Broken;
    }

    /** Checks what is shown, now that the store has caught up. */
    void check() {
        var shown = world.shown(lsp);
        boolean listed = shown.stream().anyMatch(LspState::broken);
        if (isDead() || isAway()) {
            verdicts.require(RudeRule.DEAD_IS_ANNOUNCED, listed && broken, "%s is %s; listed: %s, announced: %s", lsp,
                isAway() ? "without a router" : lsp.exists() ? "down" : "missing", listed, broken);
        }
        if (isCut() && lsp.exists()) {
            boolean announced = isPinned() && lsp.requests.isEmpty() ? isRaised()
                : isRaised() || !hasLasted(cutSince, REPAIR_SECONDS);
            verdicts.require(RudeRule.DEAD_IS_ANNOUNCED, listed && announced,
                "%s is cut on %s; listed: %s, announced: %s", lsp, account.whereabouts(), listed, announced);
        }
        if (account.isAgreed() && lsp.instances.get(0).state.isUp()) {
            var path = lsp.instances.get(0).path;
            shown.forEach(state -> checkTruth(state, path));
            announcedPath.ifPresent(old -> verdicts.require(RudeRule.MOVE_IS_ANNOUNCED, old.equals(path),
                "%s went from %s to %s unannounced", lsp, old, path));
            announcedPath = Optional.of(path);
        }
        blockedMayEnd = false;
        brokenMayEnd = false;
        note();
    }

    /** Whether its router has called it down, or has lacked it, for longer than an outage may go unlisted. */
    boolean isDead() {
        return lsp.router.isSynced() && hasLasted(deadSince
            .map(then -> Collections.max(List.of(then, lsp.router.since(), cameOrWent))), patience());
    }

    private void checkTruth(LspState shown, RudePath upOn) {
        if (shown.broken()) {
            verdicts.require(RudeRule.NO_FALSE_ALARM, (upOn.isCut()
                || shown.violations().stream().map(Violation::reason).noneMatch(OF_THE_TOPOLOGY::contains))
                && shown.outage().filter(outage -> outage.cause() != Outage.Cause.UPDATE_FAILED).isEmpty(),
                "%s is up on %s and has %s, %s", lsp, upOn, Lab.names(shown.violations()), shown.outage());
        }
    }
}
