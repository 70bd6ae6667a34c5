/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.Lists;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.path.ledger.Ledger;
import org.circuitpce.impl.ted.LinkRef;

/**
 * The bandwidth that held paths do not account for, summed by router and link and stored, so that after a restart or
 * a takeover the first router to come back does not get what the others have.
 */
public final class RecoveryReservations {
    private static final Duration SAVE_DELAY = Duration.ofSeconds(1);

    private final Map<InetAddress, Map<String, Long>> sums = new HashMap<>();
    private final Map<InetAddress, Map<String, Long>> reserved = new HashMap<>();
    private final Set<InetAddress> unsaved = new HashSet<>();
    private final Timers timers;
    private final HeldPathStore store;
    private final Ledger ledger;
    private boolean urgent;

    RecoveryReservations(Timers timers, HeldPathStore store, Ledger ledger,
            Map<InetAddress, Map<String, Long>> stored) {
        this.timers = timers;
        this.store = store;
        this.ledger = ledger;
        stored.forEach(this::reserve);
    }

    /** Last in rank, since the router's reports count beside it until its sync is over. */
    private void reserve(InetAddress pcc, Map<String, Long> links) {
        reserved.put(pcc, links);
        ledger.book(new Reservation(pcc), Ledger.Booking.of(links, Integer.MAX_VALUE));
    }

    /** A first booking may wait. A later one may stand in for a record that has just been dropped or cut. */
    void put(Lsp lsp, Ledger.Booking booking, boolean wasBooked) {
        var beyond = lsp.held().stored().filter(stored -> !stored.tornDown())
            .map(stored -> booking.less(Lists.transform(stored.links(), LinkRef::id), stored.bandwidth()))
            .orElse(booking);
        var old = lsp.share();
        var share = beyond.links().isEmpty() ? Optional.<Lsp.Share>empty()
            : Optional.of(new Lsp.Share(lsp.key().pcc(), beyond));
        if (!share.equals(old)) {
            old.ifPresent(part -> add(part, -1));
            share.ifPresent(part -> add(part, 1));
            lsp.setShare(share);
            urgent |= wasBooked && share.isPresent();
        }
    }

    private void add(Lsp.Share share, int sign) {
        var sum = sums.computeIfAbsent(share.pcc(), pcc -> new HashMap<>());
        share.booking().links().forEach(link ->
            sum.merge(link, sign * share.booking().on(link), (old, more) -> old + more == 0 ? null : old + more));
        sums.remove(share.pcc(), Map.of());
        changed(share.pcc());
    }

    public Set<InetAddress> routers() {
        return Set.copyOf(reserved.keySet());
    }

    /** The routers that have yet to come back, and had such bandwidth on one of these links. */
    public Stream<InetAddress> routersOn(Set<String> links) {
        return reserved.entrySet().stream().filter(router -> !Collections.disjoint(links, router.getValue().keySet()))
            .map(Map.Entry::getKey);
    }

    /** For what-if, which has these amounts booked already. */
    void learnFrom(RecoveryReservations real) {
        reserved.putAll(real.reserved);
    }

    void rename(UnaryOperator<String> newId) {
        Map.copyOf(reserved).forEach((pcc, links) -> {
            var renamed = links.entrySet().stream()
                .collect(Collectors.toMap(link -> newId.apply(link.getKey()), Map.Entry::getValue, Long::sum));
            if (!renamed.equals(links)) {
                reserve(pcc, renamed);
                store.saveBooking(pcc, renamed);
            }
        });
    }

    public void release(InetAddress pcc) {
        if (reserved.remove(pcc) != null) {
            ledger.book(new Reservation(pcc), Ledger.Booking.NONE);
            changed(pcc);
        }
    }

    private void changed(InetAddress pcc) {
        if (unsaved.isEmpty()) {
            timers.after(SAVE_DELAY, this::save);
        }
        unsaved.add(pcc);
    }

    boolean isUrgent() {
        return urgent;
    }

    void save() {
        urgent = false;
        unsaved.stream().filter(pcc -> !reserved.containsKey(pcc))
            .forEach(pcc -> store.saveBooking(pcc, Map.copyOf(sums.getOrDefault(pcc, Map.of()))));
        unsaved.clear();
    }

    private record Reservation(InetAddress pcc) implements Ledger.Booker {
    }
}
