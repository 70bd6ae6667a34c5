/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.ledger;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/**
 * The bandwidth booked on each link. Routers can report more than fits and links can shrink, so a link may be
 * overbooked; then the bookings that rank lowest, and of those the newest, are the ones in excess.
 */
public final class Ledger {
    private final Map<String, Account> accounts = new HashMap<>();
    private final Map<Booker, Booking> bookings = new HashMap<>();
    /** Each link changed since the last {@link #settle}, and whether it may have gained room. */
    private final Map<String, Boolean> unsettled = new LinkedHashMap<>();

    /** Replaces a booking. */
    public void book(Booker booker, Booking booking) {
        var old = bookingOf(booker);
        if (booking.equals(old)) {
            return;
        }
        int same = booking.bandwidth == old.bandwidth && booking.rank == old.rank && booking.others.equals(old.others)
            ? LinkLists.commonStart(old.links, booking.links) : 0;
        var rest = booking.links().subList(same, booking.links().size());
        for (String link : old.links().subList(same, old.links().size())) {
            var account = accounts.get(link);
            boolean stays = rest.contains(link);
            account.total -= old.on(link);
            // A booking that grows goes to the back of the queue.
            if (!stays || booking.on(link) > old.on(link)) {
                account.bookers.remove(booker);
            }
            unsettled.merge(link, !stays || booking.on(link) < old.on(link), Boolean::logicalOr);
        }
        for (String link : rest) {
            var account = accounts.computeIfAbsent(link, id -> new Account());
            account.total += booking.on(link);
            account.bookers.add(booker);
            unsettled.putIfAbsent(link, false);
        }
        bookings.compute(booker, (key, previous) -> booking.links().isEmpty() ? null : booking);
    }

    public Booking bookingOf(Booker booker) {
        return bookings.getOrDefault(booker, Booking.NONE);
    }

    /** Gives a link's bookings its new id, so that they keep their order. */
    public void rename(String link, String newId) {
        if (accounts.containsKey(link) && !accounts.containsKey(newId)) {
            accounts.put(newId, accounts.remove(link));
            accounts.get(newId).bookers.forEach(booker ->
                bookings.put(booker, bookings.get(booker).renamed(link, newId)));
        }
    }

    public long bookedBy(Booker booker, String link) {
        var account = accounts.get(link);
        return account != null && account.bookers.contains(booker) ? bookings.get(booker).on(link) : 0;
    }

    /** Notes that a link's capacity may have changed. */
    public void recheck(String link) {
        unsettled.put(link, true);
    }

    public long booked(String link) {
        var account = accounts.get(link);
        return account == null ? 0 : account.total;
    }

    public Map<String, Long> totals() {
        return Map.copyOf(Maps.transformValues(accounts, account -> account.total));
    }

    /** What each link has booked besides these bookings. One that is overbooked counts as just full. */
    public Map<String, Long> bookedByOthers(TeTopology topology, Iterable<? extends Booker> bookers) {
        var others = new HashMap<String, Long>();
        topology.links().forEach(link -> others.put(link.id(), Math.min(booked(link.id()), link.bandwidth())));
        for (Booker booker : bookers) {
            var booking = bookings.getOrDefault(booker, Booking.NONE);
            booking.links().stream().filter(link -> !accounts.get(link).excess.contains(booker)).forEach(link ->
                others.computeIfPresent(link, (id, total) -> Math.max(0, total - booking.on(link))));
        }
        return others;
    }

    /** Whether this much is left on the link, whoever asks. */
    public boolean isFree(TeLink link, long bandwidth) {
        return bandwidth == 0 || booked(link.id()) + bandwidth <= link.bandwidth();
    }

    /** Whether the booker has this bandwidth on the link by right, or could book it there. */
    public boolean hasRoom(TeLink link, Booker booker, long bandwidth) {
        var account = bandwidth == 0 ? null : accounts.get(link.id());
        if (account == null || account.total + bandwidth <= link.bandwidth()) {
            return bandwidth <= link.bandwidth();
        }
        long own = account.bookers.contains(booker) ? bookings.get(booker).on(link.id()) : 0;
        return account.total - own + bandwidth <= link.bandwidth()
            || own >= bandwidth && !account.excess.contains(booker);
    }

    /** Works out who is in excess on the changed links. */
    public Settlement settle(TeTopology topology) {
        var affected = new LinkedHashSet<Booker>();
        var roomier = new ArrayList<TeLink>();
        unsettled.forEach((id, gainedRoom) -> {
            int index = topology.linkNamed(id);
            if (gainedRoom && index != TeTopology.NONE) {
                roomier.add(topology.link(index));
            }
            accounts.computeIfPresent(id, (key, account) -> {
                var excess = excessOf(id, account, index == TeTopology.NONE ? TeLink.UNLIMITED
                    : topology.link(index).bandwidth());
                affected.addAll(Sets.symmetricDifference(excess, account.excess));
                account.excess = excess;
                return account.bookers.isEmpty() ? null : account;
            });
        });
        unsettled.clear();
        return new Settlement(affected, roomier);
    }

    public boolean isSettled() {
        return unsettled.isEmpty();
    }

    private Set<Booker> excessOf(String link, Account account, long capacity) {
        if (account.total <= capacity) {
            return Set.of();
        }
        var ranked = new ArrayList<>(account.bookers);
        ranked.sort(Comparator.comparingInt(booker -> bookings.get(booker).rank()));
        var excess = new LinkedHashSet<Booker>();
        long left = capacity;
        for (Booker booker : ranked) {
            long wanted = bookings.get(booker).on(link);
            if (wanted <= left) {
                left -= wanted;
            } else {
                excess.add(booker);
            }
        }
        return excess;
    }

    /** What can hold bandwidth. */
    public interface Booker {
        Booker NOBODY = new Booker() {
        };
    }

    /**
     * What the changes since the last settlement came to.
     *
     * @param affected those that went into excess or came out of it
     */
    public record Settlement(Set<Booker> affected, List<TeLink> roomier) {
    }

    /**
     * Bandwidth on some links.
     *
     * @param links distinct ids
     * @param others the links that have another amount than the rest
     * @param rank a lower one keeps its bandwidth
     */
    public record Booking(List<String> links, long bandwidth, Map<String, Long> others, int rank) {
        public static final Booking NONE = new Booking(List.of(), 0, Map.of(), 0);

        public static Booking of(Map<String, Long> amounts, int rank) {
            var links = new ArrayList<String>(amounts.size());
            amounts.forEach((link, amount) -> {
                if (amount > 0) {
                    links.add(link);
                }
            });
            if (links.isEmpty()) {
                return NONE;
            }
            long usual = amounts.get(links.get(0));
            Predicate<Long> unusual = amount -> amount > 0 && amount != usual;
            return new Booking(List.copyOf(links), usual, Iterables.any(amounts.values(), unusual::test)
                ? Map.copyOf(Maps.filterValues(amounts, unusual::test)) : Map.of(), rank);
        }

        /** Only for one of its links. */
        public long on(String link) {
            return others.getOrDefault(link, bandwidth);
        }

        Booking renamed(String link, String newId) {
            var amounts = new LinkedHashMap<String, Long>();
            links.forEach(each -> amounts.put(each.equals(link) ? newId : each, on(each)));
            return of(amounts, rank);
        }

        /** What is left if this much is taken off these links. */
        public Booking less(List<String> taken, long amount) {
            if (others.isEmpty() && bandwidth <= amount && links.equals(taken)) {
                return NONE;
            }
            var lessened = new HashSet<>(taken);
            var left = new LinkedHashMap<String, Long>();
            links.forEach(link -> left.put(link, on(link) - (lessened.contains(link) ? amount : 0)));
            return of(left, rank);
        }
    }

    private static final class Account {
        final Set<Booker> bookers = new LinkedHashSet<>();
        Set<Booker> excess = Set.of();
        long total;
    }
}
