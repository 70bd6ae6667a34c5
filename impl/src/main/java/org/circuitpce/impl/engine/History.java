/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.topology.LinkRef;

/** Writes down, for the operator, why an LSP's path did or did not change. */
final class History {
    private static final int MAX_DECISIONS = 8;
    private static final int MAX_DETAIL = 600;
    private static final Set<Decision.Kind> TROUBLES = Set.of(Decision.Kind.BLOCKED, Decision.Kind.NO_PATH,
        Decision.Kind.NOT_CONTROLLED, Decision.Kind.UPDATE_FAILED, Decision.Kind.REFUSED);

    private final Context context;

    History(Context context) {
        this.context = context;
    }

    /** The router has taken an update. The LSP's violations are still those of its old path. */
    void updated(Tunnel tunnel, Proposal proposal, boolean linksChanged) {
        var route = route(proposal.links());
        var faults = tunnel.violations.isEmpty() ? "the other paths of its group had to change" : faults(tunnel);
        note(tunnel, Decision.Kind.UPDATED, switch (proposal.trigger()) {
            case FIRST_PATH -> "It got its first path: " + route;
            case OPTIMISE -> "It has no recomputation flags and moved to a better path: " + route;
            case REPAIR -> linksChanged ? "It moved because " + faults + ". The new path is " + route
                : "It got other SIDs for the same links because " + faults;
            case RESUME -> "Its router came without the path, and got the held one back: " + route;
            case RECOMPUTE -> "The operator moved it to " + route;
            case TEAR_DOWN -> "The operator tore it down";
            case RESTORE -> "The operator restored it on " + route;
            case RETURN_DELEGATION -> "The operator returned its delegation";
            case RESIGNAL -> "Its router was told of the edited circuit; the path is the same";
        });
    }

    /** The LSP has just been judged otherwise than before. */
    void judged(Tunnel tunnel, boolean noPath) {
        if (tunnel.blocked) {
            note(tunnel, Decision.Kind.BLOCKED, "It stays where it is although " + faults(tunnel) + ", because it has "
                + (tunnel.flags.force() ? "the force flag" : "the permanent flag"));
        } else if (noPath) {
            note(tunnel, Decision.Kind.NO_PATH, "It may move, but has nowhere to go: " + faults(tunnel));
        } else if (tunnel.violations.isEmpty()) {
            if (!tunnel.history.isEmpty() && TROUBLES.contains(Iterables.getLast(tunnel.history).kind())) {
                note(tunnel, Decision.Kind.VALID_AGAIN, "Its path is valid again, and it did not move");
            }
        } else {
            tunnel.obstacle().ifPresent(why -> note(tunnel, Decision.Kind.NOT_CONTROLLED,
                why.getMessage() + ". It stays although " + faults(tunnel)));
        }
    }

    void note(Tunnel tunnel, Decision.Kind kind, String detail) {
        var old = tunnel.history;
        var text = detail.length() <= MAX_DETAIL ? detail
            : detail.substring(0, MAX_DETAIL - (Character.isLowSurrogate(detail.charAt(MAX_DETAIL)) ? 1 : 0)) + "...";
        replace(tunnel, Stream.concat(old.stream().skip(old.size() < MAX_DECISIONS ? 0 : 1),
            Stream.of(new Decision(context.timers.now(), kind, text))).toList());
    }

    void forget(Tunnel tunnel) {
        replace(tunnel, List.of());
    }

    private void replace(Tunnel tunnel, List<Decision> decisions) {
        context.quota.charge(tunnel.pcc.address,
            Quota.weighDecisions(decisions) - Quota.weighDecisions(tunnel.history));
        tunnel.history = decisions;
    }

    private static String faults(Tunnel tunnel) {
        return tunnel.violations.stream().map(Violation::detail).collect(Collectors.joining("; "));
    }

    private static String route(List<LinkRef> links) {
        var route = new StringBuilder(links.isEmpty() ? "" : links.get(0).source());
        links.forEach(link -> route.append(" > ").append(link.destination()));
        return route.toString();
    }
}
