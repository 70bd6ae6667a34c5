/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.Maps;
import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.Region;
import org.circuitpce.impl.bgpls.linkstate.Route;

/** The changes to a table since it was last handed on, and when they are over. */
final class Burst {
    private static final Duration LONGEST = Duration.ofSeconds(1);
    /** So many withdrawals may be the start of a whole table's, and are followed for as long as they keep coming. */
    private static final int LANDSLIDE = 200;
    private static final Duration LANDSLIDE_ROUND = Duration.ofSeconds(2);
    private static final int MAX_LANDSLIDE_ROUNDS = 15;

    private final Runnable whenOver;
    private final SessionTimer pause;
    private final SessionTimer limit;
    private Map<String, Change> changes = new HashMap<>();
    /** Since the burst or its last round began. */
    private int withdrawals;
    private int rounds;

    Burst(EventExecutor executor, Runnable whenOver) {
        this.whenOver = whenOver;
        pause = new SessionTimer(executor, this::due);
        limit = new SessionTimer(executor, this::due);
    }

    void announced(Nlri nlri, Optional<Route> before) {
        changes.putIfAbsent(nlri.key(), new Change(nlri, before));
    }

    void withdrawn(Route before) {
        announced(before.nlri(), Optional.of(before));
        withdrawals++;
    }

    /** Takes the changes in a region out, and returns the routes that were there before them. */
    List<Route> undo(Region region) {
        var inRegion = Maps.filterValues(changes, change -> change.nlri().region().equals(region));
        var before = inRegion.values().stream().flatMap(change -> change.before().stream()).toList();
        inRegion.clear();
        return before;
    }

    /** It is over unless more comes within this time. */
    void pausing(Duration time) {
        if (rounds == 0) {
            pause.set(time);
            limit.setUnlessRunning(LONGEST);
        }
    }

    /** While the peer is not read, its silence says nothing. */
    void throttled() {
        pause.cancel();
    }

    private void due() {
        pause.cancel();
        if (withdrawals >= LANDSLIDE && rounds++ < MAX_LANDSLIDE_ROUNDS) {
            withdrawals = 0;
            limit.set(LANDSLIDE_ROUND);
        } else {
            whenOver.run();
        }
    }

    boolean isEmpty() {
        return changes.isEmpty();
    }

    boolean isLandslide() {
        return rounds > 0 || withdrawals >= LANDSLIDE;
    }

    /** Ends it, and returns what it touched. */
    List<Nlri> end() {
        final var touched = changes.values().stream().map(Change::nlri).toList();
        // A map that is cleared keeps its size, and every later burst would cost that.
        changes = new HashMap<>();
        withdrawals = 0;
        rounds = 0;
        pause.cancel();
        limit.cancel();
        return touched;
    }

    private record Change(Nlri nlri, Optional<Route> before) {
    }
}
