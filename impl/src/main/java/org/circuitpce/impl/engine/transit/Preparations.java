/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.path.Hops;

/**
 * Takes paths from the decision for them to the moment when all their transit policies are up. Each step plans anew
 * from what there is, so a router that refuses or leaves is simply no longer in the plan.
 */
final class Preparations {
    /** With the policies that each holds on to meanwhile. */
    private final Map<Preparation, Set<TransitPolicy>> waiting = new LinkedHashMap<>();
    private final Set<Preparation> due = new LinkedHashSet<>();
    private final TransitView view;
    private final PolicyMaker maker;
    private final PolicyUse use;

    Preparations(TransitView view, PolicyMaker maker, PolicyUse use) {
        this.view = view;
        this.maker = maker;
        this.use = use;
    }

    void add(Preparation path) {
        waiting.put(path, Set.of());
        due.add(path);
        path.outcome().whenComplete((hops, cancelled) -> {
            hold(path, Set.of());
            waiting.remove(path);
            due.remove(path);
        });
    }

    void reviewAll() {
        due.addAll(waiting.keySet());
    }

    /** A path is planned again when the last of its new policies has come up, or when anything else happens to one. */
    void changed(TransitPolicy policy) {
        policy.awaitedBy().stream().filter(path -> policy.state() != TransitPolicy.State.UP || waiting.get(path)
            .stream()
            .noneMatch(other -> other.state() == TransitPolicy.State.CREATING)).forEach(due::add);
    }

    boolean hasDue() {
        return !due.isEmpty();
    }

    List<Preparation> takeDue() {
        var taken = List.copyOf(due);
        due.clear();
        return taken;
    }

    void advance(Preparation path) {
        if (path.outcome().isDone()) {
            return;
        }
        var plan = view.plan(path.links(), path.plain(), path.depth().getAsInt());
        var needed = new HashSet<TransitPolicy>();
        plan.ifPresent(stretches -> stretches.forEach(stretch -> realise(path, stretch, needed)));
        hold(path, needed);
        var hops = plan.flatMap(stretches -> view.hopsFor(stretches, path.plain()));
        if (plan.isEmpty() || hops.isPresent()) {
            needed.forEach(policy -> use.keepFor(policy, path.head()));
            path.outcome().complete(hops);
        }
    }

    /** Makes the last policy of a chain that is missing. The one before it needs its label. */
    private void realise(Preparation path, Shortening.Stretch stretch, Set<TransitPolicy> needed) {
        if (stretch instanceof Shortening.Existing existing) {
            view.chain(existing.policy()).forEach(needed::add);
        } else if (stretch instanceof Shortening.Fresh fresh) {
            fresh.next().ifPresent(next -> realise(path, next, needed));
            var onward = fresh.next().flatMap(view::labelOf).map(Hops::ofLabel);
            var links = path.links().subList(fresh.start(), fresh.ownEnd());
            if (onward.isPresent() == fresh.next().isPresent() && !view.routers().isExpected(links.get(0).source())) {
                var hops = Stream.concat(path.plain().subList(fresh.start(), fresh.ownEnd()).stream(), onward.stream());
                maker.make(links, hops.toList(), path.links().get(fresh.end() - 1).destination())
                    .ifPresentOrElse(needed::add, () -> due.add(path));
            }
        }
    }

    private void hold(Preparation path, Set<TransitPolicy> policies) {
        for (TransitPolicy given : Sets.difference(waiting.put(path, policies), policies)) {
            given.awaitedBy().remove(path);
            use.linger(given);
        }
        policies.forEach(policy -> policy.awaitedBy().add(path));
    }
}
