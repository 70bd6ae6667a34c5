/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Which addresses are those of routers that the PCE knows, and who was turned away. Any thread may use it. */
public final class Callers {
    static final int MAX_LISTED = 100;
    static final Duration MEMORY = Duration.ofHours(1);

    private final Predicate<InetAddress> known;
    private final Consumer<List<TurnedAway>> listener;
    /** The one that called last is last. */
    private final Map<InetAddress, TurnedAway> turnedAway = new LinkedHashMap<>();
    private boolean changed;

    public Callers(Predicate<InetAddress> known, Consumer<List<TurnedAway>> listener) {
        this.known = known;
        this.listener = listener;
    }

    /** For a server that has no network to go by, and nobody to show its list to. */
    public static Callers ofThisHost() {
        return new Callers(address -> false, list -> { });
    }

    boolean knows(InetAddress address) {
        return address.isLoopbackAddress() || known.test(address);
    }

    synchronized void refused(InetAddress address, String reason, Instant now) {
        var before = turnedAway.remove(address);
        turnedAway.put(address, new TurnedAway(address, reason, before == null ? 1 : before.attempts() + 1, now));
        if (turnedAway.size() > MAX_LISTED) {
            turnedAway.remove(turnedAway.keySet().iterator().next());
        }
        changed = true;
    }

    synchronized void admitted(InetAddress address) {
        changed |= turnedAway.remove(address) != null;
    }

    synchronized void forgetRefusals() {
        changed |= !turnedAway.isEmpty();
        turnedAway.clear();
    }

    /** Hands the list on if it has changed. It is called by the clock, so that a flood causes no flood of writes. */
    synchronized void publish(Instant now) {
        changed |= turnedAway.values().removeIf(caller -> caller.lastAttempt().plus(MEMORY).isBefore(now));
        if (changed) {
            changed = false;
            listener.accept(List.copyOf(turnedAway.values()));
        }
    }

    /** An address that was refused, and why it last was. */
    public record TurnedAway(InetAddress address, String reason, long attempts, Instant lastAttempt) {
    }
}
