/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.demo;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.tools.client.Restconf;

/** An entry of {@code lsp-db} as RESTCONF returned it. */
record ShownLsp(JsonObject json) {
    static Map<String, ShownLsp> readAll(Restconf restconf, Collection<InetAddress> routers)
            throws IOException, InterruptedException {
        return restconf.state(Restconf.ENTITY + "/lsp-db").stream()
            .flatMap(database -> list(database.getAsJsonObject(), "lsp"))
            .map(entry -> new ShownLsp(entry.getAsJsonObject()))
            .filter(lsp -> Addresses.parse(lsp.json.get("pcc-id").getAsString()).filter(routers::contains).isPresent())
            .collect(Collectors.toMap(ShownLsp::name, Function.identity(), (one, other) -> one));
    }

    String name() {
        return json.has("symbolic-path-name") ? json.get("symbolic-path-name").getAsString() : "";
    }

    List<String> links() {
        return list(json.getAsJsonObject("circuit-pce:path"), "link").map(JsonElement::getAsString).toList();
    }

    boolean blocked() {
        return style().get("recomputation-blocked").getAsBoolean();
    }

    List<String> violations() {
        return list(style(), "violation").map(entry -> entry.getAsJsonObject().get("detail").getAsString()).toList();
    }

    private JsonObject style() {
        return json.getAsJsonObject("pcep-circuit-style:circuit-style");
    }

    static Stream<JsonElement> list(JsonObject parent, String key) {
        return parent.has(key) ? parent.getAsJsonArray(key).asList().stream() : Stream.empty();
    }
}
