/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;

/**
 * Gives each router's events their turn, in order, so that one that floods or asks for hard paths holds the others
 * up for no more than a turn.
 */
final class Inboxes {
    private static final long TURN_NANOS = Duration.ofMillis(2).toNanos();

    private final Map<InetAddress, Queue<Runnable>> queues = new HashMap<>();
    private final Executor engine;

    Inboxes(Executor engine) {
        this.engine = engine;
    }

    synchronized void add(InetAddress router, Runnable event) {
        queues.computeIfAbsent(router, key -> {
            engine.execute(() -> takeTurn(router));
            return new ArrayDeque<>();
        }).add(event);
    }

    private void takeTurn(InetAddress router) {
        long began = System.nanoTime();
        for (var event = next(router); event != null; event = next(router)) {
            event.run();
            if (System.nanoTime() - began > TURN_NANOS) {
                engine.execute(() -> takeTurn(router));
                return;
            }
        }
    }

    private synchronized Runnable next(InetAddress router) {
        var event = queues.get(router).poll();
        if (event == null) {
            queues.remove(router);
        }
        return event;
    }
}
