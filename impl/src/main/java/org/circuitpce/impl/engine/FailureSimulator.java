/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.FailureImpact;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.ted.LinkRef;

/** Plays a failure through on a {@link WhatIfEngine}. It is made on the engine's thread, and run on any other. */
public final class FailureSimulator {
    private final ElementFailure failure;
    private final Set<String> failed;
    private final WhatIfEngine engine;

    FailureSimulator(Wiring real, EngineSettings settings, Instant now, ElementFailure failure) {
        this.failure = failure;
        var keys = failure.linksOut(real.ted.topology());
        failed = keys.stream().map(real.ted.names()::link).collect(Collectors.toSet());
        engine = new WhatIfEngine(real, settings, now,
            keys.stream().flatMap(link -> real.impact.on(link).stream()).toList());
    }

    public FailureImpact run() {
        engine.start(failure::applyTo);
        engine.runToRest();
        return new FailureImpact(failed, engine.before().entrySet().stream()
            .flatMap(old -> fate(old.getKey(), old.getValue()).stream())
            .sorted(Comparator.comparing(FailureImpact.Fate::outcome)).toList(), engine.circuitStates());
    }

    private boolean crosses(List<String> links) {
        return links.stream().anyMatch(failed::contains);
    }

    private Optional<FailureImpact.Fate> fate(Lsp lsp, LspState old) {
        var now = Iterables.getLast(lsp.shown());
        if (now.violations().isEmpty()) {
            return Optional.of(new FailureImpact.Fate(FailureImpact.Outcome.MOVED, now))
                .filter(fate -> !now.path().links().equals(old.path().links()));
        }
        boolean noPath = now.violations().stream().anyMatch(each -> each.reason() == Violation.Reason.NO_PATH);
        return Optional.of(new FailureImpact.Fate(now.blocked() ? FailureImpact.Outcome.BLOCKED
            : noPath ? FailureImpact.Outcome.NO_PATH : FailureImpact.Outcome.NOT_CONTROLLED, now))
            .filter(fate -> old.violations().isEmpty() || crosses(Lists.transform(engine.parts().ted.names()
            .of(lsp.intendedLinks()), LinkRef::id))
                || crosses(old.path().links()));
    }
}
