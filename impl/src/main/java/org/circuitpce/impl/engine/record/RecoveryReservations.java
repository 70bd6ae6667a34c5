/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Longs;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.path.ledger.Ledger;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/**
 * The bandwidth that held paths do not account for, summed by router and link and stored, so that after a restart or
 * a takeover the first router to come back does not get what the others have.
 */
public final class RecoveryReservations {
    private static final Duration SAVE_DELAY = Duration.ofSeconds(1);

    private final Map<InetAddress, Map<String, Long>> sums = new HashMap<>();
    private final Map<InetAddress, Map<String, Long>> reserved = new HashMap<>();
    /** What was stored of the routers that are back, while a part of it is reserved for paths that are not resolved. */
    private final Map<InetAddress, Map<String, Long>> lingering = new HashMap<>();
    private final Set<InetAddress> unsettled = new HashSet<>();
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
            .map(stored -> booking.less(Lists.transform(stored.otherLinks().isEmpty() ? stored.links()
                : ImmutableList.copyOf(Iterables.concat(stored.links(), Iterables.concat(stored.otherLinks()))),
                LinkRef::id), stored.bandwidth()))
            .orElse(booking);
        if (lingering.containsKey(lsp.key().pcc())) {
            unsettled.add(lsp.key().pcc());
        }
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

    /** The router has reported all that it has, or is no longer waited for. */
    void accountedFor(InetAddress pcc) {
        if (reserved.containsKey(pcc)) {
            lingering.putIfAbsent(pcc, reserved.get(pcc));
            unsettled.add(pcc);
        }
    }

    /** Follows links that go by other keys now. Two of them may have turned out to be one. */
    public void upgrade(TeTopology topology) {
        UnaryOperator<Map<String, Long>> rekeyed = links -> links.entrySet().stream().collect(Collectors.toMap(
            link -> topology.presentLinkKey(link.getKey()), Map.Entry::getValue, Long::sum));
        lingering.replaceAll((pcc, links) -> rekeyed.apply(links));
        Map.copyOf(reserved).forEach((pcc, links) -> {
            var next = rekeyed.apply(links);
            if (!next.equals(links)) {
                reserve(pcc, next);
                changed(pcc);
            }
        });
    }

    boolean isSettled() {
        return unsettled.isEmpty();
    }

    /**
     * Frees what the routers that are back have booked again, or cannot be using.
     *
     * @param unresolved the bandwidth of a router's LSPs whose links are not known
     */
    void settle(ToLongFunction<InetAddress> unresolved) {
        for (InetAddress pcc : unsettled) {
            long most = unresolved.applyAsLong(pcc);
            var booked = sums.getOrDefault(pcc, Map.of());
            var left = Map.copyOf(Maps.filterValues(Maps.transformEntries(reserved.get(pcc), (link, amount) ->
                Longs.min(amount, most, lingering.get(pcc).get(link) - booked.getOrDefault(link, 0L))),
                    amount -> amount > 0));
            reserve(pcc, left);
            if (left.isEmpty()) {
                reserved.remove(pcc);
                lingering.remove(pcc);
            }
            changed(pcc);
        }
        unsettled.clear();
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
        for (InetAddress pcc : unsaved) {
            // What was stored for a router that is not wholly back stays, beside what it has added since.
            var links = new HashMap<>(sums.getOrDefault(pcc, Map.of()));
            reserved.getOrDefault(pcc, Map.of()).forEach((link, amount) ->
                links.merge(link, amount, lingering.containsKey(pcc) ? Long::sum : Math::max));
            store.saveBooking(pcc, links);
        }
        unsaved.clear();
    }

    private record Reservation(InetAddress pcc) implements Ledger.Booker {
    }
}
