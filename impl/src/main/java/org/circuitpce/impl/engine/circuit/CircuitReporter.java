/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.state.CircuitInstance;
import org.circuitpce.impl.engine.state.CircuitLeg;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.intent.CircuitSpec;
import org.circuitpce.impl.session.Negotiated;
import org.circuitpce.impl.text.Addresses;
import org.circuitpce.impl.text.EnumNames;

/** Says how each circuit is doing, and announces when that changes. */
final class CircuitReporter {
    private final StateSink sink;
    private final Map<String, CircuitState> shown = new HashMap<>();
    /** For each circuit that has the ends and colour of another, that other. */
    private Map<String, String> rivals = Map.of();

    CircuitReporter(StateSink sink) {
        this.sink = sink;
    }

    /** Returns the circuits that this gives something else to say. */
    Set<String> ordered(Collection<CircuitSpec> circuits) {
        var found = new HashMap<String, String>();
        var policies = new HashMap<List<Object>, String>();
        for (CircuitSpec spec : circuits) {
            spec.legs().stream().filter(leg -> !leg.isProtect())
                .map(leg -> policies.putIfAbsent(List.of(spec.head(leg), spec.tail(leg), spec.color()), spec.name()))
                .filter(other -> other != null && !other.equals(spec.name())).forEach(other -> {
                    found.put(spec.name(), other);
                    found.put(other, spec.name());
                });
        }
        var changed = Sets.symmetricDifference(found.entrySet(), rivals.entrySet()).stream().map(Map.Entry::getKey)
            .collect(Collectors.toSet());
        rivals = found;
        return changed;
    }

    List<CircuitState> shown() {
        return List.copyOf(shown.values());
    }

    void remove(String name) {
        if (shown.remove(name) != null) {
            sink.circuitRemoved(name);
        }
    }

    void show(CircuitSpec wanted, Optional<CircuitInstance> circuit, Optional<NotApplied> notApplied) {
        var legs = circuit.stream().flatMap(CircuitInstance::legsOfSpec).toList();
        final var states = legs.stream().map(CircuitReporter::legState).toList();
        var established = legs.stream().filter(CircuitLeg::isEstablished).toList();
        boolean built = !established.isEmpty();
        var details = new ArrayList<String>();
        notApplied.ifPresent(found -> details.add(!built ? found.detail()
            : (found.kind() == NotApplied.Kind.BLOCKED ? "the edit is blocked and not applied: "
                : "not yet as configured: ") + found.detail()));
        var lastFailure = circuit.flatMap(found -> found.retry().failure());
        lastFailure.filter(why -> details.stream().noneMatch(detail -> detail.contains(why))).ifPresent(details::add);
        established.forEach(leg -> trouble(leg).ifPresent(why -> details.add(leg.role().label() + ": " + why)));
        legs.stream().filter(leg -> built && !leg.isEstablished())
            .forEach(leg -> details.add(leg.role().label() + ": not yet set up"));
        caveats(wanted, states).forEach(details::add);
        boolean failed = notApplied.map(found -> found.kind() == NotApplied.Kind.FAILED)
            .orElse(lastFailure.isPresent());
        var state = new CircuitState(wanted,
            built ? status(established) : failed ? CircuitState.Status.FAILED : CircuitState.Status.PENDING,
            details.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", details)),
            notApplied.filter(found -> found.kind() == NotApplied.Kind.BLOCKED).isPresent(), states);
        var old = Optional.ofNullable(shown.put(wanted.name(), state));
        if (!old.equals(Optional.of(state))) {
            sink.circuitChanged(state);
        }
        if (old.filter(was -> was.status() == state.status() && was.editBlocked() == state.editBlocked()).isEmpty()) {
            sink.announce(new PceEvent.CircuitChanged(state, old.map(CircuitState::status)));
        }
    }

    /** A path works if both its directions do. A protect path that is still being added does not count. */
    private static CircuitState.Status status(List<CircuitLeg> established) {
        if (established.stream().collect(Collectors.groupingBy(leg -> leg.role().isProtect())).values().stream()
                .allMatch(path -> path.stream().anyMatch(leg -> is(leg, Verdict.Service.DEAD)))) {
            return CircuitState.Status.DOWN;
        }
        if (established.stream().anyMatch(CircuitReporter::isBroken)) {
            return CircuitState.Status.DEGRADED;
        }
        return established.stream().allMatch(leg -> isUp(leg) || is(leg, Verdict.Service.STANDBY))
            ? CircuitState.Status.UP : CircuitState.Status.PENDING;
    }

    private static boolean is(CircuitLeg leg, Verdict.Service service) {
        return leg.lsp().verdict().service() == service;
    }

    /** That its router is away says nothing of the path. */
    private static boolean isBroken(CircuitLeg leg) {
        var verdict = leg.lsp().verdict();
        return is(leg, Verdict.Service.DEAD) || !verdict.violations().isEmpty()
            || verdict.outage().isPresent() && !verdict.has(Outage.Cause.ROUTER_AWAY);
    }

    private static boolean isUp(CircuitLeg leg) {
        return leg.lsp().isReported() && leg.lsp().reported().current().report().isUp();
    }

    private static CircuitState.LegState legState(CircuitLeg leg) {
        var lsp = leg.lsp();
        var status = !lsp.isReported() ? CircuitState.LegStatus.ABSENT : isBroken(leg) ? CircuitState.LegStatus.BROKEN
            : isUp(leg) ? CircuitState.LegStatus.UP : CircuitState.LegStatus.ACCEPTED;
        var session = lsp.isReported() ? Optional.of(lsp.session()) : leg.session();
        return new CircuitState.LegState(leg.role(), lsp.key(), lsp.subject().id(), status,
            lsp.lastLinks().filter(any -> leg.isPlaced()).orElse(List.of()),
            session.map(found -> notSignalled(leg.spec(), found.negotiated())).orElse(List.of()));
    }

    private static List<CircuitState.Feature> notSignalled(CircuitSpec spec, Negotiated session) {
        return Stream.of(CircuitState.Feature.values()).filter(Predicate.not(feature -> switch (feature) {
            case STRICT_PATH -> session.both(StatefulFlag.STRICT_PATH);
            case PATH_RECOMPUTATION -> session.both(StatefulFlag.PATH_RECOMPUTATION);
            case COLOR -> !session.dialects().blind();
            case DISJOINTNESS -> !spec.protect() || session.bothAssociate(Association.DISJOINT);
            case BIDIRECTIONAL -> !spec.bidirectional() || session.bidirectionalType().isPresent();
        })).toList();
    }

    private static Optional<String> trouble(CircuitLeg leg) {
        var lsp = leg.lsp();
        if (!lsp.verdict().violations().isEmpty() || lsp.verdict().has(Outage.Cause.ROUTER_DOWN)) {
            return Optional.of(lsp.verdict().details().collect(Collectors.joining(", "))
                + (lsp.verdict().blocked() ? ", and its repair is blocked" : ""));
        }
        if (lsp.isTornDown()) {
            return Optional.of("torn down by the operator");
        }
        if (!lsp.isLive()) {
            return Optional.of(lsp.isReported() || leg.session().isEmpty() ? "its router has no synchronised session"
                : "missing at its router" + lsp.lastFailure().map(why -> ": " + why).orElse(""));
        }
        return lsp.lastFailure().or(() -> Optional.of(is(leg, Verdict.Service.STANDBY)
            ? "a standby, which its router calls down" : "accepted, but not up").filter(any -> !isUp(leg)));
    }

    private Stream<String> caveats(CircuitSpec wanted, List<CircuitState.LegState> legs) {
        var unsignalled = legs.stream().filter(leg -> !leg.notSignalled().isEmpty())
            .map(leg -> "not signalled to " + Addresses.text(leg.key().pcc()) + ": " + leg.notSignalled().stream()
                .map(EnumNames::of)
                .collect(Collectors.joining(", "))).distinct();
        return Stream.concat(unsignalled, Stream.ofNullable(rivals.get(wanted.name())).map(other -> "circuit " + other
            + " has the same ends and color, so a router takes both for one SR Policy"));
    }
}
