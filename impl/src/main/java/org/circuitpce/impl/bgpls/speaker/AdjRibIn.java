/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import io.netty.util.concurrent.EventExecutor;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.bgpls.linkstate.TableListener;
import org.circuitpce.impl.bgpls.linkstate.TableListener.RouteChange;

/**
 * The routes of one session. It hands on nothing before the table is whole, and after that whole bursts, so that half
 * a table never looks like a network that has half failed. Nor does a reflector's loss of an exporter.
 */
final class AdjRibIn {
    /** A router that knows only itself has yet to hear from its IGP, or no longer does. */
    private static final int LEAST_ROUTERS = 2;

    private final RouteTable live = new RouteTable();
    /** A reflector passes on no End-of-RIB of a client, so an export that comes late is whole once it is quiet. */
    private final Set<Export> arriving = new HashSet<>();
    /** The routes of arriving exports whose nodes are not known live. */
    private final RouteTable pending = new RouteTable();
    private final StaleRoutes stale;
    private final InetAddress peer;
    private final Supplier<BgpSettings.Intake> settings;
    private final LongSupplier clock;
    private final TableListener listener;
    private final SessionTimer quiet;
    private final Burst burst;
    private boolean awaitsEndOfRib;
    private boolean synchronised;
    private boolean grew;
    private int routersBeforeBurst;
    private Set<Export> lostExports = Set.of();

    AdjRibIn(InetAddress peer, EventExecutor executor, Supplier<BgpSettings.Intake> settings, LongSupplier clock,
            boolean endOfRibPromised, TableListener listener) {
        this.peer = peer;
        this.settings = settings;
        this.clock = clock;
        this.listener = listener;
        awaitsEndOfRib = endOfRibPromised;
        quiet = new SessionTimer(executor, this::complete);
        burst = new Burst(executor, this::handOn);
        stale = new StaleRoutes(live, burst::touch);
    }

    /** False if the table, or what is kept as stale, would grow past its limit. */
    boolean take(BgpMessage.Update update) {
        var shrunk = new HashSet<Integer>();
        update.withdrawn().forEach(nlri -> withdraw(nlri, shrunk));
        int limit = settings.get().maxRoutes();
        for (Route route : update.announced()) {
            var old = live.get(route.nlri()).or(() -> pending.get(route.nlri()));
            if (old.isEmpty() && live.size() + pending.size() >= limit) {
                return false;
            }
            announce(route, update.exporter(), old);
            old.filter(entry -> entry.exporter() != update.exporter()).ifPresent(entry -> shrunk.add(entry.exporter()));
        }
        if (synchronised && !shrunk.isEmpty()) {
            noticeLosses(shrunk);
        }
        if (update.endOfRib() && !synchronised) {
            complete();
        }
        return stale.size() <= limit;
    }

    private void withdraw(Nlri nlri, Set<Integer> shrunk) {
        pending.remove(nlri).ifPresent(old -> shrunk.add(old.exporter()));
        live.remove(nlri).filter(any -> synchronised).ifPresent(old -> {
            shrunk.add(old.exporter());
            // When one exporter withdraws a route, a reflector advertises another's copy until that is withdrawn too.
            boolean wasFallback = arriving.contains(old.export()) && hasRoutesFrom(old.formerExporter());
            burst.withdrawn(old.route(), wasFallback ? old.formerExporter() : old.exporter());
        });
    }

    private void announce(Route route, int exporter, Optional<RouteTable.Entry> old) {
        var entry = new RouteTable.Entry(route, exporter, old.map(RouteTable.Entry::exporter).orElse(exporter));
        if (!synchronised) {
            live.put(entry);
            grew |= old.isEmpty();
            return;
        }
        var nlri = route.nlri();
        boolean isKnown = live.knows(nlri.origin()) || live.get(nlri).isPresent();
        if (exporter != Export.THE_PEER && !live.exporters().contains(exporter)
                || stale.exports().contains(entry.export()) || !isKnown && stale.has(nlri.origin())) {
            arriving.add(entry.export());
        }
        boolean isArriving = arriving.contains(entry.export());
        grew |= isArriving && (old.isEmpty() || entry.formerExporter() != exporter);
        if (isArriving && !isKnown) {
            pending.put(entry);
        } else {
            makeLive(entry);
        }
    }

    private void makeLive(RouteTable.Entry entry) {
        pending.remove(entry.nlri());
        stale.remove(entry.nlri());
        if (live.put(entry).filter(old -> old.route().equals(entry.route())).isEmpty()) {
            burst.touch(entry.route());
        }
    }

    private boolean hasRoutesFrom(int exporter) {
        return live.exporters().contains(exporter) || pending.exporters().contains(exporter);
    }

    /** After each UPDATE, since an exporter may be back with half its routes before the burst is over. */
    private void noticeLosses(Set<Integer> shrunk) {
        boolean lostIgp = live.routers() < LEAST_ROUTERS && routersBeforeBurst > LEAST_ROUTERS
            && live.exporters().size() == 1 && burst.hasWithdrawalsOnlyOf(live.exporters().iterator().next());
        if ((lostIgp || live.size() == 0) && burst.hasWithdrawalsOnlyOf(Export.THE_PEER) && stale.size() == 0
                && pending.size() == 0) {
            lose(Duration.ZERO);
            grew = true;
            return;
        }
        if (lostIgp) {
            holdBackLastRouter();
        }
        for (int exporter : shrunk) {
            if (!hasRoutesFrom(exporter)) {
                arriving.removeIf(export -> export.exporter() == exporter);
                keepAsStale(exporter);
            }
        }
    }

    private void holdBackLastRouter() {
        int exporter = live.exporters().iterator().next();
        for (RouteTable.Entry entry : live.entries().toList()) {
            live.remove(entry.nlri());
            burst.withdrawn(entry.route(), exporter);
            pending.put(entry);
            arriving.add(entry.export());
        }
        keepAsStale(exporter);
    }

    private void keepAsStale(int exporter) {
        burst.takeWithdrawalsOf(exporter).stream().filter(route -> live.get(route.nlri()).isEmpty())
            .forEach(route -> stale.add(route, exporter));
        routersBeforeBurst = live.routers();
    }

    /** All that has come so far is taken. Only new routes put off the quiet time, which a busy network never has. */
    void paused() {
        var intake = settings.get();
        if (grew) {
            quiet.set(awaitsEndOfRib ? intake.waitTime() : intake.quietTime());
        }
        grew = false;
        if (!burst.isEmpty()) {
            burst.pausing(intake.burstTime());
        }
    }

    /** While the peer is not read, its silence says nothing. */
    void throttled() {
        grew |= quiet.isRunning();
        quiet.cancel();
        burst.throttled();
    }

    /** End-of-RIB has come, or the quiet time has passed. */
    private void complete() {
        quiet.cancel();
        grew = false;
        awaitsEndOfRib = false;
        if (hasTooFewRouters()) {
            return;
        }
        if (synchronised) {
            boolean isInBurst = !burst.isEmpty();
            useArrivals();
            if (!isInBurst) {
                handOn();
            }
        } else {
            synchronised = true;
            routersBeforeBurst = live.routers();
            listener.synchronised(peer, live.entries().map(RouteTable.Entry::route).toList(), clock.getAsLong());
        }
    }

    /** Routes without a link among them are of a router that has yet to hear from its IGP. */
    private void useArrivals() {
        var withPending = pending.entries().map(RouteTable.Entry::export).collect(Collectors.toSet());
        var whole = arriving.stream().filter(export -> (withPending.contains(export) ? pending : live)
            .hasLinksOf(export)).collect(Collectors.toSet());
        arriving.removeAll(whole);
        var entries = pending.entries().filter(entry -> whole.contains(entry.export())).toList();
        var takenOver = entries.stream().map(entry -> entry.nlri().origin()).distinct()
            .flatMap(node -> Stream.concat(Stream.of(node), stale.neighboursOf(node).stream())).toList();
        entries.forEach(this::makeLive);
        stale.sweepExports(whole);
        stale.sweepNodes(takenOver, Integer.MAX_VALUE);
    }

    private void handOn() {
        if (stale.size() > 0) {
            // A lost exporter may be a router that has failed, which the exporters beside it see.
            stale.sweepNodes(burst.touched().stream().map(Route::nlri)
                .flatMap(nlri -> Stream.concat(Stream.of(nlri.origin()), nlri.farEnd().stream()))
                .collect(Collectors.toSet()), 1);
        }
        final var changes = burst.touched().stream().map(this::changeOf).toList();
        burst.end();
        routersBeforeBurst = live.routers();
        lostExports = Set.copyOf(stale.exports());
        if (!changes.isEmpty()) {
            listener.changed(peer, changes, clock.getAsLong());
        }
    }

    private RouteChange changeOf(Route route) {
        return new RouteChange(live.get(route.nlri()).isPresent() ? RouteChange.Kind.ADVERTISED
            : stale.has(route.nlri()) ? RouteChange.Kind.STALE : RouteChange.Kind.WITHDRAWN, route);
    }

    private void lose(Duration silence) {
        burst.end();
        arriving.clear();
        synchronised = false;
        listener.lost(peer, clock.getAsLong() - silence.toNanos());
    }

    /**
     * The session has ended. The failure that ended it may be in the last burst, but a mass withdrawal may be the peer
     * shutting down.
     *
     * @param silence for how long the peer has shown no sign of life
     */
    void close(Duration silence) {
        quiet.cancel();
        if (synchronised) {
            if (!burst.isMassWithdrawal()) {
                handOn();
            }
            lose(silence);
        }
    }

    boolean hasTooFewRouters() {
        return live.routers() + pending.routers() < LEAST_ROUTERS;
    }

    /** Those whose routes were handed on as stale. */
    Set<Export> lostExports() {
        return lostExports;
    }

    PeerStatus.Routes size() {
        return new PeerStatus.Routes(count(Nlri.OfNode.class), count(Nlri.OfLink.class), count(Nlri.OfPrefix.class),
            count(Nlri.OfSid.class));
    }

    private int count(Class<? extends Nlri.Subject> type) {
        return live.sizeOf(type) + pending.sizeOf(type);
    }
}
