/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.Net;

/** Judges each request at the moment that the PCE sends it. */
final class RudeRequestRules {
    private final RudeWorld world;
    private final RudeVerdicts verdicts;
    private final Collection<RudeAccount> accounts;
    private final RudeCircuitRules circuits;
    private final Multiset<RudeLsp> requestsInCalm = HashMultiset.create();
    private Instant calmSince;

    RudeRequestRules(RudeWorld world, RudeVerdicts verdicts, Collection<RudeAccount> accounts,
            RudeCircuitRules circuits) {
        this.world = world;
        this.verdicts = verdicts;
        this.accounts = accounts;
        this.circuits = circuits;
        calmSince = world.lab.now();
    }

    /** Something has happened that may call for new requests. */
    void disturb() {
        requestsInCalm.clear();
        calmSince = world.lab.now();
    }

    /** The timer of reoptimisation may move an LSP without flags once. */
    boolean hasBeenSilent() {
        return requestsInCalm.entrySet().stream().allMatch(sent -> sent.getCount() == 1 && !sent.getElement().isLeg()
            && accounts.stream().anyMatch(account -> account.lsp.equals(sent.getElement()) && !account.isHeld()));
    }

    /** The move is judged under the given rule. */
    void judge(RudeAccount account, RudeRequest request, RudeRule rule) {
        checkRate(request);
        if (request.kind == RudeRequest.Kind.REMOVE) {
            verdicts.require(RudeRule.NO_FORBIDDEN_REMOVAL, account.lsp.isLeg() && account.place.isEmpty(),
                "%s, which is still ordered", request);
        } else if (request.kind == RudeRequest.Kind.TEAR_DOWN) {
            verdicts.require(rule, account.mayBeTornDown, "%s, which nobody commanded", request);
        } else if (!request.path.isEmpty()) {
            verdicts.require(rule, request.kind == RudeRequest.Kind.CREATE || account.lsp.delegated,
                "%s, which is not delegated", request);
            if (account.mayBeTornDown) {
                verdicts.require(RudeRule.TEAR_DOWN_STANDS, !account.isTornDown(), "%s, which is torn down", request);
            }
            if (account.isHeld()) {
                verdicts.require(rule, mayTake(account, request.path), "%s, which is %s on %s", request, account.pin(),
                    account.whereabouts());
            }
            checkCapacity(request);
            circuits.checkMove(account, request);
        }
    }

    private boolean mayTake(RudeAccount account, RudePath path) {
        if (account.whereabouts().contains(path) || account.whereabouts().contains(RudePath.NONE)
                || account.mayBePlacedAnew && !account.lsp.exists()) {
            return true;
        }
        var directions = circuits.path(account, true);
        boolean joinsTwin = directions.stream().anyMatch(twin -> !twin.equals(account)
            && twin.whereabouts().contains(world.network.reverse(path)));
        boolean commanded = accounts.stream().anyMatch(other -> other.mayBeRecomputed
            && other.lsp.name.replace("-reverse", "").equals(account.lsp.name.replace("-reverse", "")));
        return switch (account.pin()) {
            case FORCE -> joinsTwin && account.lsp.paths().isEmpty();
            case PERMANENT -> joinsTwin && account.lsp.paths().isEmpty() || commanded;
            default -> joinsTwin || commanded || directions.stream().anyMatch(leg -> leg.mayBeRepaired)
                || circuits.family(account).stream().anyMatch(this::mayLackRoom) || circuits.mayLoseRoom(account);
        };
    }

    private boolean mayLackRoom(RudeAccount account) {
        return account.whereabouts().stream().flatMap(path -> path.links().stream())
            .anyMatch(link -> accounts.stream().mapToLong(other -> other.mayBook(link)).sum() > link.bandwidth);
    }

    private void checkCapacity(RudeRequest request) {
        for (Net.LinkSpec link : request.path.links()) {
            if (request.terms.bandwidth() > request.lsp.load(link)) {
                var others = accounts.stream().filter(RudeAccount::mustBeBooked).map(account -> account.lsp)
                    .filter(lsp -> !lsp.equals(request.lsp) && lsp.load(link) > 0).toList();
                long taken = total(others, request.lsp, 0, link);
                long then = total(others, request.lsp, request.terms.bandwidth(), link);
                verdicts.require(RudeRule.WITHIN_CAPACITY, then == taken || then <= link.bandwidth,
                    "%s, although %s have %d of %d on %s", request, others, taken, link.bandwidth, link.id);
            }
        }
    }

    /** A restoration path and the paths that it stands in for never carry traffic together. */
    private static long total(List<RudeLsp> others, RudeLsp own, long ownLoad, Net.LinkSpec link) {
        return Stream.concat(others.stream(), Stream.of(own))
            .collect(Collectors.groupingBy(lsp -> List.of(lsp.router, lsp.isLeg() ? lsp.circuit() : lsp),
                Collectors.partitioningBy(lsp -> lsp.name.contains(".restoration"),
                    Collectors.summingLong(lsp -> lsp.equals(own) ? ownLoad : lsp.load(link)))))
            .values().stream().mapToLong(parts -> Collections.max(parts.values())).sum();
    }

    /** The wait doubles up to five minutes; a repair may take a few requests for each try. */
    private void checkRate(RudeRequest request) {
        requestsInCalm.add(request.lsp);
        long seconds = world.secondsSince(calmSince);
        int count = requestsInCalm.count(request.lsp);
        verdicts.require(RudeRule.BOUNDED_UPDATES,
            count <= 4 + 2 * LongMath.log2(1 + seconds, RoundingMode.CEILING) + seconds / 100,
            "%s is request %d in %d s in which only routers spoke", request, count, seconds);
    }
}
