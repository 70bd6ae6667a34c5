/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;

/** Writes down, for the operator, why an LSP's path did or did not change. */
public final class DecisionLog {
    private static final int MAX_DECISIONS = 8;
    private static final int MAX_DETAIL = 600;
    private static final Set<Decision.Kind> TROUBLES = Set.of(Decision.Kind.BLOCKED, Decision.Kind.NO_PATH,
        Decision.Kind.NOT_CONTROLLED, Decision.Kind.UPDATE_FAILED, Decision.Kind.REFUSED);

    private final Timers timers;
    private final Ted ted;
    private final Quota quota;
    private final StateSink sink;

    public DecisionLog(Timers timers, Ted ted, Quota quota, StateSink sink) {
        this.ted = ted;
        this.sink = sink;
        this.timers = timers;
        this.quota = quota;
    }

    /** The router has taken an update. The LSP's verdict is still that of its old path. */
    public void updated(SrpRequest request) {
        var lsp = request.lsp();
        var route = route(ted.names().of(request.update().links()));
        var faults = lsp.verdict().isBroken() ? faults(lsp) : "the other paths of its group had to change";
        note(lsp, Decision.Kind.UPDATED, switch (request.update().trigger()) {
            case FIRST_PATH -> "It got its first path: " + route;
            case OPTIMISE -> "It has no recomputation flags and moved to a better path: " + route;
            case REPAIR -> request.moves() ? "It moved because " + faults + ". The new path is " + route
                : "It got other SIDs for the same links because " + faults;
            case RESUME -> "Its router came without the path, and got the held one back: " + route;
            case RETRY -> "Its router called it down, and brought the same path up when it was sent again";
            case RECOMPUTE -> "The operator moved it to " + route;
            case TEAR_DOWN -> "The operator tore it down";
            case RESTORE -> "The operator restored it on " + route;
            case RETURN_DELEGATION -> "The operator returned its delegation";
            case RESIGNAL -> "Its router was told of " + (lsp.isOwned() ? "the edited circuit, or of " : "")
                + "the path back; its own path is the same";
        });
    }

    /** A report has been filed, and not yet been shown. */
    public void reported(Lsp lsp) {
        if (lsp.isReported() && !lsp.shown().isEmpty() && lsp.inFlight().open().isEmpty()) {
            var old = Iterables.getLast(lsp.shown()).path().hops();
            var detail = old.isEmpty() || Hops.same(old, lsp.hops()) || lsp.inFlight().lastDone()
                    .filter(done -> Hops.same(done.update().hops(), lsp.hops())).isPresent() ? null
                : "With no update under way, its router reported "
                    + (lsp.hasPath() ? "the hops " + Hops.text(lsp.hops()) : "that it has no path");
            if (detail != null && (lsp.history().isEmpty()
                    || !Iterables.getLast(lsp.history()).detail().equals(detail))) {
                note(lsp, Decision.Kind.MOVED_BY_ROUTER, detail);
            }
        }
    }

    /** The LSP has just been judged otherwise than before. */
    public void judged(Lsp lsp) {
        if (lsp.verdict().blocked()) {
            note(lsp, Decision.Kind.BLOCKED, "It stays where it is although " + faults(lsp) + ", because it has "
                + (lsp.flags().force() ? "the force flag" : lsp.intent()
                .filter(intent -> intent.keepsLinks(Optional.empty())).isPresent()
                    ? "a circuit with restoration" : "the permanent flag"));
        } else if (lsp.verdict().reasons().contains(Violation.Reason.NO_PATH)) {
            note(lsp, Decision.Kind.NO_PATH, "It may move, but has nowhere to go: " + faults(lsp));
        } else if (lsp.verdict().isBroken()) {
            lsp.obstacle().ifPresent(why -> note(lsp, Decision.Kind.NOT_CONTROLLED,
                why.getMessage() + ". It stays although " + faults(lsp)));
        } else if (!lsp.history().isEmpty() && TROUBLES.contains(Iterables.getLast(lsp.history()).kind())) {
            note(lsp, Decision.Kind.VALID_AGAIN, "Its path is valid again, and it did not move");
        }
    }

    public void note(Lsp lsp, Decision.Kind kind, String detail) {
        var old = lsp.history();
        var text = detail.length() <= MAX_DETAIL ? detail
            : detail.substring(0, MAX_DETAIL - (Character.isLowSurrogate(detail.charAt(MAX_DETAIL)) ? 1 : 0)) + "...";
        var decision = new Decision(timers.now(), kind, text);
        lsp.setHistory(Stream.concat(old.stream().skip(old.size() < MAX_DECISIONS ? 0 : 1), Stream.of(decision))
            .toList());
        sink.decided(lsp.subject(), lsp.owner().filter(any -> !lsp.isTransit()).map(LspOwner::name), decision);
        quota.weigh(lsp);
    }

    private static String faults(Lsp lsp) {
        return lsp.verdict().details().collect(Collectors.joining("; "));
    }

    private static String route(List<LinkRef> links) {
        var route = new StringBuilder(links.isEmpty() ? "" : links.get(0).source());
        links.forEach(link -> route.append(" > ").append(link.destination()));
        return route.toString();
    }
}
