/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.ledger;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/**
 * The bandwidth booked on each link. Routers can report more than fits and links can shrink, so a link may be
 * overbooked; then the bookings that rank lowest, and of those the newest, are the ones in excess. The links across
 * a LAN that leave by one port share its bandwidth.
 */
public final class Ledger {
    private final Map<String, Account> accounts = new HashMap<>();
    /** By each of the links that share it. */
    private final Map<String, Port> ports = new HashMap<>();
    private final Set<Booker> affected = new LinkedHashSet<>();
    private final Multiset<Booker> inExcess = HashMultiset.create();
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
        if (!ports.isEmpty()) {
            Stream.concat(old.links().stream(), booking.links().stream()).map(ports::get).filter(Objects::nonNull)
                .forEach(port -> port.book(booker, booking));
        }
    }

    public Booking bookingOf(Booker booker) {
        return bookings.getOrDefault(booker, Booking.NONE);
    }

    /** Whether an overbooked link has no room for the booker. */
    public boolean isInExcess(Booker booker) {
        return inExcess.contains(booker);
    }

    public long bookedBy(Booker booker, String link) {
        var account = accounts.get(link);
        return account != null && account.bookers.contains(booker) ? bookings.get(booker).on(link) : 0;
    }

    /** Notes that a link's capacity or its port may have changed. */
    public void recheck(String link, TeTopology topology) {
        unsettled.put(link, true);
        var old = ports.get(link);
        var sharing = onPortOf(link, topology);
        if (sharing.equals(old == null ? List.of() : old.links)) {
            return;
        }
        var dissolved = Stream.concat(Stream.of(link), sharing.stream()).map(ports::get)
            .filter(Objects::nonNull).distinct().toList();
        dissolved.forEach(port -> port.links.forEach(ports::remove));
        dissolved.forEach(port -> setExcess(port, Set.of()));
        if (!sharing.isEmpty()) {
            var port = new Port(sharing);
            sharing.forEach(each -> ports.put(each, port));
            // In this order, bookings keep their turn.
            Stream.concat(dissolved.stream(), sharing.stream().map(accounts::get).filter(Objects::nonNull))
                .flatMap(account -> account.bookers.stream()).forEach(booker -> port.book(booker, bookingOf(booker)));
        }
        Stream.concat(sharing.stream(), dissolved.stream().flatMap(port -> port.links.stream())).toList()
            .forEach(each -> recheck(each, topology));
    }

    /** Empty unless it is on a LAN. What is held on a link that is gone still takes its share; those come last. */
    private static List<String> onPortOf(String link, TeTopology topology) {
        var absent = topology.names().absentOnPorts();
        int index = topology.linkNamed(Iterables.getFirst(absent.inverse().get(link), link));
        if (index == TeTopology.NONE || topology.link(index).sr().igp().lanPort().isEmpty()) {
            return List.of();
        }
        var present = topology.sharingPortWith(topology.link(index)).map(TeLink::id).toList();
        return Stream.concat(present.stream(), present.stream().flatMap(each -> absent.get(each).stream())).toList();
    }

    /** That of its port, if it shares one. */
    private Account accountOf(TeLink link) {
        var port = ports.isEmpty() ? null : ports.get(link.id());
        return port != null ? port : accounts.get(link.id());
    }

    private long amount(Account account, String link, Booker booker) {
        return !account.bookers.contains(booker) ? 0 : account instanceof Port port ? port.amounts.get(booker)
            : bookings.get(booker).on(link);
    }

    public long booked(String link) {
        var account = accounts.get(link);
        return account == null ? 0 : account.total;
    }

    public Map<String, Long> totals() {
        return Map.copyOf(Maps.transformValues(accounts, account -> account.total));
    }

    public Set<String> linksOnPorts() {
        return Collections.unmodifiableSet(ports.keySet());
    }

    /** What each link has booked besides these bookings. One that is overbooked counts as just full. */
    public Map<String, Long> bookedByOthers(TeTopology topology, Iterable<? extends Booker> bookers) {
        var others = new HashMap<String, Long>();
        accounts.keySet().stream().mapToInt(topology::linkNamed).filter(link -> link != TeTopology.NONE)
            .mapToObj(topology::link)
            .forEach(link -> others.put(link.id(), Math.min(booked(link.id()), link.bandwidth())));
        for (Booker booker : bookers) {
            var booking = bookings.getOrDefault(booker, Booking.NONE);
            booking.links().stream().filter(link -> !accounts.get(link).excess.contains(booker)).forEach(link ->
                others.computeIfPresent(link, (id, total) -> Math.max(0, total - booking.on(link))));
        }
        return others;
    }

    /** Whether this much is left on the link, whoever asks. */
    public boolean isFree(TeLink link, long bandwidth) {
        var account = bandwidth == 0 ? null : accountOf(link);
        return (account == null ? 0 : account.total) + bandwidth <= link.bandwidth();
    }

    public boolean isOverbooked(TeLink link) {
        var account = accountOf(link);
        return account != null && account.total > link.bandwidth();
    }

    /** Whether the booker has this bandwidth on the link by right, or could book it there. */
    public boolean hasRoom(TeLink link, Booker booker, long bandwidth) {
        var account = bandwidth == 0 ? null : accountOf(link);
        if (account == null || account.total + bandwidth <= link.bandwidth()) {
            return bandwidth <= link.bandwidth();
        }
        long own = amount(account, link.id(), booker);
        return account.total - own + bandwidth <= link.bandwidth()
            || own >= bandwidth && !account.excess.contains(booker);
    }

    /** Works out who is in excess on the changed links. */
    public Settlement settle(TeTopology topology) {
        var roomier = new ArrayList<TeLink>();
        unsettled.forEach((id, gainedRoom) -> {
            var port = ports.get(id);
            int index = topology.linkNamed(port == null || topology.linkNamed(id) != TeTopology.NONE ? id
                : port.links.get(0));
            if (gainedRoom && index != TeTopology.NONE) {
                roomier.add(topology.link(index));
            }
            long capacity = index == TeTopology.NONE ? TeLink.UNLIMITED : topology.link(index).bandwidth();
            if (port != null) {
                setExcess(port, excessOf(id, port, capacity));
            }
            accounts.computeIfPresent(id, (key, account) -> {
                setExcess(account, port != null ? Set.of() : excessOf(id, account, capacity));
                return account.bookers.isEmpty() ? null : account;
            });
        });
        unsettled.clear();
        var settlement = new Settlement(ImmutableSet.copyOf(affected), roomier);
        affected.clear();
        return settlement;
    }

    private void setExcess(Account account, Set<Booker> excess) {
        if (!excess.isEmpty() || !account.excess.isEmpty()) {
            affected.addAll(Sets.symmetricDifference(excess, account.excess));
            account.excess.forEach(inExcess::remove);
            inExcess.addAll(excess);
            account.excess = excess;
        }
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
            long wanted = amount(account, link, booker);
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
        Booker NOBODY = new Booker() { };

        /** Whether it sends the same traffic over all its links, which then leaves by a port only once. */
        default boolean isOneFlow() {
            return false;
        }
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

    private static class Account {
        final Set<Booker> bookers = new LinkedHashSet<>();
        Set<Booker> excess = Set.of();
        long total;
    }

    private static final class Port extends Account {
        final Map<Booker, Long> amounts = new HashMap<>();
        final List<String> links;

        Port(List<String> links) {
            this.links = links;
        }

        void book(Booker booker, Booking booking) {
            long amount = links.stream().filter(booking.links()::contains).mapToLong(booking::on)
                .reduce(0, booker.isOneFlow() ? Math::max : Long::sum);
            long old = Objects.requireNonNullElse(amount == 0 ? amounts.remove(booker) : amounts.put(booker, amount),
                0L);
            total += amount - old;
            if (amount == 0 || amount > old) {
                bookers.remove(booker);
            }
            if (amount > 0) {
                bookers.add(booker);
            }
        }
    }
}
