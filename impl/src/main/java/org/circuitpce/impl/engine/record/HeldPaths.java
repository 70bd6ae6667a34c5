/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.Streams;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.HeldPath;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Quota;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.lsp.Groups;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Sharing;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The records of held paths: kept in step with the LSPs, stored, and expired. */
public final class HeldPaths {
    private static final Logger LOG = LoggerFactory.getLogger(HeldPaths.class);
    private static final Duration SWEEP_INTERVAL = Duration.ofHours(1);
    /** How stale the stored time of an LSP that is there may be, as a part of the expiry. */
    private static final int REFRESHES_PER_EXPIRY = 8;
    private static final Sharing<HeldRecord.Stated> STATED = new Sharing<>(8);
    private static final Sharing<HeldRecord.Seniority> SENIORITIES = new Sharing<>(4);

    private final List<PceEvent> moves = new ArrayList<>();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final HeldPathStore store;
    private final Ted ted;
    private final LspTable lsps;
    private final WorkQueue work;
    private final Quota quota;
    private final BandwidthAdmission admission;
    private Consumer<Lsp> whenForgotten = lsp -> { };

    public HeldPaths(Timers timers, Supplier<EngineSettings> settings, HeldPathStore store, Ted ted, LspTable lsps,
            WorkQueue work, Quota quota, BandwidthAdmission admission) {
        this.timers = timers;
        this.settings = settings;
        this.store = store;
        this.ted = ted;
        this.lsps = lsps;
        this.work = work;
        this.quota = quota;
        this.admission = admission;
        timers.after(SWEEP_INTERVAL, this::sweep);
    }

    public void whenForgotten(Consumer<Lsp> listener) {
        whenForgotten = listener;
    }

    public Lsp recover(HeldRecord record) {
        return lsps.add(record.key(), record.key().symbolicName(), Absence.Kind.AWAITED,
            new HeldPath(record.placement(), record.tornDown(), Optional.of(record)));
    }

    public void setTornDown(Lsp lsp, boolean value) {
        if (lsp.isTornDown() != value) {
            lsp.setHeld(new HeldPath(lsp.held().placement(), value, lsp.held().stored()));
            work.add(lsp);
        }
    }

    /** Gives links to an LSP that its router does not have on any. */
    public void place(Lsp lsp, PathUpdate update) {
        remember(lsp, Optional.of(update.placement()), Optional.of(update));
        work.add(lsp);
    }

    /** Drops all that is held for an LSP that no router reports, and what a lost session left in doubt. */
    public void forget(Lsp lsp) {
        lsps.absent(lsp, Absence.Kind.DELETED);
        keep(lsp, HeldPath.NONE);
        whenForgotten.accept(lsp);
    }

    /** Brings what is held up to date with what is reported. */
    public void remember(Lsp lsp) {
        if (lsp.isAbsent(Absence.Kind.REMOVED) && work.hasCome(lsp.absence().orElseThrow().since()
                .plus(settings.get().removalGrace()), lsp) && !lsp.isOwned()) {
            // Removing the instance may be how its router tore it down.
            lsps.absent(lsp, lsp.isTornDown() ? Absence.Kind.MISSING : Absence.Kind.DELETED);
        }
        if (lsp.isReported() && lsp.lastLinks().isEmpty() && lsp.flags().held() && !lsp.isTornDown()) {
            inherit(lsp);
        }
        if (isObsolete(lsp) || !lsp.flags().held() && !lsp.isTornDown()) {
            keep(lsp, HeldPath.NONE);
        } else if (lsp.hasPath() && !mayHaveAnotherInstance(lsp)) {
            remember(lsp, Optional.of(reportedPlacement(lsp)), Optional.empty());
        } else if (!lsp.isOwned()
                && lsp.destination().filter(end -> lsp.held().isOutdatedBy(end, ted)).isPresent()) {
            remember(lsp, Optional.empty(), Optional.empty());
        } else {
            remember(lsp, lsp.held().placement().map(old -> old.on(linksOf(lsp, old))),
                Optional.empty());
        }
    }

    private void remember(Lsp lsp, Optional<Placement> placement, Optional<PathUpdate> cause) {
        var old = lsp.held();
        if (!placement.equals(old.placement()) && placement.isPresent() && lsp.flags().held()) {
            old.placement().ifPresent(before -> noteMove(lsp, before, placement.orElseThrow(), cause));
        }
        var kept = placement.equals(old.placement()) ? old.placement() : placement;
        var record = Optional.of(recordOf(lsp, kept))
            .filter(held -> held.tornDown() || lsp.flags().held()
            && (held.placement().isPresent() || !held.underWay().isEmpty()));
        boolean same = lsp.isReported() || lsp.isOwned()
            ? record.map(held -> held.seenAt(Instant.MIN)).equals(old.stored().map(held -> held.seenAt(Instant.MIN)))
            : record.equals(old.stored());
        keep(lsp, new HeldPath(kept, old.tornDown(), same ? old.stored() : record));
    }

    /** A sync has no order, so the instance that is up on the held path may yet follow one that carries nothing. */
    private static boolean mayHaveAnotherInstance(Lsp lsp) {
        return lsp.isLive() && !lsp.session().hasReached(PccSession.Stage.FINISHED)
            && !lsp.reported().current().carriesTraffic() && lsp.held().placement().isPresent();
    }

    /** Only sure knowledge takes the place of the links that are held. */
    private static Placement reportedPlacement(Lsp lsp) {
        var old = lsp.held().placement();
        var hops = Hops.text(lsp.hops());
        var tracing = lsp.reported().current().tracing();
        boolean inDoubt = (tracing.isProvisional() || lsp.links().isEmpty()) && lsp.constraints().algorithm() == 0;
        return old.filter(held -> lsp.links().isEmpty() && held.hops().equals(hops) && held.via()
            .containsAll(tracing.via())).orElseGet(() -> new Placement(
            lsp.links(), hops, tracing.isProvisional(), inDoubt ? old.map(Placement::sureLinks).orElse(List.of())
                : List.of(),
            tracing.via()));
    }

    private HeldRecord recordOf(Lsp lsp, Optional<Placement> placement) {
        var old = lsp.held().stored();
        var ahead = lsp.inFlight().pending().filter(HeldPaths::givesPath).map(SrpRequest::update);
        // As when its session is lost, a pinned LSP without a path is held to the one that its router may have got.
        var held = ahead.filter(update -> lsp.flags().pinned() && !lsp.hasPath()).map(PathUpdate::placement)
            .or(() -> placement);
        var links = held.map(Placement::links).orElse(List.of());
        long placed = old.filter(before -> before.links().equals(links)
                || before.placement().filter(was -> ted.upgraded(was.links(), was::hops).equals(links)).isPresent())
            .map(before -> before.seniority().placed()).orElseGet(() -> timers.now().getEpochSecond());
        boolean inExcess = admission.isInExcess(lsp) || old.filter(before -> before.seniority().inExcess()
            && (lsp.lastReported().isEmpty() || !ted.covers(lsp))).isPresent();
        boolean removed = !lsp.isOwned() && (lsp.isAbsent(Absence.Kind.REMOVED)
            || lsp.isAbsent(Absence.Kind.AWAITED) && old.filter(HeldRecord::removed).isPresent());
        return new HeldRecord(lsp.key(), held, underWay(lsp), destination(lsp), bandwidth(lsp),
            lsp.flags().recomputation(), stated(lsp), lsp.isTornDown() && ahead.isEmpty(), removed,
            SENIORITIES.of(new HeldRecord.Seniority(inExcess, placed)), lastSeen(lsp));
    }

    private static boolean givesPath(SrpRequest request) {
        return request.kind() == SrpRequest.Kind.UPDATE && !request.update().links().isEmpty()
            && !request.update().trigger().keepsHops();
    }

    /** Those of an earlier run or session stay until the router has reported all that it has. */
    private static List<HeldRecord.Update> underWay(Lsp lsp) {
        boolean unheard = lsp.absence().map(Absence::isUncertain).orElseGet(() -> !lsp.session()
            .hasReached(PccSession.Stage.FINISHED));
        var earlier = unheard ? lsp.held().underWay() : List.<HeldRecord.Update>of();
        return lsp.inFlight().open().isEmpty() ? earlier
            : Stream.concat(earlier.stream(), lsp.inFlight().open().stream()
            .filter(HeldPaths::givesPath).map(request -> request.update().stored())).distinct().toList();
    }

    private static HeldRecord.Stated stated(Lsp lsp) {
        if (!lsp.isReported() || lsp.isOwned()) {
            return lsp.held().stated();
        }
        return STATED.of(new HeldRecord.Stated(EffectivePolicy.signalled(lsp).recomputation(), lsp.color(),
            BindingTable.sidOf(lsp), lsp.groups().isEmpty() ? List.of()
                : lsp.groups().stream().filter(group -> group.type() == Association.DISJOINT
                || Groups.isCoRouted(group)).toList()));
    }

    private List<LinkRef> linksOf(Lsp lsp, Placement held) {
        return !held.links().isEmpty() || lsp.constraints().algorithm() != 0 ? ted.upgraded(held.links(), held::hops)
            : lsps.nodeOf(lsp).flatMap(head -> destination(lsp).map(end -> ted.follow(head, held.hops(), end, false)))
                .orElse(List.of());
    }

    /** A router may report an LSP under a new PLSP-ID before it removes the old one. In doubt, they are one. */
    private void inherit(Lsp lsp) {
        lsp.name().flatMap(name -> lsps.find(new HeldKey(lsp.key().pcc(), name)))
            .filter(first -> first != lsp && !first.isOwned() && first.destination().equals(lsp.destination()))
            .map(Lsp::held).ifPresent(held ->
                set(lsp, new HeldPath(held.placement(), held.tornDown(), lsp.held().stored())));
    }

    /** An owned LSP is to come back on the same links, and one that was given up may still be at its router. */
    private static boolean isObsolete(Lsp lsp) {
        return !lsp.isOwned() ? lsp.isAbsent(Absence.Kind.DELETED) : !lsp.isWanted()
            && lsp.absence().filter(absence -> !absence.isUncertain()).isPresent();
    }

    /** Whether the held links lead to a new one cannot be told without a topology. */
    private Optional<InetAddress> destination(Lsp lsp) {
        var stored = lsp.held().stored().flatMap(HeldRecord::destination);
        return stored.filter(any -> !lsp.hasPath() && !ted.covers(lsp)).or(lsp::destination).or(() -> stored)
            .or(() -> lsp.intent().map(intent -> intent.ends().destination()));
    }

    /** A restart books this again, so it is 0 once the LSP's bandwidth may have gone to others. */
    private long bandwidth(Lsp lsp) {
        if (!lsp.isOwned() && !lsp.isReported() && !admission.mayStillExist(lsp)) {
            return 0;
        }
        return lsp.isOwned() && !lsp.isTornDown() && lsp.absence().map(Absence::isUncertain).orElse(true)
            ? lsp.takenBandwidth() : lsp.constraints().bandwidth();
    }

    private Instant lastSeen(Lsp lsp) {
        var stored = lsp.held().stored().map(HeldRecord::lastSeen);
        return lsp.absence().filter(absence -> !lsp.isOwned())
            .flatMap(absence -> absence.last().isPresent() ? Optional.of(absence.since()) : stored)
            .orElseGet(timers::now);
    }

    private void noteMove(Lsp lsp, Placement before, Placement after, Optional<PathUpdate> cause) {
        var oldLinks = ted.upgraded(before.provisional() && !before.lastSure().isEmpty() ? before.lastSure()
            : before.links(), before::hops);
        if (oldLinks.isEmpty() || oldLinks.equals(after.links()) || after.provisional()
                || after.links().isEmpty() && (before.hops().equals(after.hops()) || !ted.covers(lsp)
                || ted.expectsMoreFor(lsp))) {
            return;
        }
        var updates = Streams.concat(lsp.held().underWay().stream(), Streams.concat(
            lsp.inFlight().open().stream().map(SrpRequest::update),
                lsp.inFlight().lastDone().map(SrpRequest::update).stream(),
            lsp.inFlight().replied().stream(), cause.stream()).map(PathUpdate::stored));
        moves.add(new PceEvent.HeldPathChanged(lsp.subject(), ted.names().of(oldLinks), ted.names().of(after.links()),
            Streams.findLast(updates.filter(update -> update.links().equals(after.links())))
                .map(update -> update.byOperator() ? PceEvent.Actor.OPERATOR : PceEvent.Actor.PCE)
                .orElse(PceEvent.Actor.ROUTER)));
    }

    /** The moves since the last call, to be announced once the LSPs have been shown. */
    public List<PceEvent> takeMoves() {
        var taken = List.copyOf(moves);
        moves.clear();
        return taken;
    }

    private void keep(Lsp lsp, HeldPath held) {
        var old = lsp.held().stored();
        if (!held.stored().equals(old)) {
            held.stored().ifPresent(store::save);
            old.map(HeldRecord::key).filter(key -> held.stored().isEmpty() || !key.equals(lsp.key()))
                .ifPresent(store::delete);
        }
        if (!held.equals(lsp.held())) {
            set(lsp, held);
        }
    }

    private void set(Lsp lsp, HeldPath held) {
        lsp.setHeld(held);
        quota.weigh(lsp);
    }

    private void sweep() {
        timers.after(SWEEP_INTERVAL, this::sweep);
        var now = timers.now();
        var expiry = settings.get().heldPathExpiry();
        for (Lsp lsp : lsps.all()) {
            var held = lsp.held();
            var age = Duration.between(held.stored().map(HeldRecord::lastSeen)
                .or(() -> lsp.absence().map(Absence::since)).orElse(now), now);
            if (lsp.isReported() || lsp.isWanted()) {
                if (age.compareTo(expiry.dividedBy(REFRESHES_PER_EXPIRY)) > 0) {
                    keep(lsp, new HeldPath(held.placement(), held.tornDown(),
                        held.stored().map(stored -> stored.seenAt(now))));
                }
            } else if (age.compareTo(expiry) > 0
                    && (!lsp.isAbsent(Absence.Kind.DELETED) || !lsp.inFlight().doubts().isEmpty())) {
                LOG.info("{} has not been seen for too long, and is forgotten", lsp);
                forget(lsp);
            }
        }
    }
}
