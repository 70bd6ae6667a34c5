/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Retry;

/** The owner of all transit policies. None of them is tied to another LSP. */
record TransitOwner(TransitRouters routers) implements LspOwner {
    @Override
    public String name() {
        return "transit";
    }

    @Override
    public Stream<Lsp> members() {
        return Stream.of();
    }

    /** That of its node, so never one of another router that has got the address. */
    @Override
    public Optional<PccSession> session(Lsp lsp) {
        return lsp.intent().flatMap(intent -> routers.session(intent.head()))
            .filter(session -> session.address().equals(lsp.key().pcc()));
    }

    @Override
    public PathGroup group() {
        return new PathGroup(List.of(), List.of());
    }

    @Override
    public Optional<Lsp> reverseOf(Lsp lsp) {
        return Optional.empty();
    }

    @Override
    public List<Lsp> sharers(Lsp lsp) {
        return List.of();
    }

    @Override
    public List<Lsp> preferredTo(Lsp lsp) {
        return List.of();
    }

    @Override
    public boolean mustStay(Lsp lsp) {
        return false;
    }

    @Override
    public boolean hasTurn(Lsp lsp) {
        return true;
    }

    @Override
    public Retry creationRetry(Lsp lsp) {
        return lsp.retry();
    }

    @Override
    public void reviewSoon() {
        // Each look at a policy's LSP is its review.
    }
}
