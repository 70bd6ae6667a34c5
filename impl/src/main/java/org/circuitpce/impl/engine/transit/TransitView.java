/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.Transit;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Answers the earlier stages' questions about transit policies, and changes nothing. */
public record TransitView(Ted ted, TransitTable table, TransitRouters routers, boolean isImagined) implements Transit {
    @Override
    public int depth(int link) {
        return routers.depth(link);
    }

    Optional<List<Shortening.Stretch>> plan(List<LinkRef> links, List<Hop> plain, int depth) {
        return Shortening.of(ted.topology(), table, routers, links, plain, depth);
    }

    @Override
    public boolean canShorten(List<LinkRef> links, List<Hop> plain, int depth) {
        return Shortening.exists(ted.topology(), table, routers, links, plain, depth);
    }

    /** The head end's labels; absent until all policies of the plan are up. */
    Optional<List<Hop>> hopsFor(List<Shortening.Stretch> plan, List<Hop> plain) {
        var hops = new ArrayList<Hop>();
        int covered = 0;
        for (var stretch : plan) {
            var label = labelOf(stretch);
            if (label.isEmpty()) {
                return Optional.empty();
            }
            hops.addAll(plain.subList(covered, stretch.start()));
            hops.add(Hops.ofLabel(label.orElseThrow()));
            covered = stretch.end();
        }
        hops.addAll(plain.subList(covered, plain.size()));
        return Optional.of(List.copyOf(hops));
    }

    /** Absent unless it is up, with all that it leads into. */
    Optional<Integer> labelOf(Shortening.Stretch stretch) {
        return stretch instanceof Shortening.Existing existing
            && chain(existing.policy()).allMatch(policy -> policy.state() == TransitPolicy.State.UP)
            ? existing.policy().record().label() : Optional.empty();
    }

    /** For a policy of a plan, which has made sure that the chain ends. */
    Stream<TransitPolicy> chain(TransitPolicy first) {
        return Stream.iterate(first, Objects::nonNull, policy -> table.nextOf(policy).orElse(null));
    }

    @Override
    public Optional<String> obstacles(List<LinkRef> links) {
        return routers.obstacles(links);
    }

    @Override
    public List<Hop> stackOf(Binding binding) {
        return table.bound(binding).map(TransitPolicy::hops).orElse(List.of());
    }

    TransitTable.Walk walk(List<LinkRef> links, List<Hop> hops) {
        return table.walk(ted.topology(), links, hops);
    }

    @Override
    public List<Hop> expanded(List<LinkRef> links, List<Hop> hops) {
        return walk(links, hops).plain();
    }

    @Override
    public Optional<Trouble> troubleOf(List<LinkRef> links, List<Hop> hops) {
        return table.isEmpty() ? Optional.empty() : walk(links, hops).policies().stream()
            .flatMap(policy -> troubleOf(policy).stream()).max(Comparator.comparing(Trouble::kind));
    }

    private Optional<Trouble> troubleOf(TransitPolicy policy) {
        var kind = switch (policy.state()) {
            case UP -> Optional.of(Trouble.Kind.TOO_DEEP).filter(any -> isTooDeep(policy));
            case CREATING, UNHEARD -> Optional.of(Trouble.Kind.UNHEARD);
            case AWAY -> Optional.of(Trouble.Kind.AWAY);
            case LOST -> Optional.of(Trouble.Kind.LOST);
            case DOWN, LEAVING -> Optional.of(Trouble.Kind.DOWN);
        };
        return kind.map(found -> new Trouble(found, "its transit policy at " + ted.names().node(policy.record().node())
            + switch (found) {
                case UNHEARD, AWAY -> " cannot be seen, since that router has no session";
                case TOO_DEEP -> " has more labels than that router's MSD";
                case LOST, DOWN -> " is missing or down";
            }));
    }

    private boolean isTooDeep(TransitPolicy policy) {
        return policy.record().links().stream().limit(1).mapToInt(ted.topology()::indexOf)
            .anyMatch(link -> link != TeTopology.NONE && policy.hops().size() > routers.msd(link));
    }
}
