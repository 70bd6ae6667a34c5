/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.Maps;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.Region;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.bgpls.linkstate.TableListener;

/**
 * The routes of one session. It hands on nothing before the table is whole, and after that whole bursts, so that a
 * table that is half told never looks like a network that has half failed. Nor does a peer's loss of its own source.
 */
final class AdjRibIn {
    /** A router that knows only itself has yet to hear from its IGP, or no longer does. */
    private static final int LEAST_ROUTERS = 2;

    private final RouteTable table = new RouteTable();
    /** The regions whose exporter has gone or has just come, each with the routes that stand for it meanwhile. */
    private final Map<Region, List<Route>> unfinished = new HashMap<>();
    /** The regions that this burst has left without a route, and who exported the last. */
    private final Map<Region, Integer> emptied = new HashMap<>();
    private final InetAddress peer;
    private final Supplier<BgpSettings.Intake> settings;
    private final TableListener listener;
    private final SessionTimer quiet;
    private final Burst burst;
    private boolean awaitsEndOfRib;
    private boolean synchronised;
    private boolean regionsChanged;
    private boolean grew;
    private int routersHandedOn;

    AdjRibIn(InetAddress peer, EventExecutor executor, Supplier<BgpSettings.Intake> settings, boolean endOfRibPromised,
            TableListener listener) {
        this.peer = peer;
        this.settings = settings;
        this.listener = listener;
        awaitsEndOfRib = endOfRibPromised;
        quiet = new SessionTimer(executor, this::allTold);
        burst = new Burst(executor, this::handOn);
    }

    /** False if the table would grow past its limit. */
    boolean take(BgpMessage.Update update) {
        update.withdrawn().forEach(nlri -> table.remove(nlri).ifPresent(this::withdrawn));
        for (Route route : update.announced()) {
            if (table.size() >= settings.get().maxRoutes() && table.get(route.nlri().key()).isEmpty()) {
                return false;
            }
            announce(route, update.exporter());
        }
        if (synchronised && !update.withdrawn().isEmpty()) {
            noticeLostSources();
        }
        if (update.endOfRib() && !synchronised) {
            allTold();
        }
        return true;
    }

    private void withdrawn(RouteTable.Entry old) {
        var region = old.route().nlri().region();
        if (isFollowed(region)) {
            burst.withdrawn(old.route());
            if (!table.hasRoutesIn(region)) {
                emptied.put(region, old.exporter());
            }
        }
    }

    private void announce(Route route, int exporter) {
        var region = route.nlri().region();
        if (isFollowed(region) && emptied.remove(region) == null && !table.hasRoutesIn(region)
                && exporter != RouteTable.THE_PEER && !table.hasRoutesFrom(exporter)) {
            // A reflector passes on no End-of-RIB of a client that comes late.
            unfinished.put(region, List.of());
        }
        var old = table.put(new RouteTable.Entry(route, exporter)).map(RouteTable.Entry::route);
        if (!isFollowed(region)) {
            grew |= old.isEmpty();
        } else if (!old.equals(Optional.of(route))) {
            burst.announced(route.nlri(), old);
        }
    }

    private boolean isFollowed(Region region) {
        return synchronised && !unfinished.containsKey(region);
    }

    /** At once, since the source may be back and half told before the burst is over. */
    private void noticeLostSources() {
        if (table.size() == 0 || table.routers() < LEAST_ROUTERS && routersHandedOn > LEAST_ROUTERS) {
            lose();
            grew = true;
            return;
        }
        // An exporter that still tells of another region has really lost this one.
        var orphans = Maps.filterValues(emptied, exporter -> !table.hasRoutesFrom(exporter));
        orphans.keySet().forEach(region -> unfinished.put(region, burst.undo(region)));
        regionsChanged |= !orphans.isEmpty();
        orphans.clear();
    }

    /** All that has come so far is taken. Only new routes put off the quiet time, which a busy network never has. */
    void paused() {
        var intake = settings.get();
        if (grew) {
            quiet.set(awaitsEndOfRib ? intake.waitTime() : intake.quietTime());
        }
        grew = false;
        if (regionsChanged || !burst.isEmpty()) {
            burst.pausing(intake.burstTime());
        }
    }

    /** While the peer is not read, its silence says nothing. */
    void throttled() {
        grew |= quiet.isRunning();
        quiet.cancel();
        burst.throttled();
    }

    private void allTold() {
        quiet.cancel();
        grew = false;
        awaitsEndOfRib = false;
        if (synchronised) {
            regionsChanged |= unfinished.keySet().removeAll(table.routes().map(Route::nlri)
                .filter(nlri -> nlri.subject() instanceof Nlri.OfLink).map(Nlri::region).collect(Collectors.toSet()));
        } else if (table.routers() >= LEAST_ROUTERS) {
            synchronised = true;
            regionsChanged = true;
        }
        if (burst.isEmpty()) {
            handOn();
        }
    }

    private void handOn() {
        var touched = burst.end();
        if (regionsChanged) {
            listener.synchronised(peer, Stream.concat(table.routes().filter(route -> isFollowed(route.nlri().region())),
                unfinished.values().stream().flatMap(List::stream)).toList(),
                Set.copyOf(Maps.filterValues(unfinished, kept -> !kept.isEmpty()).keySet()));
        } else if (!touched.isEmpty()) {
            listener.changed(peer, touched.stream().flatMap(nlri -> table.get(nlri.key()).stream()).toList(),
                touched.stream().filter(nlri -> table.get(nlri.key()).isEmpty()).toList());
        }
        regionsChanged = false;
        emptied.clear();
        routersHandedOn = table.routers();
    }

    private void lose() {
        burst.end();
        unfinished.clear();
        emptied.clear();
        regionsChanged = false;
        synchronised = false;
        listener.lost(peer);
    }

    /** The session has ended. The failure that ended it may be in the last burst, but a landslide is half a story. */
    void close() {
        quiet.cancel();
        if (synchronised) {
            if (!burst.isLandslide()) {
                handOn();
            }
            lose();
        }
    }

    boolean hasTooFewRouters() {
        return table.routers() < LEAST_ROUTERS;
    }

    PeerStatus.Routes size() {
        return table.counts();
    }
}
