/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.base.Joiner;
import com.google.common.collect.Streams;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.spi.ActivePath;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;

/** Says how each circuit is doing, and announces when that changes. */
final class CircuitReporter {
    private final StateSink sink;
    private final Ted ted;
    private final DiversityGroups ties;
    private final Map<String, CircuitState> shown = new HashMap<>();
    private final SrPolicies policies;
    /** Built before the PCE started. That their routers have yet to come back is no news of them. */
    private final Set<String> unannounced = new HashSet<>();

    CircuitReporter(StateSink sink, Ted ted, DiversityGroups ties, SrPolicies policies) {
        this.policies = policies;
        this.sink = sink;
        this.ted = ted;
        this.ties = ties;
    }

    List<CircuitState> shown() {
        return List.copyOf(shown.values());
    }

    void remove(String name) {
        unannounced.remove(name);
        if (shown.remove(name) != null) {
            sink.circuitRemoved(name);
        }
    }

    /**
     * Tells whether there was anything new to show.
     *
     * @param unrestored why it lacks the restoration path that it needs
     * @param replacing whether LSPs that were in service have been given up for others that are yet to come
     */
    boolean show(CircuitSpec wanted, Optional<CircuitInstance> circuit, Optional<NotApplied> notApplied,
            Optional<String> unrestored, Optional<Instant> revertsAt, boolean replacing) {
        var legs = circuit.stream().flatMap(CircuitInstance::legsOfSpec).toList();
        final var states = legs.stream().map(this::legState).toList();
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
        var restoration = circuit.stream().flatMap(found -> found.restorationLegs().stream())
            .filter(leg -> leg.isWanted() || leg.lsp().isReported()).toList();
        unrestored.ifPresent(why -> details.add("no restoration path: " + why));
        restorationNews(restoration, revertsAt).forEach(details::add);
        var service = circuit.filter(any -> built).map(found -> service(wanted, found, notApplied))
            .orElse(CircuitState.Service.PLAIN);
        circuit.filter(any -> built).stream().flatMap(found -> risks(found, service)).forEach(details::add);
        states.stream().filter(leg -> !leg.notSignalled().isEmpty()).map(leg -> "not signalled to "
            + Addresses.text(leg.key().pcc()) + ": "
            + leg.notSignalled().stream().map(EnumNames::of).collect(Collectors.joining(", "))).distinct()
            .forEach(details::add);
        boolean rebuilding = replacing || circuit.filter(found -> found.record()
            .phase() == CircuitRecord.Phase.REBUILDING).isPresent();
        if (rebuilding) {
            details.add(0, "its LSPs are being replaced");
        }
        boolean failed = notApplied.map(found -> found.kind() == NotApplied.Kind.FAILED)
            .orElse(lastFailure.isPresent());
        var state = new CircuitState(wanted.map(ted.names()::node, ted.names()::link),
            rebuilding ? CircuitState.Status.DOWN : built ? status(established, restoration)
                : failed ? CircuitState.Status.FAILED : CircuitState.Status.PENDING,
            details.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", details)),
            notApplied.filter(found -> found.kind() == NotApplied.Kind.BLOCKED).isPresent(), states,
            Stream.of(false, true).limit(circuit.map(CircuitInstance::spec).orElse(wanted).bidirectional() ? 2 : 1)
                .map(reverse -> circuit.map(found -> ActivePaths.at(found, reverse)).orElse(ActivePath.NONE)).toList(),
            restoration.stream().map(this::legState).toList(), revertsAt, service);
        var old = Optional.ofNullable(shown.put(wanted.name(), state));
        if (!old.equals(Optional.of(state))) {
            sink.circuitChanged(state);
        }
        var told = unannounced.remove(wanted.name()) ? Optional.<CircuitState>empty() : old;
        if (told.isEmpty() && state.status() == CircuitState.Status.PENDING
                && established.stream().anyMatch(leg -> leg.lsp().isAbsent(Absence.Kind.AWAITED))) {
            unannounced.add(wanted.name());
        } else if (told.filter(was -> was.status() == state.status() && was.editBlocked() == state.editBlocked()
                && was.service().editFailed() == service.editFailed()).isEmpty()) {
            sink.announce(new PceEvent.CircuitChanged(state, told.map(CircuitState::status)));
        }
        return !old.equals(Optional.of(state));
    }

    private static Stream<String> restorationNews(List<CircuitLeg> legs, Optional<Instant> revertsAt) {
        var headline = legs.stream().noneMatch(CircuitLeg::isWanted) ? "its restoration path is being removed"
            : legs.stream().anyMatch(leg -> !leg.isEstablished()) ? "a restoration path is being set up"
            : revertsAt.isPresent() ? "it has a restoration path, and waits to revert" : "it has a restoration path";
        return legs.isEmpty() ? Stream.empty() : Stream.concat(Stream.of(headline), legs.stream()
            .filter(CircuitLeg::isEstablished)
                .flatMap(leg -> trouble(leg).map(why -> leg.role().label() + ": " + why).stream()));
    }

    /** A restoration path counts once its routers have brought it up. While they are away it is taken to stay so. */
    private static boolean isRestored(List<CircuitLeg> restoration) {
        return restoration.stream().anyMatch(CircuitLeg::isEstablished) && restoration.stream()
            .filter(CircuitLeg::isWanted).noneMatch(leg -> is(leg, Verdict.Service.DEAD)
                || is(leg, Verdict.Service.UNKNOWN) && leg.lsp().isLive());
    }

    /** A path works if both its directions do. A protect path that is still being added does not count. */
    private static CircuitState.Status status(List<CircuitLeg> established, List<CircuitLeg> restoration) {
        if (established.stream().collect(Collectors.groupingBy(leg -> leg.role().isProtect())).values().stream()
                .allMatch(path -> path.stream().anyMatch(leg -> is(leg, Verdict.Service.DEAD)))) {
            return isRestored(restoration) ? CircuitState.Status.DEGRADED : CircuitState.Status.DOWN;
        }
        if (Stream.concat(established.stream(), restoration.stream().filter(CircuitLeg::isEstablished))
                .anyMatch(CircuitReporter::isBroken)) {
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
        return is(leg, Verdict.Service.DEAD) || !verdict.violations().isEmpty() || leg.hasOtherColor()
            || verdict.outage().isPresent() && !verdict.has(Outage.Cause.ROUTER_AWAY);
    }

    private static boolean isUp(CircuitLeg leg) {
        return leg.lsp().isReported() && leg.lsp().reported().current().report().isUp();
    }

    private CircuitState.LegState legState(CircuitLeg leg) {
        var lsp = leg.lsp();
        var status = !lsp.isReported() ? CircuitState.LegStatus.ABSENT : isBroken(leg) ? CircuitState.LegStatus.BROKEN
            : isUp(leg) ? CircuitState.LegStatus.UP : CircuitState.LegStatus.ACCEPTED;
        var session = lsp.isReported() ? Optional.of(lsp.session()) : leg.session();
        return new CircuitState.LegState(leg.role(), lsp.key(), lsp.subject().id(), status,
            lsp.lastLinks().filter(any -> leg.isPlaced()).map(ted.names()::of).orElse(List.of()),
            session.map(found -> notSignalled(leg.spec(), found.negotiated())).orElse(List.of()));
    }

    private static List<CircuitState.Feature> notSignalled(CircuitSpec spec, Negotiated session) {
        return Stream.of(CircuitState.Feature.values()).filter(Predicate.not(feature -> switch (feature) {
            case STRICT_PATH -> session.both(StatefulFlag.STRICT_PATH);
            case PATH_RECOMPUTATION -> session.both(StatefulFlag.PATH_RECOMPUTATION);
            case COLOR -> !session.dialects().blind();
            case DISJOINTNESS -> !spec.protect() || session.bothAssociate(Association.DISJOINT);
            case BIDIRECTIONAL -> !spec.bidirectional() || session.bidirectionalType().isPresent();
            case DROP_UPON_INVALID -> session.dropUponInvalid();
        })).toList();
    }

    private static Optional<String> trouble(CircuitLeg leg) {
        var lsp = leg.lsp();
        if (!lsp.verdict().violations().isEmpty() || lsp.verdict().has(Outage.Cause.ROUTER_DOWN) || lsp.isLive()
                && lsp.verdict().has(Outage.Cause.ROUTER_AWAY)) {
            return Optional.of(lsp.verdict().details().collect(Collectors.joining(", "))
                + (lsp.verdict().blocked() ? ", and its repair is blocked" : ""));
        }
        if (leg.hasOtherColor()) {
            return Optional.of("its router has it with the colour " + lsp.reported().color().orElseThrow().color());
        }
        if (lsp.isTornDown()) {
            return Optional.of("torn down by the operator");
        }
        if (!lsp.isLive()) {
            return Optional.of(lsp.isReported() || leg.session().isEmpty() ? "its router has no synchronised session"
                : "missing at its router" + lsp.lastFailure().map(why -> ": " + why).orElse(""));
        }
        return lsp.lastFailure()
            .or(() -> Optional.of("a transit policy is being set up again")
                .filter(any -> isUp(leg) && is(leg, Verdict.Service.DEAD)))
            .or(() -> Optional.of("not delegated to this PCE").filter(any -> !lsp.isDelegated()))
            .or(() -> Optional.of(is(leg, Verdict.Service.STANDBY)
            ? "a standby, which its router calls down" : "accepted, but not up").filter(any -> !isUp(leg)));
    }

    /** They exclude nothing, although what they stood for may be there under another name. */
    private Stream<String> staleNames(CircuitSpec applied) {
        var topology = ted.topology();
        return Stream.concat(applied.route().excludedNodes().stream()
            .filter(id -> topology.nodeNamed(id) == TeTopology.NONE).map(id -> "node " + ted.names().node(id)),
            applied.route().excludedLinks().stream()
                .filter(id -> topology.linkNamed(id) == TeTopology.NONE).map(id -> "link " + ted.names().link(id)))
            .filter(any -> ted.covers(applied.source()));
    }

    private CircuitState.Service service(CircuitSpec wanted, CircuitInstance built, Optional<NotApplied> notApplied) {
        var inForce = Optional.of(built.isTornDown() ? built.spec()
            : built.spec().withLegs(built.record().established()))
            .filter(spec -> !spec.equals(wanted))
            .map(spec -> spec.map(ted.names()::node, ted.names()::link));
        var paths = Stream.of(Leg.WORKING, Leg.PROTECT).flatMap(role -> built.leg(role).stream())
            .filter(leg -> leg.isEstablished() && !leg.lsp().isTornDown())
            .flatMap(leg -> leg.lsp().lastLinks().stream()).toList();
        return new CircuitState.Service(inForce, inForce.isPresent() && notApplied.map(found ->
            found.kind() == NotApplied.Kind.FAILED).orElse(built.retry().failure().isPresent()),
            paths.size() < 2 ? List.of() : Diversity.allShared(ted.topology(), paths.get(0), paths.get(1)),
                built.isTornDown(), policies.clashOf(built));
    }

    /** Where a circuit that works may yet be less than what was sold. */
    private Stream<String> risks(CircuitInstance built, CircuitState.Service service) {
        var spec = built.spec();
        var topology = ted.topology();
        var links = built.members().flatMap(lsp -> lsp.lastLinks().stream()).flatMap(List::stream)
            .mapToInt(topology::indexOf).filter(link -> link != TeTopology.NONE)
            .mapToObj(topology::link).toList();
        return Streams.concat(service.policyClash().stream().map(clash -> clash + " too"),
            service.shared().isEmpty() ? Stream.empty() : Stream.of("its paths share " + Joiner.on(", ")
                .join(service.shared())),
            links.stream().filter(link -> spec.bandwidth() > 0 && !link.statesCapacity()).limit(1).map(link -> "link "
                + ted.names().link(link.id()) + " states no capacity, so its bandwidth is not assured"),
            links.stream().filter(link -> spec.maxDelay().isPresent() && !link.statesDelay()).limit(1).map(link ->
                "link " + ted.names().link(link.id()) + " states no delay, so its max-delay is not assured"),
            staleNames(spec).map(name -> "the topology no longer has the excluded " + name),
            spec.route().diverseFrom().stream().filter(other -> !ties.isOrdered(other))
                .map(other -> "diverse-from: there is no circuit " + other));
    }
}
