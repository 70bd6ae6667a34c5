/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.List;

/** A piece of work that waits in the {@link Backlog} for its slice. Equal jobs are one. */
public interface Job {
    Priority priority();

    void run();

    /** The nodes that it may send requests to. It counts against their windows until it is said to be finished. */
    default List<String> routers() {
        return List.of();
    }

    /** The most urgent first. The first three run to their end before the next event. */
    enum Priority {
        /** An LSP that a failure has hit and that may move. Each slice costs two commits. */
        REPAIR(256),
        /** One that may not. The slice is small, since updates that have been stored wait for its end. */
        ALARM(64),
        /** The next look at one whose repair has been decided. */
        POSTPONED(64),
        /** An owner whose LSPs exist, and that may have been waiting for what has just changed. */
        RETRY(16),
        /** The operator's moves. */
        MOVE(16),
        /** New orders, edits and deletions. */
        ORDER(16),
        /** The search for better paths. */
        IMPROVE(256);

        final int slice;

        Priority(int slice) {
            this.slice = slice;
        }
    }
}
