/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.util.List;
import java.util.Optional;

/**
 * A snapshot of a maintenance.
 *
 * @param unknown what it names and the topology lacks
 * @param displaced how many LSPs have links to go back to
 */
public record MaintenanceState(String name, List<String> unknown, int displaced, Optional<Progress> progress) {
    public enum Command { EVACUATE, MOVE_BACK }

    /**
     * Of the last command, in LSPs.
     *
     * @param left once it has ended, the first of those that did not move
     */
    public record Progress(Command command, boolean running, int remaining, int moved, int notMoved,
            List<MoveResult> left) {
    }
}
