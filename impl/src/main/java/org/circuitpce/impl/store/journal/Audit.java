/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.service.Actor;

/** Who did something, and the values that it changed. A text that is not known is empty. */
public record Audit(String user, String role, String origin, List<Change> changes) {
    public static final Audit NONE = new Audit("", "", "", List.of());
    public static final int MAX_CHANGES = 256;

    public Audit {
        changes = List.copyOf(changes);
    }

    public static Audit of(Optional<Actor> actor, Stream<Change> changes) {
        var kept = changes.limit(MAX_CHANGES).toList();
        return actor.map(known -> new Audit(known.user(), known.role().label(), known.origin(), kept))
            .orElse(new Audit("", "", "", kept));
    }

    int weight() {
        return user.length() + origin.length() + changes.stream().mapToInt(change -> change.path().length()
            + change.before().orElse("").length() + change.after().orElse("").length()).sum();
    }

    /** One value. */
    public record Change(String path, Optional<String> before, Optional<String> after) {
        private static final int MAX_TEXT = 4000;

        public Change {
            path = Happening.shortened(path, MAX_TEXT);
            before = before.map(text -> Happening.shortened(text, MAX_TEXT));
            after = after.map(text -> Happening.shortened(text, MAX_TEXT));
        }
    }
}
