/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.path.PathResult;

/** Repairs and improves one bundle, moving as few of its lanes as it can and both directions together. */
final class BundlePlanner {
    private final Context context;
    private final Locator locator;
    private final BundleSearch search;
    private final Mover mover;
    private final Bundle bundle;
    private final Map<Member, Assessment> assessments;

    BundlePlanner(Context context, Locator locator, Mover mover, Bundle bundle, Map<Member, Assessment> assessments) {
        this.context = context;
        this.locator = locator;
        this.mover = mover;
        this.bundle = bundle;
        this.assessments = assessments;
        search = new BundleSearch(context, locator);
    }

    void repair() {
        var free = new ArrayList<Bundle.Lane>();
        for (Bundle.Lane lane : bundle.lanes()) {
            if (all(lane).noneMatch(Assessment::needsNewLinks)
                    || lane.members().stream().anyMatch(BundlePlanner::isBusy)
                    || followPartner(lane)) {
                continue;
            }
            if (!mayMove(lane)) {
                fail(lane, new PathResult.NotFound(PathResult.Cause.NOT_DISJOINT,
                    "it must take the links of its reverse, which may not be moved"));
            } else if (!isReady(lane)) {
                search.solve(bundle, List.of(lane), List.of()).failure().ifPresent(none -> fail(lane, none));
            } else if (!lane.shortestFirst() || !takesShortest(lane)) {
                free.add(lane);
            }
        }
        if (!free.isEmpty()) {
            place(free);
        }
    }

    private void place(List<Bundle.Lane> needy) {
        var fewest = new ArrayList<Bundle.Lane>();
        for (Bundle.Lane lane : needy) {
            // Of two lanes that have no fault but each other, the first can stay.
            if (all(lane).anyMatch(each -> each.broken || !onlyClashes(each))
                    || bundle.lanes().stream().anyMatch(other ->
                    !fewest.contains(other) && (!needy.contains(other) || needy.indexOf(other) < needy.indexOf(lane))
                        && bundle.clash(context.topology(), lane, other, false).isPresent())) {
                fewest.add(lane);
            }
        }
        var most = bundle.lanes().stream().filter(lane -> needy.contains(lane) || isOptimisable(lane)).toList();
        if (Stream.of(fewest, needy, most).distinct().noneMatch(free -> !free.isEmpty()
                && tryToMove(free, List.of(), Trigger.REPAIR).isEmpty())) {
            // One path is better than none. A broken path that is about to be left need not be avoided.
            var waiting = new ArrayList<>(needy);
            for (Bundle.Lane lane : needy) {
                var broken = waiting.stream().filter(other -> all(other).anyMatch(each -> each.broken)).toList();
                tryToMove(List.of(lane), broken, Trigger.REPAIR).ifPresentOrElse(none -> fail(lane, none),
                    () -> waiting.remove(lane));
            }
        }
    }

    private static boolean onlyClashes(Assessment assessment) {
        return assessment.member.lastLinks().isPresent()
            && assessment.faults.stream().allMatch(fault -> fault.reason() == Violation.Reason.NOT_DISJOINT);
    }

    void optimise() {
        var free = bundle.lanes().stream().filter(lane -> isOptimisable(lane)
            && all(lane).allMatch(each -> each.need.isEmpty())).toList();
        var tunnels = free.stream().flatMap(lane -> lane.members().stream()).map(Tunnel.class::cast).toList();
        if (tunnels.stream().noneMatch(tunnel -> tunnel.optimiseDue)) {
            return;
        }
        tunnels.forEach(tunnel -> tunnel.optimiseDue = false);
        long cost = free.stream().map(Bundle.Lane::first).mapToLong(member -> member.constraints().objective()
            .along(member.intendedLinks(), context.topology()).orElseThrow()).sum();
        var best = search.solve(bundle, free, List.of());
        // Getting apart, where that is only wished for, is worth a dearer path.
        boolean worthIt = tunnels.stream().allMatch(tunnel -> tunnel.apart) ? context.settings.isWorthMoving(cost,
            best.cost()) && best.apart() : best.apart() || context.settings.isWorthMoving(cost, best.cost());
        if (best.failure().isEmpty() && worthIt) {
            mover.moveTogether(best.moves(), Trigger.OPTIMISE);
        }
    }

    /** Where one direction is sound, the other takes its links. */
    private boolean followPartner(Bundle.Lane lane) {
        if (lane.members().size() < 2 || all(lane).anyMatch(each -> each.has(Violation.Reason.NOT_DISJOINT))) {
            return false;
        }
        for (int i = 0; i < 2; i++) {
            var leader = assessments.get(lane.members().get(i));
            var follower = assessments.get(lane.members().get(1 - i));
            var links = context.topology().mirror(leader.member.intendedLinks()).filter(back -> !leader.broken
                && follower.needsNewLinks() && locator.faultsOf(follower.member, back).isEmpty());
            if (links.isPresent()) {
                if (follower.member.isReady()) {
                    mover.moveTogether(Map.of(follower.member, links.orElseThrow()), Trigger.REPAIR);
                }
                return true;
            }
        }
        return false;
    }

    /** RFC 8800, section 5.2. It is not moved again for a clash: that is for the others to end. */
    private boolean takesShortest(Bundle.Lane lane) {
        return all(lane).allMatch(BundlePlanner::onlyClashes) && bundle.lanes().stream().anyMatch(other ->
                !other.shortestFirst() && mayMove(other))
            || tryToMove(List.of(lane), bundle.lanes().stream().filter(this::mayMove).toList(), Trigger.REPAIR)
                .isEmpty();
    }

    private Optional<PathResult.NotFound> tryToMove(List<Bundle.Lane> free, Collection<Bundle.Lane> ignored,
            Trigger trigger) {
        var solution = search.solve(bundle, free, ignored);
        if (solution.failure().isEmpty()) {
            mover.moveTogether(solution.moves(), trigger);
        }
        return solution.failure();
    }

    /** A sound held path is not moved merely because its reverse has yet to get one. */
    private boolean mayMove(Bundle.Lane lane) {
        boolean repairs = all(lane).anyMatch(each -> !each.faults.isEmpty());
        return lane.members().stream().allMatch(member -> member.isControlled() && (member.lastLinks().isEmpty()
            || Gate.allows(member.flags(), repairs ? Trigger.REPAIR : Trigger.OPTIMISE, true)));
    }

    private static boolean isOptimisable(Bundle.Lane lane) {
        return !lane.shortestFirst() && isReady(lane) && lane.members().stream()
            .allMatch(member -> member instanceof Tunnel tunnel && tunnel.isOptimisable() && tunnel.hasPath());
    }

    private static boolean isReady(Bundle.Lane lane) {
        return lane.members().stream().allMatch(Member::isReady);
    }

    private static boolean isBusy(Member member) {
        return member instanceof Tunnel tunnel && tunnel.pending.isPresent();
    }

    private void fail(Bundle.Lane lane, PathResult.NotFound why) {
        all(lane).filter(Assessment::needsNewLinks).forEach(each -> each.noPath = Optional.of(why));
    }

    private Stream<Assessment> all(Bundle.Lane lane) {
        return lane.members().stream().map(assessments::get);
    }
}
