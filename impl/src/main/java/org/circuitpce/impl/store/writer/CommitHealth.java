/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import com.google.common.base.Ticker;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether the PCE can commit. One of the writer's threads keeps it, and any thread may ask. */
public final class CommitHealth {
    /** A snapshot, a collection of the heap or someone's large write may hold a commit up for less than this. */
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(CommitHealth.class);

    private final String consequence;
    private final Ticker ticker;
    private final Runnable whenChanged;

    private volatile Optional<Trouble> failing = Optional.empty();
    private volatile Optional<Trouble> waiting = Optional.empty();
    private volatile Optional<String> reported = Optional.empty();

    CommitHealth(String consequence, Ticker ticker, Runnable whenChanged) {
        this.consequence = consequence;
        this.ticker = ticker;
        this.whenChanged = whenChanged;
    }

    void began() {
        waiting = Optional.of(new Trouble("the datastore does not answer", ticker.read()));
    }

    void ended() {
        waiting = Optional.empty();
    }

    /** True for the first of a series. */
    boolean failed(String cause) {
        var earlier = failing;
        failing = Optional.of(new Trouble(cause, earlier.or(() -> waiting).map(Trouble::since).orElse(ticker.read())));
        return earlier.isEmpty();
    }

    void recovered() {
        ended();
        failing = Optional.empty();
    }

    Optional<String> problem() {
        return failing.or(() -> waiting).filter(trouble -> ticker.read() - trouble.since() >= PATIENCE.toNanos())
            .map(trouble -> "The PCE cannot commit, and so " + consequence + ": " + trouble.cause());
    }

    /** Logs and passes on what has changed since the last call. */
    void report() {
        var now = problem();
        if (!now.equals(reported)) {
            if (now.isEmpty()) {
                LOG.info("The PCE can commit again");
            } else if (reported.isEmpty()) {
                LOG.error("Datastore: {}", now.orElseThrow());
            }
            reported = now;
            whenChanged.run();
        }
    }

    private record Trouble(String cause, long since) {
    }
}
