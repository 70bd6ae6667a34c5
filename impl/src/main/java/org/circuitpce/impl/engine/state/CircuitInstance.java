/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.EditStep;

/** One circuit's LSPs. A circuit has a second instance while it is rebuilt with other ends or another colour. */
public final class CircuitInstance {
    private final Map<Leg, CircuitLeg> legs = new EnumMap<>(Leg.class);
    private final Set<Leg> wanted = EnumSet.noneOf(Leg.class);
    private final Retry retry = new Retry();
    private final Retry restorationRetry = new Retry();
    private final PccTable pccs;
    private CircuitRecord record;

    public CircuitInstance(CircuitRecord record, PccTable pccs) {
        this.record = record;
        this.pccs = pccs;
    }

    public CircuitRecord record() {
        return record;
    }

    public void setRecord(CircuitRecord newRecord) {
        record = newRecord;
    }

    public CircuitSpec spec() {
        return record.spec();
    }

    /** While it waits, legs that are not established are taken back. */
    public Retry retry() {
        return retry;
    }

    /** The same for the legs of a restoration path. */
    public Retry restorationRetry() {
        return restorationRetry;
    }

    public Optional<CircuitLeg> leg(Leg role) {
        return Optional.ofNullable(legs.get(role));
    }

    /** Also those that an edit made needless. */
    public List<CircuitLeg> legs() {
        return List.copyOf(legs.values());
    }

    public Stream<CircuitLeg> legsOfSpec() {
        return spec().legs().stream().flatMap(role -> leg(role).stream());
    }

    /** Those that a restoration path has or would have. */
    public List<CircuitLeg> restorationLegs() {
        return legs.values().stream()
            .filter(leg -> leg.role().isRestoration() && (spec().bidirectional() || !leg.role().isReverse())).toList();
    }

    /** The LSPs that are wanted and have links. */
    public Stream<Lsp> members() {
        return legs.values().stream().filter(leg -> leg.isWanted() && leg.isPlaced()).map(CircuitLeg::lsp);
    }

    /** Those of the working or of the protect path. */
    public List<Lsp> path(boolean protect) {
        return path(protect ? CircuitPath.PROTECT : CircuitPath.WORKING);
    }

    public List<Lsp> path(CircuitPath path) {
        return members().filter(lsp -> lsp.leg().orElseThrow().role().path() == path).toList();
    }

    public boolean works(boolean protect) {
        var path = path(protect);
        return !path.isEmpty() && path.stream().allMatch(lsp -> lsp.verdict().service() != Verdict.Service.DEAD);
    }

    /** A path that works is not moved while the other has been moved and is not known to be up. */
    public boolean mustStay(boolean protect) {
        return works(protect) && path(!protect).stream().map(Lsp::inFlight).anyMatch(other ->
            other.doubts().stream().anyMatch(SrpRequest::moves)
                || other.retry().failure().isPresent() && !works(!protect));
    }

    /** What is left of the last edit. Once a leg has left its links, it stays again wherever it is. */
    public EditStep remainingEdit() {
        var edit = record.edit();
        return new EditStep(Maps.filterKeys(edit.leaving(), this::isLeaving), Sets.filter(edit.unsignalled(), role ->
            leg(role).filter(leg -> record.isEstablished(role)
                && leg.lsp().inFlight().signalled().filter(spec()::isSignalledAs).isEmpty()).isPresent()));
    }

    boolean isLeaving(Leg role) {
        return leg(role).flatMap(leg -> leg.lsp().lastLinks()).filter(links -> links.equals(record.edit().leaving()
            .get(role))).isPresent();
    }

    public void attach(Leg role, Lsp lsp) {
        legs.put(role, new CircuitLeg(this, role, lsp));
        lsp.setLeg(leg(role));
    }

    public void detach(Leg role) {
        legs.remove(role).lsp().setLeg(Optional.empty());
        wanted.remove(role);
    }

    /** Tells whether that is a change. */
    public boolean want(Leg role, boolean value) {
        return value ? wanted.add(role) : wanted.remove(role);
    }

    boolean wants(Leg role) {
        return wanted.contains(role);
    }

    Optional<PccSession> sessionOf(Lsp lsp) {
        return pccs.settledAt(lsp.key().pcc());
    }
}
