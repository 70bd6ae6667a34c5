/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.ted.LinkRef;

/**
 * A path that waits for transit policies.
 *
 * @param depth how many labels its head end takes
 * @param outcome its hops, or none if they cannot be had; whoever no longer wants them cancels it
 */
record Preparation(List<LinkRef> links, List<Hop> plain, IntSupplier depth,
        CompletableFuture<Optional<List<Hop>>> outcome) {
    String head() {
        return links.get(0).source();
    }

    /** Two paths over the same links are two, and this saves hashing the lists. */
    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return outcome.hashCode();
    }
}
