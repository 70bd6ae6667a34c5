/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;

/** Plays a command through on a {@link WhatIfEngine}. It is made on the engine's thread, and run on any other. */
public final class DryRun {
    private final MoveCommand command;
    private final WhatIfEngine engine;

    DryRun(Wiring real, EngineSettings settings, Instant now, MoveCommand command) throws PceException {
        this.command = command;
        engine = new WhatIfEngine(real, settings, now, real.moves.subjects(command));
        if (command instanceof MoveCommand.ForMaintenance order) {
            engine.parts().displacements.recover(real.displacements.of(order.name()));
        }
    }

    /** The answer is complete when this returns. */
    public CompletionStage<List<MoveResult>> run() {
        engine.start(UnaryOperator.identity());
        // Only judged: what the PCE would do by itself meanwhile is not the command's doing.
        engine.parts().reconciler.settle();
        try {
            var answer = engine.parts().moves.run(command).toCompletableFuture();
            engine.runToRest();
            answer.completeExceptionally(new PceException(PceException.Failure.UPDATE_IN_PROGRESS,
                "The outcome depends on what a router has yet to answer; try again"));
            return answer;
        } catch (PceException e) {
            return CompletableFuture.failedStage(e);
        }
    }
}
