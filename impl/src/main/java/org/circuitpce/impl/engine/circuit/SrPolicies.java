/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.intent.PolicyKey;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.ted.TeTopology;

/**
 * Keeps each circuit to an SR Policy of its own. A router uses one candidate path of a policy, so a circuit that joined
 * another's would take that one's traffic, or carry none.
 */
public record SrPolicies(Supplier<EngineSettings> settings, Ted ted, PccTable pccs, LspTable lsps,
        CircuitInventory inventory) {
    private static final long FIRST_COLOR = 100;

    /** The LSPs that are, or are about to be, in the policy of one direction, and are not the order's own. */
    Stream<Lsp> rivals(CircuitSpec spec, Leg leg) {
        int tail = ted.topology().nodeNamed(spec.tail(leg));
        var ofCircuits = inventory.withEndsAndColorOf(spec).stream().filter(other -> !other.name().equals(spec.name()))
            .flatMap(other -> other.legs().stream()).filter(other -> other.head().equals(spec.head(leg))
                && (other.isPlaced() || !other.lsp().inFlight().open().isEmpty()
                || other.lsp().held().stored().isPresent())).map(CircuitLeg::lsp);
        return tail == TeTopology.NONE ? ofCircuits : Stream.concat(ofCircuits, pccs.settledAt(spec.head(leg)).stream()
            .flatMap(session -> ted.topology().node(tail).allAddresses()
            .flatMap(end -> lsps.group(new PolicyKey(session.address(), Optional.of(end), spec.color())).stream()))
            .filter(lsp -> CircuitLeg.of(lsp).isEmpty() && !Orphans.circuitOf(lsp).equals(Optional.of(spec.name()))));
    }

    /** For the directions that the order does not have yet. One that is on its way out is waited for. */
    Optional<NotApplied> whyTaken(CircuitSpec wanted, Optional<CircuitInstance> existing) {
        var record = existing.map(CircuitInstance::record).filter(built -> built.spec().hasSameLsps(wanted));
        var missing = directions(wanted)
            .filter(leg -> record.filter(built -> built.isEstablished(leg)).isEmpty()).toList();
        return missing.stream().flatMap(leg -> rivals(wanted, leg).map(rival -> new NotApplied(isLeaving(rival)
            ? NotApplied.Kind.WAITING : NotApplied.Kind.FAILED,
                words(wanted, leg, rival) + (isLeaving(rival) ? ", which is being removed" : "; take another colour"))))
            .max(Comparator.comparing(NotApplied::kind))
            .or(() -> missing.stream().flatMap(leg -> rebuilding(wanted, leg)
                .map(other -> words(wanted, leg, "the circuit " + other.name()) + "; take another colour"))
                .findFirst().flatMap(NotApplied::failed));
    }

    /** These have given up their old LSPs for that policy, and may have no new ones yet. */
    Stream<CircuitInstance> rebuilding(CircuitSpec spec, Leg leg) {
        return inventory.withEndsAndColorOf(spec).stream().filter(other -> !other.name().equals(spec.name())
            && other.record().phase() == CircuitRecord.Phase.REBUILDING
            && directions(other.spec()).map(other.spec()::head).anyMatch(spec.head(leg)::equals));
    }

    /** For a circuit that was built before this was checked, or whose policy another has joined since. */
    Optional<String> clashOf(CircuitInstance built) {
        var spec = built.spec();
        return directions(spec).filter(built.record()::isEstablished).flatMap(leg -> rivals(spec, leg)
            .filter(rival -> !isLeaving(rival)).map(rival -> words(spec, leg, rival))).findFirst();
    }

    private static Stream<Leg> directions(CircuitSpec spec) {
        return spec.legs().stream().filter(leg -> !leg.isProtect());
    }

    private static boolean isLeaving(Lsp rival) {
        return rival.isOwned() && !rival.isWanted();
    }

    private String words(CircuitSpec spec, Leg leg, Lsp rival) {
        return words(spec, leg, CircuitLeg.of(rival).map(other -> "the circuit " + other.circuit().name())
            .orElseGet(() -> "the router's LSP " + rival.key().name()));
    }

    private String words(CircuitSpec spec, Leg leg, String rival) {
        return "the SR Policy of colour " + spec.color() + " from " + ted.names().node(spec.head(leg)) + " to "
            + ted.names().node(spec.tail(leg)) + " has " + rival;
    }

    /** A colour that a router uses towards any node is passed over, since its services may be steered by that alone. */
    public long freeColor(String source, String destination) {
        var ends = ImmutableSet.of(source, destination);
        var atRouters = ends.stream().flatMap(node -> pccs.settledAt(node).stream())
            .flatMap(session -> lsps.at(session.address()).stream())
            .filter(lsp -> lsp.intent().map(intent -> ends.contains(intent.tail())).orElse(true))
            .flatMap(lsp -> lsp.color().stream());
        var taken = Streams.concat(atRouters,
            settings.get().policies().stream().flatMap(policy -> policy.color().stream()),
            settings.get().circuits().stream().filter(spec -> ends.contains(spec.source())
                && ends.contains(spec.destination())).map(CircuitSpec::color)).collect(Collectors.toSet());
        return LongStream.iterate(FIRST_COLOR, color -> color + 1)
            .filter(color -> !taken.contains(color)).findFirst().orElseThrow();
    }
}
