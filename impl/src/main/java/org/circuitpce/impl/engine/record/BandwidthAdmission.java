/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.net.InetAddress;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.ledger.Ledger;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.TopologyChange;

/**
 * The one place that books. An LSP has, on each link, the most that its router is using there or may yet begin to:
 * for an instance, for a request that is not concluded, or for the path that is held for it.
 */
public final class BandwidthAdmission {
    /** Bandwidth that an edit adds takes room from nobody. */
    private static final int GROWING = 3;

    private final Ledger ledger = new Ledger();
    private final Map<Lsp, Claim> reservations = new HashMap<>();
    private final SetMultimap<InetAddress, Lsp> keptInSync = LinkedHashMultimap.create();
    private final RecoveryReservations recovery;
    private final Ted ted;
    private final PccTable pccs;
    private final LspTable lsps;
    private final WorkQueue work;

    public BandwidthAdmission(Timers timers, HeldPathStore store, Ted ted, PccTable pccs, LspTable lsps,
            WorkQueue work, Map<InetAddress, Map<String, Long>> recovered) {
        this.ted = ted;
        this.pccs = pccs;
        this.lsps = lsps;
        this.work = work;
        recovery = new RecoveryReservations(timers, store, ledger, recovered);
    }

    public RecoveryReservations recovery() {
        return recovery;
    }

    /** Books what the LSP claims now, and returns the ids of those links, also if it has no bandwidth. */
    public List<String> book(Lsp lsp) {
        var amounts = new LinkedHashMap<String, Long>();
        claims(lsp, (links, bandwidth) -> links.forEach(link -> amounts.merge(link.id(), bandwidth, Math::max)));
        if (lsp.standsIn()) {
            amounts.replaceAll((link, amount) -> Math.max(0, amount - lsp.sharers().stream()
                .mapToLong(other -> ledger.bookedBy(other, link)).max().orElse(0)));
        }
        if (lsp.isLive() && !lsp.session().hasReached(PccSession.Stage.FINISHED)) {
            keepUntilSynchronised(lsp, amounts);
        }
        int mobility = lsp.isGrowing() ? GROWING
            : lsp.mobility();
        var booking = Ledger.Booking.of(amounts, mobility * Lsp.PRIORITIES + lsp.priority(Lspa::holdingPriority));
        recovery.put(lsp, booking, !ledger.bookingOf(lsp).links().isEmpty());
        ledger.book(lsp, booking);
        if (!lsp.standsIn()) {
            // What it gives up, one that stands in for it may be using.
            lsp.sharers().forEach(this::book);
        }
        return booking.links().size() == amounts.size() ? booking.links() : List.copyOf(amounts.keySet());
    }

    /** The rest of a sync may yet name the instance for which more was booked. */
    private void keepUntilSynchronised(Lsp lsp, Map<String, Long> amounts) {
        var old = ledger.bookingOf(lsp);
        old.links().stream().filter(link -> old.on(link) > amounts.getOrDefault(link, 0L)).forEach(link -> {
            amounts.put(link, old.on(link));
            keptInSync.put(lsp.key().pcc(), lsp);
        });
    }

    /** A router has synchronised, or is no longer waited for. */
    public void accountedFor(InetAddress pcc) {
        recovery.accountedFor(pcc);
        keptInSync.removeAll(pcc).forEach(work::add);
    }

    private void claims(Lsp lsp, BiConsumer<List<LinkRef>, Long> claim) {
        long ordered = lsp.constraints().bandwidth();
        var held = lsp.held().placement().filter(any -> !lsp.isTornDown()).map(Placement::links);
        if (lsp.isReported() ? !isBookedByItsHeadEnd(lsp) : mayStillExist(lsp)) {
            long taken = lsp.takenBandwidth();
            // What an edit adds is not needed on links that the LSP is about to leave.
            boolean stays = lsp.inFlight().pending().filter(SrpRequest::moves).isEmpty();
            lsp.lastReported().ifPresent(last -> last.instances().stream()
                .filter(instance -> !lsp.isTornDown() || !lsp.inFlight().isReleased(instance))
                .forEach(instance -> {
                    long has = Math.max(instance.bandwidth(), taken);
                    claim.accept(instance.whereabouts(), has);
                    if (stays && instance == last.current() && ordered > has) {
                        claim.accept(lsp.isOwned() ? withRoom(lsp, instance.links()) : instance.whereabouts(),
                            ordered);
                    }
                    // Whatever its weight, a list carries all once the others have failed.
                    instance.furtherLinks().forEach(links -> claim.accept(links, instance.bandwidth()));
                }));
            lsp.held().stored().ifPresent(stored -> stored.otherLinks().forEach(links -> claim.accept(links,
                stored.bandwidth())));
            // Held links stay reserved while the LSP is without them, but are not taken from others.
            boolean givenUp = lsp.isReported() && lsp.inFlight().pending()
                .filter(request -> request.moves() && request.update().trigger().isAutomatic()).isPresent();
            held.filter(links -> !lsp.hasPath() && !givenUp && (!lsp.isReported() || links.stream()
                    .mapToInt(ted.topology()::indexOf).allMatch(link -> link == TeTopology.NONE
                        || ledger.hasRoom(ted.topology().link(link), lsp, Math.max(ordered, taken)))))
                .ifPresent(links -> claim.accept(links, Math.max(ordered, taken)));
        } else if (lsp.isWanted()) {
            held.ifPresent(links -> claim.accept(links, ordered));
        }
        lsp.inFlight().open().forEach(request -> claim.accept(request.update().links(), request.bandwidth()));
        Optional.ofNullable(reservations.get(lsp)).ifPresent(kept -> claim.accept(kept.links(), kept.bandwidth()));
    }

    /** What an edit adds has not been signalled, and so is not booked where it does not fit. */
    private List<LinkRef> withRoom(Lsp lsp, List<LinkRef> links) {
        var topology = ted.topology();
        var sharers = lsp.sharers();
        return links.stream().filter(link -> topology.indexOf(link) == TeTopology.NONE
            || hasRoom(topology.link(topology.indexOf(link)), lsp, sharers, lsp.constraints().bandwidth())).toList();
    }

    /** The far end of a bidirectional pair may report the other direction too (RFC 9059, section 3.1). */
    private boolean isBookedByItsHeadEnd(Lsp lsp) {
        return lsp.pairing().flatMap(pair -> lsp.source().filter(head -> !ted.areOneNode(head, lsp.key().pcc()))
            .filter(head -> lsps.group(pair.key()).stream().anyMatch(own -> own.hasPath()
                && ted.areOneNode(head, own.key().pcc()) && own.source().equals(lsp.source())
                && Hops.same(own.hops(), lsp.hops()) && own.reported().current().bandwidth()
                    >= lsp.reported().current().bandwidth()))).isPresent();
    }

    /**
     * Only a held LSP counts past the state time-out, and for a moment past a sync, which some routers end early. If a
     * report of the sync was refused, that may have been this LSP's.
     */
    boolean mayStillExist(Lsp lsp) {
        var absence = lsp.absence().orElseThrow();
        return absence.kind() == Absence.Kind.AWAITED || lsp.held().stored().isPresent()
            && (absence.kind() == Absence.Kind.AWAY || absence.kind() == Absence.Kind.MISSING && !lsp.isOwned()
                && (!work.hasCome(absence.since().plus(Liveness.PATIENCE), lsp)
                    || pccs.session(lsp.key().pcc()).filter(PccSession::hasGapInSync).isPresent()));
    }

    /** Keeps bandwidth under an LSP's name for another that is yet to be made, until it is called with none. */
    public void reserve(Lsp lsp, Optional<Claim> claim) {
        reservations.compute(lsp, (key, old) -> claim.orElse(null));
        book(lsp);
    }

    public boolean isReserved(Lsp lsp) {
        return reservations.containsKey(lsp);
    }

    /** Whether the LSP has its bandwidth on a link by right, or could book it there. */
    public Predicate<TeLink> roomFor(Lsp lsp) {
        long bandwidth = lsp.constraints().bandwidth();
        return lsp.isOwned() ? roomToSell(Optional.of(lsp), bandwidth) : roomFor(Optional.of(lsp), bandwidth);
    }

    /** The same for any bandwidth, counting what an LSP has booked as free. */
    public Predicate<TeLink> roomFor(Optional<Lsp> own, long bandwidth) {
        var booker = own.<Ledger.Booker>map(lsp -> lsp).orElse(Ledger.Booker.NOBODY);
        var sharers = own.map(Lsp::sharers).orElse(List.of());
        var had = own.filter(lsp -> lsp.absence().map(Absence::isUncertain).orElseGet(lsp::hasPath)
            && !lsp.isGrowing()).flatMap(Lsp::lastLinks).orElse(List.of());
        // What is booked and not yet signalled gives an LSP no right to a link that others have overfilled.
        return link -> ledger.isFree(link, bandwidth)
            || hasRoom(link, booker, sharers, bandwidth) && (!ledger.isOverbooked(link) || had.contains(link.ref()));
    }

    /** The same for bandwidth that the PCE guarantees. On a link of unknown capacity, only what is booked stays. */
    public Predicate<TeLink> roomToSell(Optional<Lsp> own, long bandwidth) {
        return roomFor(own, bandwidth).and(link -> link.statesCapacity() || bandwidth == 0
            || own.stream().flatMap(lsp -> Stream.concat(Stream.of(lsp), lsp.sharers().stream()))
            .anyMatch(lsp -> ledger.bookedBy(lsp, link.id()) >= bandwidth));
    }

    private boolean hasRoom(TeLink link, Ledger.Booker booker, List<Lsp> sharers, long bandwidth) {
        return ledger.hasRoom(link, booker, bandwidth)
            || !sharers.isEmpty() && ledger.hasRoom(link, booker, bandwidth - shared(link, sharers, bandwidth));
    }

    /** How much of a bandwidth those that it shares with have on the link by right. */
    private long shared(TeLink link, List<Lsp> sharers, long bandwidth) {
        long shared = 0;
        for (Lsp other : sharers) {
            long theirs = Math.min(bandwidth, ledger.bookedBy(other, link.id()));
            shared = theirs > shared && ledger.hasRoom(link, other, theirs) ? theirs : shared;
        }
        return shared;
    }

    public long booked(String link) {
        return ledger.booked(link);
    }

    boolean isInExcess(Lsp lsp) {
        return ledger.isInExcess(lsp);
    }

    /** By the links' names. */
    public Map<String, Long> totals() {
        return ledger.totals().entrySet().stream()
            .collect(Collectors.toMap(link -> ted.names().link(link.getKey()), Map.Entry::getValue, Long::sum));
    }

    void topologyChanged(TopologyChange change) {
        change.touched().forEach(link -> ledger.recheck(link, ted.topology()));
    }

    public boolean isSettled() {
        return ledger.isSettled() && recovery.isSettled();
    }

    /** Has those looked at that went into excess or came out of it, and returns the links that gained room. */
    public List<TeLink> settle() {
        recovery.settle(pcc -> lsps.at(pcc).stream().mapToLong(this::unfollowedBandwidth).sum());
        var settlement = ledger.settle(ted.topology());
        Iterables.filter(settlement.affected(), Lsp.class).forEach(work::add);
        return settlement.roomier().stream().flatMap(ted.topology()::sharingPortWith).toList();
    }

    /** What it may have on links that are not known, since the hops of an instance cannot be followed yet. */
    private long unfollowedBandwidth(Lsp lsp) {
        if (!lsp.isReported() || lsp.constraints().algorithm() != 0) {
            return 0;
        }
        long own = lsp.hasUnknownLinks() || lsp.hasPath() && !ted.covers(lsp) ? lsp.constraints().bandwidth() : 0;
        return lsp.reported().instances().stream()
            .filter(instance -> !instance.hops().isEmpty() && instance.links().isEmpty())
            .mapToLong(LspInstance::bandwidth).reduce(own, Math::max);
    }

    /** For what-if: takes over all that another admission has booked, except for these LSPs. */
    public void copyOthers(BandwidthAdmission real, Collection<Lsp> except) {
        recovery.learnFrom(real.recovery);
        real.ledger.linksOnPorts().forEach(link -> ledger.recheck(link, ted.topology()));
        real.ledger.bookedByOthers(real.ted.topology(), List.copyOf(except)).forEach((link, bandwidth) ->
            ledger.book(new Others(link), Ledger.Booking.of(Map.of(link, bandwidth), -1)));
    }

    /** Bandwidth along links. */
    public record Claim(List<LinkRef> links, long bandwidth) {
    }

    private record Others(String link) implements Ledger.Booker {
    }
}
