/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.ted.LinkRef;

/**
 * Where hops lead in one snapshot.
 *
 * @param followed all links that packets may take, up to the failure if there is one
 * @param staleHop the first hop whose NAI was followed because its SID leads elsewhere or nowhere
 * @param looseHop the first hop that is not an adjacency
 * @param protectedHop the first hop that has local protection, and likewise the first that has none
 * @param via the hops that are, or may be, binding SIDs of other LSPs
 * @param stopsShort whether all hops are adjacencies, and the IGP takes packets on from the last
 */
public record Resolution(List<LinkRef> followed, Optional<Fault> failure, Optional<Hop> staleHop,
    Optional<Hop> looseHop,
        Optional<Hop> protectedHop, Optional<Hop> unprotectedHop, List<Binding> via, boolean stopsShort) {
    /** Why the SIDs alone do not say where packets go. An NAI tells where a SID leads, but not by which algorithm. */
    public Optional<String> doubt() {
        return staleHop.map(hop -> "hop " + Hops.text(hop) + " is not a known SID of what it names")
            .or(() -> failure.filter(fault -> fault.reason() == Violation.Reason.UNKNOWN_SID).map(Fault::detail));
    }

    /** Empty if there is a failure. */
    public List<LinkRef> links() {
        return failure.isEmpty() ? followed : List.of();
    }

    public boolean usesBinding() {
        return !via.isEmpty();
    }

    /** Whether the hops lead to the destination, and their SIDs alone say how. */
    public boolean isClear() {
        return failure.isEmpty() && staleHop.isEmpty();
    }

    /** Adjacencies are the same in every algorithm, but the IGP's paths are known for algorithm 0 alone. */
    public Resolution inAlgorithm(int algorithm) {
        return algorithm == 0 || looseHop.isEmpty() && failure.isEmpty() ? this : new Resolution(List.of(),
            Optional.of(new Fault(Violation.Reason.UNKNOWN_SID, "paths of algorithm " + algorithm
                + " cannot be followed")), Optional.empty(), looseHop, protectedHop, unprotectedHop, via,
            stopsShort);
    }

    /** The same hops, known to take these links. */
    public Resolution over(List<LinkRef> actual) {
        return new Resolution(actual, failure, staleHop, looseHop, protectedHop, unprotectedHop, via,
            stopsShort);
    }
}
