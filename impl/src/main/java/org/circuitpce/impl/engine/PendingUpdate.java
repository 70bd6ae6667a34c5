/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.concurrent.CompletableFuture;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PathDescription;

/** The one update that an LSP may have under way. */
final class PendingUpdate {
    final Proposal proposal;
    final PathDescription oldPath;
    final boolean wasTornDown;
    final CompletableFuture<PathChange> outcome = new CompletableFuture<>();
    Timers.Timer timeout = Timers.Timer.NONE;
    /** Whether what it depends on would survive a crash. */
    boolean durable;
    /** 0 until it is sent. */
    long srpId;

    PendingUpdate(Proposal proposal, PathDescription oldPath, boolean wasTornDown) {
        this.proposal = proposal;
        this.oldPath = oldPath;
        this.wasTornDown = wasTornDown;
    }

    boolean isSent() {
        return srpId != 0;
    }

    boolean is(Trigger trigger) {
        return proposal.trigger() == trigger;
    }
}
