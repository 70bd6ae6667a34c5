/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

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
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Retry;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.EditStep;
import org.circuitpce.impl.path.search.DisjointSearch;

/** One circuit's LSPs. A circuit has a second instance while it is rebuilt with other ends or another colour. */
public final class CircuitInstance implements LspOwner {
    private final Map<Leg, CircuitLeg> legs = new EnumMap<>(Leg.class);
    private final Set<Leg> wanted = EnumSet.noneOf(Leg.class);
    private final Retry retry = new Retry();
    private final Retry restorationRetry = new Retry();
    private final PccTable pccs;
    private final DiversityGroups ties;
    private final CircuitQueue queue;
    private CircuitRecord record;

    CircuitInstance(CircuitRecord record, PccTable pccs, DiversityGroups ties, CircuitQueue queue) {
        this.ties = ties;
        this.queue = queue;
        this.record = record;
        this.pccs = pccs;
    }

    public CircuitRecord record() {
        return record;
    }

    void setRecord(CircuitRecord newRecord) {
        record = newRecord;
        legs.keySet().forEach(this::giveIntent);
    }

    private void giveIntent(Leg role) {
        legs.get(role).lsp().setIntent(Optional.of(new LegIntent(this, record, role, wants(role))));
    }

    @Override
    public String name() {
        return spec().name();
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

    @Override
    public Stream<Lsp> members() {
        return legs.values().stream().filter(leg -> leg.isWanted() && leg.isPlaced()).map(CircuitLeg::lsp);
    }

    /** Those of the working or of the protect path. */
    private List<Lsp> path(boolean protect) {
        return path(protect ? CircuitPath.PROTECT : CircuitPath.WORKING);
    }

    public List<Lsp> path(CircuitPath path) {
        return members().filter(lsp -> roleOf(lsp).path() == path).toList();
    }

    private boolean works(boolean protect) {
        var path = path(protect);
        return !path.isEmpty() && path.stream().allMatch(lsp -> lsp.verdict().service() != Verdict.Service.DEAD);
    }

    /** As a whole, or one LSP after the other. */
    public boolean isTornDown() {
        return record.phase() == CircuitRecord.Phase.TORN_DOWN || !record.established().isEmpty()
            && legsOfSpec().filter(CircuitLeg::isEstablished).allMatch(leg -> leg.lsp().isTornDown());
    }

    /** The paths that are set up, and over which packets get through in each direction. */
    Stream<CircuitPath> workingPaths() {
        return Stream.of(CircuitPath.values())
            .filter(path -> record.isEstablished(Leg.of(path, false)) && !path(path).isEmpty()
            && path(path).stream().allMatch(lsp -> lsp.verdict().service() != Verdict.Service.DEAD));
    }

    /** A path that works is not moved while the other has been moved and is not known to be up. */
    @Override
    public boolean mustStay(Lsp lsp) {
        boolean protect = roleOf(lsp).isProtect();
        return !roleOf(lsp).isRestoration() && works(protect) && path(!protect).stream().anyMatch(other ->
            other.inFlight().doubts().stream().anyMatch(SrpRequest::moves) || other.retry().failure().isPresent()
                && !works(!protect));
    }

    /** While either carries traffic, the working and the protect path move one after the other: the idle one first. */
    @Override
    public boolean hasTurn(Lsp lsp) {
        boolean protect = roleOf(lsp).isProtect();
        boolean protectIsIdle = !ActivePaths.isInUse(this, CircuitPath.PROTECT) || ActivePaths.isInUse(this,
            CircuitPath.WORKING);
        boolean otherFirst = works(protect) == works(!protect) ? protect != protectIsIdle : works(protect);
        return roleOf(lsp).isRestoration() || !works(true) && !works(false)
            || path(!protect).stream().flatMap(other -> other.inFlight().pending().stream())
                .noneMatch(other -> other.moves() && (other.isSent() || otherFirst));
    }

    @Override
    public PathGroup group() {
        return ties.groupOf(this, paths());
    }

    @Override
    public Stream<DisjointSearch.Fixed> reservedPaths() {
        return ties.orderedWith(spec()).stream().flatMap(other -> ties.reservedFor(other, spec()));
    }

    /** Those that have links. */
    List<PathGroup.CoRoutedPath> paths() {
        return Stream.of(CircuitPath.values()).map(this::path).filter(members -> !members.isEmpty())
            .map(members -> new PathGroup.CoRoutedPath(members, spec().bidirectional(), false)).toList();
    }

    /** The group as it would be with this restoration path. */
    PathGroup groupWith(PathGroup.CoRoutedPath restoration) {
        return ties.groupOf(this, Stream.concat(paths().stream().filter(path -> !path.standsIn()),
            Stream.of(restoration)).toList());
    }

    @Override
    public Optional<Lsp> reverseOf(Lsp lsp) {
        return leg(roleOf(lsp).opposite()).filter(any -> spec().bidirectional()).map(CircuitLeg::lsp);
    }

    @Override
    public List<Lsp> sharers(Lsp lsp) {
        return record.restoring().id() == 0 ? List.of()
            : roleOf(lsp).isRestoration() ? preferredTo(lsp) : besides(lsp, CircuitPath.RESTORATION);
    }

    @Override
    public List<Lsp> preferredTo(Lsp lsp) {
        return roleOf(lsp).isRestoration() ? besides(lsp, CircuitPath.WORKING, CircuitPath.PROTECT) : besides(lsp,
            CircuitPath.WORKING);
    }

    /** The LSPs of these paths that run in its direction. */
    private List<Lsp> besides(Lsp lsp, CircuitPath... paths) {
        return Stream.of(paths).flatMap(path -> leg(Leg.of(path, roleOf(lsp).isReverse())).stream())
            .map(CircuitLeg::lsp).toList();
    }

    @Override
    public Retry creationRetry(Lsp lsp) {
        return roleOf(lsp).isRestoration() ? restorationRetry : retry;
    }

    @Override
    public void reviewSoon() {
        queue.add(name());
    }

    private static Leg roleOf(Lsp lsp) {
        return ((LegIntent) lsp.intent().orElseThrow()).role();
    }

    /** What is left of the last edit. A leg stays again once it has left its links, or no longer needs to. */
    EditStep remainingEdit(Ted ted) {
        var edit = record.edit();
        return new EditStep(
            Maps.filterKeys(edit.leaving(), role -> edit.isLeaving(role, leg(role).flatMap(leg -> leg.lsp()
                .lastLinks()))
                && !isSound(role.path(), ted)),
            Sets.filter(edit.unsignalled(),
                role -> leg(role).filter(leg -> leg.isEstablished() && !leg.lsp().isAsIntended()).isPresent()));
    }

    /** Whether it has been judged, works as it is ordered, and has no request open. */
    private boolean isSound(CircuitPath path, Ted ted) {
        return group().members().allMatch(ted::covers) && path(path).stream().allMatch(lsp -> lsp.isLive()
            && lsp.isAsIntended() && !lsp.verdict().isBroken() && lsp.inFlight().open().isEmpty());
    }

    void attach(Leg role, Lsp lsp) {
        legs.put(role, new CircuitLeg(this, role, lsp));
        giveIntent(role);
    }

    void detach(Leg role) {
        legs.remove(role).lsp().setIntent(Optional.empty());
        wanted.remove(role);
    }

    /** Tells whether that is a change. */
    boolean want(Leg role, boolean value) {
        boolean changes = value ? wanted.add(role) : wanted.remove(role);
        if (changes) {
            giveIntent(role);
        }
        return changes;
    }

    boolean wants(Leg role) {
        return wanted.contains(role);
    }

    @Override
    public Optional<PccSession> session(Lsp lsp) {
        return pccs.settledAt(lsp.key().pcc());
    }
}
