/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitpce.impl.bgpls.linkstate.Route;

/** The changes to a table since it was last handed on, and when they are over. */
final class Burst {
    private static final Duration LONGEST = Duration.ofSeconds(1);
    /** So many withdrawals may be the start of a whole table's, and are followed for as long as they keep coming. */
    private static final int MASS_WITHDRAWAL = 200;
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final int MAX_ROUNDS = 15;

    private final Runnable whenOver;
    private final SessionTimer pause;
    private final SessionTimer limit;
    private Map<String, Route> touched = new HashMap<>();
    private ListMultimap<Integer, Route> withdrawnByExporter = ArrayListMultimap.create();
    /** Since the burst or its last round began. */
    private int withdrawals;
    private int rounds;

    Burst(EventExecutor executor, Runnable whenOver) {
        this.whenOver = whenOver;
        pause = new SessionTimer(executor, this::due);
        limit = new SessionTimer(executor, this::due);
    }

    void touch(Route route) {
        touched.put(route.nlri().key(), route);
    }

    void withdrawn(Route route, int exporter) {
        touch(route);
        withdrawnByExporter.put(exporter, route);
        withdrawals++;
    }

    boolean hasWithdrawalsOnlyOf(int exporter) {
        return withdrawnByExporter.keySet().equals(Set.of(exporter));
    }

    /** They stay touched. */
    List<Route> takeWithdrawalsOf(int exporter) {
        return withdrawnByExporter.removeAll(exporter);
    }

    List<Route> touched() {
        return List.copyOf(touched.values());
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
        if (withdrawals >= MASS_WITHDRAWAL && rounds++ < MAX_ROUNDS) {
            withdrawals = 0;
            limit.set(ROUND);
        } else {
            whenOver.run();
        }
    }

    boolean isEmpty() {
        return touched.isEmpty();
    }

    boolean isMassWithdrawal() {
        return rounds > 0 || withdrawals >= MASS_WITHDRAWAL;
    }

    void end() {
        // A map that is cleared keeps its size, and every later burst would cost that.
        touched = new HashMap<>();
        withdrawnByExporter = ArrayListMultimap.create();
        withdrawals = 0;
        rounds = 0;
        pause.cancel();
        limit.cancel();
    }
}
