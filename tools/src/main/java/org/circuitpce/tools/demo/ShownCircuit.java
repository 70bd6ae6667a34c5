/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.demo;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.tools.client.Restconf;

/** A circuit that the demonstration orders, and its state as RESTCONF returns it. */
record ShownCircuit(String name, String json) {
    private static final List<String> ROLES = List.of("working", "protect", "restoration");

    static ShownCircuit read(Path file) throws IOException {
        var root = JsonFile.read(file);
        var circuits = root.member("circuit-pce:circuit").items();
        if (circuits.size() != 1) {
            throw root.error("it must hold one circuit, not " + circuits.size());
        }
        return new ShownCircuit(circuits.get(0).member("name").text(), root.value().toString());
    }

    String path() {
        return "data/circuit-pce:pce/circuit=" + Restconf.key(name);
    }

    Optional<State> state(Restconf restconf) throws IOException, InterruptedException {
        return restconf.state(path() + "/state").map(JsonElement::getAsJsonObject).map(state -> {
            var paths = new TreeMap<String, List<String>>(Comparator.comparing(ROLES::indexOf));
            Stream.concat(Stream.of(state), Stream.ofNullable(state.getAsJsonObject("circuit-pce-routing:restoration")))
                .flatMap(parent -> ShownLsp.list(parent, "lsp")).map(JsonElement::getAsJsonObject)
                .filter(lsp -> lsp.get("direction").getAsString().equals("forward"))
                .forEach(lsp -> paths.put(text(lsp, "role").orElse("restoration"),
                    ShownLsp.list(lsp, "link").map(JsonElement::getAsString).toList()));
            return new State(state.get("status").getAsString(), text(state, "detail").orElse(""),
                state.get("circuit-pce-routing:active-path").getAsString(), paths);
        });
    }

    private static Optional<String> text(JsonObject parent, String leaf) {
        return Optional.ofNullable(parent.get(leaf)).map(JsonElement::getAsString);
    }

    /** The paths are the links from the source, by role. */
    record State(String status, String detail, String activePath, Map<String, List<String>> paths) {
    }
}
