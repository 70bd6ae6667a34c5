/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.judge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.record.PathResolver;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.PathCheck;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.path.Transit;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/** Judges LSPs, alone and against the others of their group, and says what each needs. */
public final class PathValidator {
    private final Ted ted;
    private final BandwidthAdmission admission;
    private final PathResolver resolver;
    private final OutageDetector outages;

    public PathValidator(Ted ted, BandwidthAdmission admission, PathResolver resolver,
            OutageDetector outages) {
        this.resolver = resolver;
        this.ted = ted;
        this.admission = admission;
        this.outages = outages;
    }

    public Validation alone(Lsp lsp, Optional<Resolution> resolution) {
        var patience = outages.patience();
        var transit = lsp.hasPath() && !lsp.isTornDown() && (!lsp.isOwned() || lsp.isWanted())
            ? ted.transit().troubleOf(lsp.links(), lsp.hops()) : Optional.<Transit.Trouble>empty();
        var own = outages.examine(lsp, patience);
        var finding = transit.map(trouble -> outages.withTransit(lsp, own, trouble)).orElse(own);
        boolean hot = finding.service() == Verdict.Service.WORKS && outages.turnsOutHot(lsp, patience);
        var knowledge = knowledgeOf(lsp);
        var faults = knowledge == Knowledge.LACKING ? List.<Fault>of() : withTransit(faults(lsp, resolution), transit);
        // It asks for bandwidth that it has not booked.
        var lacksRoom = lsp.lastLinks().filter(any -> lsp.isReported() && (!lsp.hasPath() || lsp.isGrowing()))
            .map(links -> links.stream().mapToInt(ted.topology()::indexOf).filter(link -> link != TeTopology.NONE)
                .mapToObj(ted.topology()::link).filter(admission.roomFor(lsp).negate())
                .map(TeLink::id).distinct().toList());
        return new Validation(lsp, faults, finding, knowledge, new Validation.FollowUp(hot, patience.until(),
            lacksRoom));
    }

    private Knowledge knowledgeOf(Lsp lsp) {
        if (!ted.covers(lsp)) {
            return Knowledge.LACKING;
        }
        return !ted.expectsMoreFor(lsp) ? Knowledge.WHOLE
            : lsp.hasUnknownLinks() || lsp.lastLinks().filter(List::isEmpty).isPresent() ? Knowledge.LACKING
            : Knowledge.PARTIAL;
    }

    /** A policy that is down because a link of it has failed is no news. */
    private static List<Fault> withTransit(List<Fault> faults, Optional<Transit.Trouble> transit) {
        return transit.flatMap(trouble -> switch (trouble.kind()) {
            case DOWN -> Optional.of(new Fault(Violation.Reason.SID_CHANGED, trouble.detail()));
            case TOO_DEEP -> Optional.of(new Fault(Violation.Reason.SID_DEPTH, trouble.detail()));
            case UNHEARD, AWAY, LOST -> Optional.<Fault>empty();
        }).filter(added -> faults.stream().noneMatch(fault -> fault.stopsTraffic() || fault.reason() == added.reason()))
            .map(added -> Stream.concat(faults.stream(), Stream.of(added)).toList()).orElse(faults);
    }

    /** What is wrong with the path that it has, or with the one held for it. */
    private List<Fault> faults(Lsp lsp, Optional<Resolution> resolution) {
        if (lsp.isTornDown() && !(lsp.isReported() && lsp.reported().current().carriesTraffic())) {
            return List.of();
        }
        if (resolution.isPresent()) {
            var faults = PathCheck.ofPath(ted.igp(), lsp.constraints(), lsp.links(), lsp.hops(),
                resolution.orElseThrow(), admission.roomFor(lsp));
            return lsp.isMultipath() ? withFurtherLists(lsp, faults) : faults;
        }
        if (lsp.isReported() && lsp.lastLinks().isEmpty()) {
            // All that is left may be a superseded instance, which its router keeps on its links.
            return failuresOf(lsp, lsp.reported().current().links()).toList();
        }
        if (lsp.isReported() || lsp.isWanted() && !lsp.absence().orElseThrow().isUncertain()) {
            return lsp.lastLinks().map(links -> PathCheck.ofLinks(ted.igp(), lsp.constraints(), links,
                admission.roomFor(lsp))).orElse(List.of());
        }
        if (lsp.isOwned() && !lsp.isWanted()) {
            return List.of();
        }
        // Without a report, only failures can be judged anew. What else was wrong may still be.
        var links = lsp.lastLinks().or(() -> lsp.lastReported().map(last -> last.current().links()));
        return Stream.concat(links.stream().flatMap(found -> failuresOf(lsp, found)),
            lsp.verdict().violations().stream().filter(old -> !isFailure(old.reason())
                    && old.reason() != Violation.Reason.NO_PATH && !isJudgedInGroup(lsp, old.reason()))
                .map(old -> new Fault(old.reason(), old.detail()))).toList();
    }

    private static boolean isJudgedInGroup(Lsp lsp, Violation.Reason reason) {
        return reason == Violation.Reason.NOT_DISJOINT ? lsp.isOwned() || !lsp.groups().isEmpty()
            : reason == Violation.Reason.NOT_CO_ROUTED && lsp.isOwned();
    }

    /** Each reason is listed once, for the first list that has it. */
    private List<Fault> withFurtherLists(Lsp lsp, List<Fault> ofFirst) {
        var faults = new ArrayList<>(ofFirst);
        var instance = lsp.reported().current();
        for (int i = 0; i < instance.furtherLinks().size(); i++) {
            var hops = instance.report().furtherLists().get(i).hops();
            var links = instance.furtherLinks().get(i);
            for (Fault fault : PathCheck.ofPath(ted.igp(), lsp.constraints(), links, hops,
                    resolver.follow(lsp, hops, links), admission.roomFor(lsp))) {
                if (faults.stream().noneMatch(known -> known.reason() == fault.reason())) {
                    faults.add(new Fault(fault.reason(), "in segment list " + (i + 2) + ", " + fault.detail()));
                }
            }
        }
        return faults;
    }

    private static boolean isFailure(Violation.Reason reason) {
        return reason == Violation.Reason.LINK_DOWN || reason == Violation.Reason.NODE_DOWN;
    }

    private Stream<Fault> failuresOf(Lsp lsp, List<LinkRef> links) {
        return faultsOf(lsp, links).stream().filter(fault -> isFailure(fault.reason()));
    }

    /** What would be wrong if the LSP were put on these links. */
    public List<Fault> faultsOf(Lsp lsp, List<LinkRef> links) {
        var faults = PathCheck.ofLinks(ted.igp(), lsp.constraints(), links, admission.roomFor(lsp));
        return !faults.isEmpty() || lsp.lastLinks().equals(Optional.of(links)) ? faults
            : PathCheck.ofUnknownDelay(ted.topology(), lsp.constraints(), links).stream().toList();
    }

    /** Whether nothing would be wrong with a request's path, and its hops still lead over its links. */
    public boolean isSound(SrpRequest request) {
        var lsp = request.lsp();
        var update = request.update();
        return PathCheck.isSound(ted.igp(), lsp.constraints(), update.links(), request.plain().hops(),
            admission.roomFor(lsp))
            && (request.state() == SrpRequest.State.PREPARING || ted.transit().isImagined()
            || !lsp.constraints().needsTransit(ted.topology(), update.links(), update.hops())
            && (update.equals(request.plain()) || ted.transit().troubleOf(update.links(), update.hops()).isEmpty()
            && Hops.same(ted.transit().expanded(update.links(), update.hops()), request.plain().hops())));
    }

    /** Whether a move to a better path still is one. Metrics may have changed while it was being stored. */
    public boolean isImprovement(SrpRequest request) {
        var lsp = request.lsp();
        var objective = lsp.constraints().objective();
        return ted.topology().crossesOverload(lsp.links())
            || objective.along(request.update().links(), ted.topology()).orElse(Long.MAX_VALUE)
                < objective.along(lsp.links(), ted.topology()).orElse(Long.MAX_VALUE);
    }

    /**
     * Where two paths clash, the fault goes to the one that can give way; to both if neither can more easily. A path
     * that carries nothing is in the way of none that does.
     */
    public void together(PathGroup group, Map<Lsp, Validation> all) {
        var topology = ted.topology();
        Comparator<Lsp> byEase = Comparator.comparingInt(Lsp::mobility).thenComparing(lsp -> all.get(lsp).isBroken()
            || all.get(lsp).finding().down());
        Predicate<PathGroup.CoRoutedPath> dead = path -> path.members().stream().anyMatch(lsp -> lsp.isTornDown()
            || lsp.lastLinks().isPresent() && all.get(lsp).isBroken()
                && all.get(lsp).service() == Verdict.Service.DEAD);
        for (var path : group.paths()) {
            var mine = Collections.min(path.members(), byEase);
            var others = group.paths().stream().filter(other -> !other.equals(path)).toList();
            others.stream().filter(other -> dead.test(path) != dead.test(other) ? dead.test(path)
                    : byEase.compare(Collections.min(other.members(), byEase), mine) <= 0)
                .flatMap(other -> group.clash(topology, path, other, false).stream()
                    .map(shared -> "it shares " + shared + " with " + other.first())).findFirst()
                .ifPresent(detail -> path.members().forEach(lsp ->
                    all.get(lsp).blame(Violation.Reason.NOT_DISJOINT, detail)));
            boolean apart = others.stream().allMatch(other -> group.clash(topology, path, other, true).isEmpty());
            for (Lsp lsp : path.members()) {
                all.get(lsp).setApart(apart);
                path.members().stream().filter(other -> strays(lsp, other)
                    && (isGuessed(lsp) != isGuessed(other) ? isGuessed(lsp) : byEase.compare(other, lsp) <= 0))
                    .forEach(other -> all.get(lsp).blame(Violation.Reason.NOT_CO_ROUTED,
                        "it does not take the links of " + other));
            }
        }
    }

    /** Links that are gone are a fault of their own, and tell nothing about the way back. */
    private boolean strays(Lsp lsp, Lsp other) {
        var topology = ted.topology();
        return lsp != other && Stream.of(lsp.intendedLinks(), other.intendedLinks()).allMatch(links ->
                !links.isEmpty() && links.stream().allMatch(link -> topology.indexOf(link) != TeTopology.NONE))
            && !topology.mayMirror(lsp.intendedLinks(), other.intendedLinks());
    }

    /** Whether its hops were followed over a stale or partial network. No path is moved to follow such a one. */
    private static boolean isGuessed(Lsp lsp) {
        return lsp.hasPath() && lsp.reported().current().tracing().isProvisional();
    }

    public void findNeed(Validation validation) {
        var lsp = validation.lsp();
        var faults = validation.faults();
        // For a held path the gate decides, and its refusal is announced.
        if (!validation.isJudged() || !lsp.isControlled() || validation.isLeftAlone() && !lsp.flags().held()) {
            return;
        }
        if (faults.isEmpty() && (lsp.hasPath() || !lsp.isReported())) {
            if (lsp.hasPath() && validation.finding().tooEarly()) {
                // It may be coming up after all, on a late answer.
                return;
            }
            // What an owned LSP's router lacks is created from the record, with no update.
            if (validation.isSuspect() && (lsp.isReported() || lsp.verdict().blocked())) {
                validation.setNeed(new Validation.Need(Trigger.REPAIR, true, Optional.empty()));
            } else if (validation.finding().down()) {
                validation.setNeed(new Validation.Need(Trigger.RETRY, false,
                    Optional.of(new PathUpdate(Trigger.RETRY, lsp.links(), lsp.hops()))));
            } else if (lsp.isLive() && lsp.mayChange(Trigger.REPAIR, false) && validation.finding().outage()
                    .filter(outage -> outage.cause() == Outage.Cause.ROUTER_AWAY).isPresent()) {
                // A transit router is away. The path may still work, so it is only given others on the same links.
                onOtherHops(lsp, Trigger.REPAIR, lsp.links()).ifPresent(update ->
                    validation.setNeed(new Validation.Need(Trigger.REPAIR, false, Optional.of(update))));
            }
            return;
        }
        var trigger = faults.isEmpty() ? Trigger.RESUME : Trigger.REPAIR;
        var links = lsp.lastLinks();
        if (links.isEmpty()) {
            validation.setNeed(new Validation.Need(Trigger.FIRST_PATH, false, Optional.empty()));
        } else if (faults.isEmpty() && validation.isSuspect() && !lsp.flags().pinned()) {
            validation.setNeed(new Validation.Need(Trigger.REPAIR, true, Optional.empty()));
        } else {
            // Only the operator moves a path off what is under maintenance, and a search would not find it there again.
            boolean stays = lsp.flags().held() || ted.underMaintenance().crossedBy(links.orElseThrow()).isPresent();
            var sameLinks = stays && !lsp.isMultipath() && faults.stream().allMatch(Fault::isOfEncoding)
                ? onOtherHops(lsp, trigger, links.orElseThrow()) : Optional.<PathUpdate>empty();
            validation.setNeed(new Validation.Need(trigger, sameLinks.isEmpty(), sameLinks));
        }
    }

    private Optional<PathUpdate> onOtherHops(Lsp lsp, Trigger trigger, List<LinkRef> links) {
        return HopEncoder.encode(ted.igp(), links, lsp.constraints())
            .filter(other -> !Hops.same(other, lsp.hops()) || lsp.constraints().needsTransit(ted.topology(), links,
            other))
            .map(other -> new PathUpdate(trigger, links, other));
    }
}
