/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitPreview;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.FailureImpact;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.ted.LinkRef;

/** Copies what a failure, a command or an order would touch, to be played on a {@link WhatIfEngine}. */
record Previews(Wiring real, EngineSettings settings, Instant now) {
    WhatIf<FailureImpact> of(ElementFailure failure) throws PceException {
        var unknown = failure.unknownIn(real.ted.topology());
        if (unknown.isPresent() || Stream.of(failure.links(), failure.nodes(), failure.srlgs())
                .allMatch(Set::isEmpty)) {
            throw new PceException(PceException.Failure.UNKNOWN_ELEMENT,
                unknown.map(what -> "The topology has no " + what).orElse("Give a link, a node or an SRLG that fails"));
        }
        var keys = failure.linksOut(real.ted.topology());
        var failed = keys.stream().map(real.ted.names()::link).collect(Collectors.toSet());
        var copy = new WhatIfEngine(real, settings, now,
            keys.stream().flatMap(link -> real.impact.on(link).stream()).toList(), Set.of());
        return () -> {
            copy.start();
            copy.parts().ted.use(failure.applyTo(copy.parts().ted.topology()), settings.limits());
            copy.runToRest();
            return new FailureImpact(failed, copy.before().entrySet().stream()
                .flatMap(old -> fate(old.getKey(), old.getValue(), keys, failed).stream())
                .sorted(Comparator.comparing(FailureImpact.Fate::outcome)).toList(), copy.circuitStates());
        };
    }

    WhatIf<CompletionStage<List<MoveResult>>> of(MoveCommand command) throws PceException {
        var copy = new WhatIfEngine(real, settings, now, real.moves.subjects(command), Set.of());
        if (command instanceof MoveCommand.ForMaintenance order) {
            copy.parts().displacements.recover(real.displacements.of(order.name()));
        }
        return () -> copy.play(() -> copy.parts().moves.run(command));
    }

    WhatIf<CompletionStage<CircuitPreview>> of(CircuitSpec order) throws PceException {
        var copy = new WhatIfEngine(real, settings, now, real.previewer.subjects(order),
            real.previewer.orderedWith(order));
        return () -> copy.play(() -> CompletableFuture.completedFuture(copy.parts().previewer.preview(order, () -> {
            copy.parts().circuits.configure(Stream.concat(Stream.of(order),
                copy.settings().circuits().stream().filter(other -> !other.name().equals(order.name()))).toList());
            copy.runToRest();
        })));
    }

    /** Absent if the failure is nothing to the LSP. The failed links come by their keys and by their names. */
    private static Optional<FailureImpact.Fate> fate(Lsp lsp, LspState old, Set<String> keys, Set<String> names) {
        var now = Iterables.getLast(lsp.shown());
        if (now.violations().isEmpty()) {
            return Optional.of(new FailureImpact.Fate(FailureImpact.Outcome.MOVED, now))
                .filter(fate -> !now.path().links().equals(old.path().links()));
        }
        boolean noPath = now.violations().stream().anyMatch(each -> each.reason() == Violation.Reason.NO_PATH);
        return Optional.of(new FailureImpact.Fate(now.blocked() ? FailureImpact.Outcome.BLOCKED
                : noPath ? FailureImpact.Outcome.NO_PATH : FailureImpact.Outcome.NOT_CONTROLLED, now))
            .filter(fate -> old.violations().isEmpty() || lsp.intendedLinks().stream().map(LinkRef::id)
            .anyMatch(keys::contains) || old.path().links().stream().anyMatch(names::contains));
    }
}
