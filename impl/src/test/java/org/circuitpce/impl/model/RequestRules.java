/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Judges each PCUpd and PCInitiate, at the moment that it is sent, by what its LSP may be given. */
final class RequestRules {
    private final World world;
    private final CircuitRules circuits;
    private final BookingRules bookings;
    private final Multiset<Lsp> requestsInCalm = HashMultiset.create();
    private Instant calmSince;

    RequestRules(World world, CircuitRules circuits, BookingRules bookings) {
        this.world = world;
        this.circuits = circuits;
        this.bookings = bookings;
        calmSince = world.now();
    }

    /** Something has happened that may call for new requests. */
    void disturb() {
        requestsInCalm.clear();
        calmSince = world.now();
    }

    /** The timer of reoptimisation may move an LSP without flags once. */
    boolean hasBeenSilent() {
        return (!requestsInCalm.isEmpty() || world.oracle.transit.hasBeenSilent()) && requestsInCalm.entrySet().stream()
            .allMatch(sent -> sent.getCount() == 1 && !sent.getElement().isLeg()
            && !sent.getElement().account.isHeld());
    }

    /** A move is judged under the given rule. */
    void judge(Request request, Rule rule) {
        var lsp = request.lsp;
        var account = lsp.account;
        checkRate(request);
        if (request.kind == Request.Kind.TEAR_DOWN || request.kind == Request.Kind.UPDATE && account.isHeld()) {
            world.require(Rule.STORED_BEFORE_SENT, world.pce.hasStored(lsp), "%s", request);
        }
        if (request.kind == Request.Kind.REMOVE) {
            world.require(Rule.NO_FORBIDDEN_REMOVAL, lsp.isLeg() && account.order.isEmpty(),
                "%s, which is still ordered", request);
        } else if (request.kind == Request.Kind.TEAR_DOWN) {
            world.forbid(rule, !account.mayBeTornDown, "%s, which nobody commanded", request);
        } else if (request.kind != Request.Kind.ADOPT) {
            world.forbid(rule, request.kind == Request.Kind.UPDATE && !lsp.delegated, "%s, which is not delegated",
                request);
            // An edit of a circuit goes out with the path unchanged, whatever its state.
            if (!lsp.isLeg() || !account.mayHave(request.hops)) {
                checkSound(request, lsp.strict, request.hops, request.path);
            }
            if (account.mayBeTornDown) {
                world.require(Rule.TEAR_DOWN_STANDS, !account.isTornDown(), "%s, which is torn down", request);
            }
            checkMove(request, rule);
            checkGroup(request);
            bookings.judge(request);
        }
    }

    void checkSound(Object message, boolean strict, List<Integer> hops, Path path) {
        world.require(Rule.PATH_IS_SOUND, !path.isEmpty() && !path.has(link -> !link.known || link.knownOut)
            && !(strict && hops.stream().anyMatch(Hops::isNodeSid)), "%s", message);
    }

    private void checkMove(Request request, Rule rule) {
        var lsp = request.lsp;
        var account = lsp.account;
        if (account.whereabouts().contains(Path.NONE)) {
            return;
        }
        if (account.isHeld()) {
            boolean newSids = account.pin() == Pin.FORCE && !lsp.paths().isEmpty()
                && account.whereabouts() != account.held
                && !account.mayBeRestored && !account.mayHave(request.hops);
            world.require(rule, mayTake(lsp, request.path) && !newSids, "%s, which is %s on %s", request, account.pin(),
                account.whereabouts());
        } else if (request.moves && !lsp.isLeg() && lsp.strict && account.isAgreed() && !lsp.first().mayStray()
                && !mayTake(lsp, request.path)) {
            world.require(Rule.MOVES_FOR_A_REASON, request.path.sum(Port::cost) < lsp.first().path.sum(Port::cost),
                "%s, which is on %s", request, lsp.first().path);
        }
    }

    /** The table of when a path may change. */
    boolean mayTake(Lsp lsp, Path path) {
        var account = lsp.account;
        if (account.whereabouts().contains(path) || account.mayBePlacedAnew && !lsp.exists()) {
            return true;
        }
        var directions = circuits.path(lsp, true);
        boolean joinsTwin = directions.stream().anyMatch(twin -> twin != lsp && twin.account.whereabouts()
            .contains(path.reverse()));
        boolean commanded = world.lsps.stream().anyMatch(other -> other.isTwinOf(lsp) && other.account.mayBeRecomputed);
        return switch (account.pin()) {
            case FORCE -> joinsTwin && lsp.paths().isEmpty();
            case PERMANENT -> joinsTwin && lsp.paths().isEmpty() || commanded;
            default -> joinsTwin || commanded || directions.stream().anyMatch(leg -> leg.account.mayBeRepaired)
                || circuits.family(lsp).stream().anyMatch(bookings::mayLackRoom) || circuits.mayLoseRoom(lsp)
                || partners(lsp).anyMatch(other -> mayClash(lsp, other) || other.account.mayBeRepaired
                    || other.account.mayBeRecomputed || other.paths().isEmpty() || bookings.mayLackRoom(other));
        };
    }

    /** The other members of its disjoint group. */
    Stream<Lsp> partners(Lsp lsp) {
        return world.lsps.stream().filter(other -> other != lsp && other.grouped && lsp.grouped);
    }

    static boolean mayClash(Lsp one, Lsp other) {
        return one.account.mayBeOn(mine -> Iterables.any(other.account.held, theirs -> CircuitRules.mayMeet(mine,
            theirs, false)));
    }

    /** A partner that carries nothing is in nobody's way. */
    private void checkGroup(Request request) {
        if (!request.lsp.account.held.contains(request.path)) {
            partners(request.lsp).filter(other -> other.account.recorded && other.account.pin().isPinned()
                && other.isAlive() && !other.account.mayBeOn(Path::isCut)
                && !other.account.mayBeTornDown && !other.account.mayBeRecomputed && other.account.held.size() == 1)
                .forEach(other -> world.require(Rule.STAYS_DIVERSE, !other.account.mayBeOn(theirs ->
                theirs.meets(request.path, false)),
                    "%s meets %s of its group on %s", request, other, other.account.held));
        }
    }

    /** The wait doubles up to five minutes; a repair may take a few requests for each try. */
    private void checkRate(Request request) {
        requestsInCalm.add(request.lsp);
        long seconds = world.secondsSince(calmSince);
        int count = requestsInCalm.count(request.lsp);
        if (count > 1) {
            world.require(Rule.BOUNDED_UPDATES, count <= 4 + 2 * LongMath.log2(1 + seconds, RoundingMode.CEILING)
                + seconds / 100, "%s is request %d in %d s in which only routers spoke", request, count, seconds);
        }
        for (Request earlier : request.lsp.isLeg() ? List.<Request>of() : request.lsp.requests) {
            world.forbid(Rule.BOUNDED_UPDATES, earlier.begun.isEmpty() && !earlier.overtaken
                && world.secondsSince(earlier.sent) < Account.REQUEST_SECONDS - 1, "%s is sent during %s", request,
                earlier);
        }
    }
}
