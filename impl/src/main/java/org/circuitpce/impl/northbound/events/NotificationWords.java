/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import java.util.stream.Collectors;
import org.circuitpce.impl.northbound.tree.Leaves;

/** A notification in one line, for a reader of the journal. */
final class NotificationWords {
    private NotificationWords() {
    }

    static String of(Leaves body) {
        var details = body.everywhere("detail").collect(Collectors.joining("; "));
        var cause = details.isEmpty() ? "" : ": " + details;
        return switch (body.name()) {
            case "blocked-recomputation" -> "It is broken and may not be moved" + cause;
            case "blocked-recomputation-cleared" -> "It is no longer blocked";
            case "lsp-broken" -> "It is broken" + cause;
            case "lsp-recovered" -> "It is " + body.text("resolution").replace('-', ' ') + ", which ends its alarm";
            case "held-path-changed" -> "The " + body.text("moved-by").replace("pce", "PCE") + " moved it from "
                + links(body, "old-link") + " to " + links(body, "new-link");
            case "circuit-status-changed" -> "Its status is " + body.text("status")
                + body.child("previous-status").map(Leaves::text).filter(old -> !old.equals(body.text("status")))
                    .map(old -> ", and was " + old).orElse("")
                + body.child("active-path").map(path -> ", with the active path " + path.text()).orElse("")
                + body.child("edit-not-applied").map(any -> ", and its edit is not applied").orElse("") + cause;
            case "pcep-session-up" -> "Its session is up";
            case "pcep-session-down" -> "Its session is down";
            default -> body.summary();
        };
    }

    private static String links(Leaves body, String name) {
        return body.child(name).map(Leaves::text).orElse("links that are not known");
    }
}
