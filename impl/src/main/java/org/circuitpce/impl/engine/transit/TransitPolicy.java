/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.collect.Comparators;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.path.Hops;

/**
 * An SR Policy on a transit router, with one candidate path whose labels never change. Paths that need the same
 * labels from that router share it.
 */
final class TransitPolicy {
    private final Lsp lsp;
    private final Instant made;
    private final List<Hop> firstHops;
    private final Set<Lsp> users = new HashSet<>();
    private final Set<Preparation> awaitedBy = new HashSet<>();
    private TransitRecord record;
    private List<Hop> hops;
    private State state;
    private Instant since;
    private Instant keptUntil;
    private boolean labelDenied;
    private Optional<TransitState> shown = Optional.empty();

    TransitPolicy(Lsp lsp, TransitRecord record, List<Hop> hops, State state, Instant now) {
        this.lsp = lsp;
        this.record = record;
        firstHops = hops;
        this.hops = hopsOf(record);
        this.state = state;
        made = now;
        since = now;
        keptUntil = now;
    }

    /** For what-if, which never looks at its LSP. */
    TransitPolicy copy() {
        return new TransitPolicy(lsp, record, hops, state, since);
    }

    Lsp lsp() {
        return lsp;
    }

    TransitRecord record() {
        return record;
    }

    void setRecord(TransitRecord next) {
        hops = next.stack().equals(record.stack()) ? hops : hopsOf(next);
        record = next;
    }

    /** The stack is all that is stored, so these have no NAIs. */
    static List<Hop> hopsOf(TransitRecord record) {
        return record.stack().stream().map(Hops::ofLabel).toList();
    }

    /** As it is first asked for, with the addresses that its links have then. */
    List<Hop> firstHops() {
        return firstHops;
    }

    /** Only labels steer a packet, and they outlast a change of those addresses. */
    List<Hop> hops() {
        return hops;
    }

    State state() {
        return state;
    }

    /** Or when this run first knew of it. */
    Instant made() {
        return made;
    }

    /** Whether its router has bound another label in the place of its own, in the present session. */
    boolean isLabelDenied() {
        return labelDenied;
    }

    void setLabelDenied(boolean value) {
        labelDenied = value;
    }

    Instant since() {
        return since;
    }

    void enter(State next, Instant now) {
        state = next;
        since = now;
    }

    /** The LSPs whose instances or open requests have it on their way. */
    Set<Lsp> users() {
        return users;
    }

    /** The paths that are to use it once all their policies are up. */
    Set<Preparation> awaitedBy() {
        return awaitedBy;
    }

    Instant keptUntil() {
        return keptUntil;
    }

    void keepUntil(Instant time) {
        keptUntil = Comparators.max(keptUntil, time);
    }

    /** Absent until it is first shown. */
    Optional<TransitState> shown() {
        return shown;
    }

    void setShown(Optional<TransitState> next) {
        shown = next;
    }

    enum State {
        /** This run has made it, and it has yet to come up. If it does not, it is given up. */
        CREATING,
        UP,
        /** No session reports it, and it was up when one last did. */
        UNHEARD,
        /** The same, for so long that its router may have dropped it. */
        AWAY,
        /** Its router lacks it or calls it down. One that it lacks is created again, with the same label. */
        LOST,
        /** That has lasted, or the router has refused. */
        DOWN,
        /** It is removed wherever it turns up, and never used again. */
        LEAVING
    }
}
