/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.ted.Net;

/** An LSP as its router has it, with what the oracle knows of its past. */
final class ModelLsp {
    final String name;
    final int head;
    final int tail;
    final long bandwidth;
    /** A loose LSP is either always pinned or never flagged, so its links never change without an update. */
    final boolean strict;
    int plspId;
    Integer signalled;
    boolean delegated = true;
    List<Integer> labels = List.of();
    /** The links that those labels stood for when they were made. */
    List<String> links = List.of();

    /** The paths that it may be given back; empty if the PCE need not remember any. */
    final Set<List<String>> held = new HashSet<>();
    /** Every path that it had or that the PCE meant it to have. */
    final Set<List<String>> earlier = new HashSet<>();
    /** The updates that its router has neither answered nor left behind in a sync. */
    final List<ModelUpdate> open = new ArrayList<>();
    boolean tornDown;
    Optional<Trigger> command = Optional.empty();
    CompletableFuture<PathChange> answer = CompletableFuture.completedFuture(null);
    /** The update that the PCE is waiting for. */
    Optional<ModelUpdate> inFlight = Optional.empty();

    ModelLsp(String name, int head, int tail, long bandwidth, boolean strict) {
        this.name = name;
        this.head = head;
        this.tail = tail;
        this.bandwidth = bandwidth;
        this.strict = strict;
    }

    HeldKey key() {
        return new HeldKey(InetAddresses.forString(Net.address(head)), name);
    }

    boolean isCommanded(Trigger trigger) {
        return !answer.isDone() && command.equals(Optional.of(trigger));
    }

    @Override
    public String toString() {
        return name + " (TLV " + signalled + ", on " + links + ")";
    }
}
