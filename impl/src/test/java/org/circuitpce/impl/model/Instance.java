/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One LSP-ID of an LSP at its router, and what the PCE may take its hops for. */
final class Instance {
    final int lspId;
    List<Integer> hops = List.of();
    /** What they came to when they were sent. Its router does not see what becomes of a transit policy. */
    Steering steering;
    /** The links that the hops were meant for. */
    Path path = Path.NONE;
    Terms terms;
    State state = State.DOWN;
    /** Whether a newer instance has come up, so that this one only waits for its removal. */
    boolean replaced;

    /**
     * Those links, and others that the hops have led over while the PCE had no record; none if it cannot follow them.
     */
    Set<Path> readings = new LinkedHashSet<>();
    /** Whether the PCE is sure to have stored its links. */
    boolean recorded;
    /** Whether the PCE has followed the hops since it started, or has stored the links. */
    boolean understood;
    /** Where its traffic went when the PCE last had the time to book and store that. */
    Path booked = Path.NONE;

    private final Lsp lsp;
    private Path traffic;
    private int followedIn;

    Instance(Lsp lsp, int lspId, Terms terms) {
        this.lsp = lsp;
        this.lspId = lspId;
        this.terms = terms;
        take(Path.NONE, List.of());
    }

    void take(Path newPath, List<Integer> newHops) {
        if (!hops.equals(newHops)) {
            readings = new LinkedHashSet<>();
            recorded = understood = false;
            booked = Path.NONE;
        }
        // The PCE may take hops that it has seen last for the same links, whatever the instance.
        lsp.lastRouted.filter(last -> last.hops().equals(newHops)).ifPresent(last -> readings.addAll(last.readings()));
        lsp.lastRouted = newHops.isEmpty() ? lsp.lastRouted : Optional.of(new Routed(newHops, readings));
        // Or for an answer without an SRP id, if it has sent them.
        readings.addAll(newHops.isEmpty() ? List.of() : lsp.account.meantBy(newHops));
        path = newPath;
        hops = newHops;
        steering = new Steering(hops, List.of());
        readings.add(path);
        followedIn = -1;
    }

    /** Where its hops lead now. */
    Path traffic() {
        if (followedIn != lsp.network.version) {
            followedIn = lsp.network.version;
            traffic = Hops.follow(lsp.network, lsp.plane, lsp.router.node, lsp.tail, steering.plain());
        }
        return traffic;
    }

    /** Whether its hops have come to lead elsewhere, by some reading. */
    boolean mayStray() {
        return readings.size() > 1 || !traffic().equals(path);
    }

    /** The links that it was meant for, unless the PCE may have moved it to where its hops lead by now. */
    Path place() {
        return !traffic().isEmpty() && readings.contains(traffic()) ? traffic() : path;
    }

    /** Whether the PCE has to reckon with it on a port. */
    boolean surelyUses(Port port) {
        return readings.size() == 1 && path.uses(port) || booked.uses(port) && traffic().uses(port);
    }

    @Override
    public String toString() {
        return "#" + lspId + " " + state + " on " + path + (traffic().equals(path) ? "" : " (now " + traffic() + ")")
            + ", " + terms;
    }

    /** Hops, and what they may be taken for. */
    record Routed(List<Integer> hops, Set<Path> readings) {
    }

    /** The O field (RFC 8231, section 7.3), in the order of its values. */
    enum State {
        DOWN, UP, ACTIVE, GOING_DOWN, GOING_UP;

        boolean isUp() {
            return this == UP || this == ACTIVE;
        }

        boolean isAlive() {
            return isUp() || this == GOING_UP;
        }
    }
}
