/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/**
 * Chooses the transit policies that bring a path's labels down to what its head end takes. It prefers policies that
 * exist, then the fewest new ones, and then short chains, since a policy can be made only after the one it leads into.
 */
final class Shortening {
    private static final int EXISTING = 30;
    private static final int NEW = 100;
    private static final int PER_LEVEL = 10;
    /** For a router that the path would have to wait for. */
    private static final int UNSURE = 100_000;
    private static final Plan NO_POLICIES = new Plan(0, null, null);

    private final TransitTable table;
    private final TransitRouters routers;
    private final List<LinkRef> links;
    private final List<Integer> labels;
    /** The links as the topology numbers them. */
    private final int[] path;
    /** Of the router at which each link starts; 0 until it is asked for. */
    private final int[] msds;
    /** By link and by the head end's labels that are left: the best plan from there on; null if there is none. */
    private final Plan[][] best;
    /** The same for plans that begin with a policy, whose binding label is not counted. */
    private final Plan[][] bound;

    private Shortening(TransitTable table, TransitRouters routers, List<LinkRef> links, int[] path, List<Hop> plain,
            int room) {
        this.path = path;
        this.table = table;
        this.routers = routers;
        this.links = links;
        labels = Hops.labels(plain);
        msds = new int[path.length];
        best = new Plan[links.size() + 1][room + 1];
        bound = new Plan[links.size() + 1][room + 1];
    }

    /** The policies whose binding labels the head end gets, in order. Its first label is always a link's. */
    static Optional<List<Stretch>> of(TeTopology topology, TransitTable table, TransitRouters routers,
            List<LinkRef> links, List<Hop> plain, int depth) {
        var path = links.stream().mapToInt(topology::indexOf).toArray();
        if (depth < 1 || plain.size() != links.size() || Ints.contains(path, TeTopology.NONE)) {
            return Optional.empty();
        }
        int room = Math.min(depth, links.size()) - 1;
        var search = new Shortening(table, routers, links, path, plain, room);
        Arrays.fill(search.best[links.size()], NO_POLICIES);
        for (int start = links.size() - 1; start > 0; start--) {
            search.planFrom(start, room);
        }
        return Optional.ofNullable(search.best[1][room]).map(found ->
            Stream.iterate(found, plan -> plan.first != null, Plan::rest).map(Plan::first).toList());
    }

    /** Whether there is a plan. Most paths could take one chain of new policies, which is seen without a search. */
    static boolean exists(TeTopology topology, TransitTable table, TransitRouters routers, List<LinkRef> links,
            List<Hop> plain, int depth) {
        var path = links.stream().mapToInt(topology::indexOf).toArray();
        return depth > 1 && path.length > depth && plain.size() == path.length && !Ints.contains(path, TeTopology.NONE)
            && fitsOneChain(routers, path) || of(topology, table, routers, links, plain, depth).isPresent();
    }

    /** From the second link on, with each policy as long as its router allows. */
    private static boolean fitsOneChain(TransitRouters routers, int[] path) {
        int start = 1;
        int depth = routers.depth(path[start]);
        while (depth > 1 && depth < path.length - start) {
            start += depth - 1;
            depth = routers.depth(path[start]);
        }
        return depth > 1;
    }

    private void planFrom(int start, int room) {
        for (TransitPolicy policy : table.startingWith(links.get(start))) {
            offerExisting(policy, start, room);
        }
        offerNew(start, room);
        for (int left = 1; left <= room; left++) {
            best[start][left] = cheaper(best[start + 1][left - 1], bound[start][left - 1]);
        }
    }

    private void offerExisting(TransitPolicy first, int start, int room) {
        int cost = 0;
        int end = start;
        for (var policy = first; policy != null; ) {
            var record = policy.record();
            if (!matches(record, end) || !isUsable(policy, end)) {
                return;
            }
            end += record.links().size();
            cost += policy.state() == TransitPolicy.State.UP || policy.state() == TransitPolicy.State.CREATING
                ? EXISTING
                : UNSURE;
            policy = table.nextOf(policy).orElse(null);
            if (policy == null && record.stack().size() > record.links().size()) {
                return;
            }
        }
        for (int left = 0; left < room; left++) {
            var rest = best[end][left];
            if (rest != null && isCheaper(cost + rest.cost, start, left)) {
                bound[start][left] = new Plan(cost + rest.cost, new Existing(start, end, first), rest);
            }
        }
    }

    private boolean matches(TransitRecord record, int start) {
        int length = record.links().size();
        boolean same = length > 0 && start + length <= links.size();
        // Paths that begin alike are most likely to differ at the end.
        for (int i = length - 1; same && i >= 0; i--) {
            same = record.stack().get(i).equals(labels.get(start + i))
                && record.links().get(i).equals(links.get(start + i));
        }
        return same;
    }

    private boolean isUsable(TransitPolicy policy, int start) {
        return switch (policy.state()) {
            case AWAY, DOWN, LEAVING -> false;
            case CREATING, UP, UNHEARD, LOST ->
                policy.hops().size() <= msd(start);
        };
    }

    private int msd(int start) {
        if (msds[start] == 0) {
            msds[start] = routers.msd(path[start]);
        }
        return msds[start];
    }

    private void offerNew(int start, int room) {
        int depth = routers.depth(path[start]);
        int cost = routers.isExpected(links.get(start).source()) ? UNSURE : NEW;
        for (int length = Math.min(depth, links.size() - start); length > 0; length--) {
            int end = start + length;
            for (int left = 0; left < room; left++) {
                var rest = length > 1 ? best[end][left] : null;
                if (rest != null && isCheaper(cost + rest.cost, start, left)) {
                    bound[start][left] = new Plan(cost + rest.cost, new Fresh(start, end, Optional.empty(), 0), rest);
                }
                var onward = length < depth ? bound[end][left] : null;
                int level = onward != null && onward.first instanceof Fresh next ? next.level + 1 : 1;
                if (onward != null && isCheaper(cost + PER_LEVEL * level + onward.cost, start, left)) {
                    bound[start][left] = new Plan(cost + PER_LEVEL * level + onward.cost,
                        new Fresh(start, end, Optional.of(onward.first), level), onward.rest);
                }
            }
        }
    }

    private boolean isCheaper(int cost, int start, int left) {
        return bound[start][left] == null || cost < bound[start][left].cost;
    }

    private static Plan cheaper(Plan one, Plan other) {
        return one == null || other != null && other.cost < one.cost ? other : one;
    }

    /** The links, by their places in the path, that one binding label stands for. */
    sealed interface Stretch {
        int start();

        int end();
    }

    record Existing(int start, int end, TransitPolicy policy) implements Stretch {
    }

    /**
     * A policy that is yet to be made.
     *
     * @param ownEnd where its own links end, and the next takes over if there is one
     * @param level how many policies after it must be up first
     */
    record Fresh(int start, int ownEnd, Optional<Stretch> next, int level) implements Stretch {
        @Override
        public int end() {
            return next.map(Stretch::end).orElse(ownEnd);
        }
    }

    private record Plan(int cost, Stretch first, Plan rest) {
    }
}
