/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.path.search.DisjointSearch;

/** Whatever wants LSPs to exist. It gives each an {@link LspIntent}, and says how they bear on each other. */
public interface LspOwner {
    String name();

    /** Its LSPs that are wanted and have links. */
    Stream<Lsp> members();

    /** The session of the LSP's router, once that has reported all that it has. */
    Optional<PccSession> session(Lsp lsp);

    /** Its members, with all others that they must be planned with. */
    PathGroup group();

    /** Paths that no LSP has yet, and that its members must stay apart from. */
    default Stream<DisjointSearch.Fixed> reservedPaths() {
        return Stream.empty();
    }

    Optional<Lsp> reverseOf(Lsp lsp);

    /** Those that share bandwidth with it, since only one of them carries the traffic at a time. */
    List<Lsp> sharers(Lsp lsp);

    /** The candidate paths that its router prefers to it. */
    List<Lsp> preferredTo(Lsp lsp);

    /** Whether it works, and may not move before another is known to be up. */
    boolean mustStay(Lsp lsp);

    /** Whether an update that moves it may be sent now, or waits for that of another. */
    boolean hasTurn(Lsp lsp);

    /** The back-off of its first creation, which it shares with those that are created with it. */
    Retry creationRetry(Lsp lsp);

    /** Asks it to compare what it wants with what there is, as when one of its LSPs has been judged. */
    void reviewSoon();
}
