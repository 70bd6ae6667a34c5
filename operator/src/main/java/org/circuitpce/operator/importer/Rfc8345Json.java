/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.circuitpce.operator.input.JsonFile;

/** Finds the network in the JSON of RFC 8345, under whichever root it was saved with. */
final class Rfc8345Json {
    private static final List<String> WRAPPERS = List.of("ietf-restconf:data", "ietf-network:networks", "networks");
    private static final List<String> LISTS = List.of(ImportedNetwork.ROOT, "network");

    private Rfc8345Json() {
    }

    /** Absent if the file is of another kind. */
    static Optional<JsonFile> networks(JsonFile root) throws IOException {
        var parent = root;
        for (String name : WRAPPERS) {
            parent = parent.optional(name).orElse(parent);
        }
        for (String name : LISTS) {
            // A node-link file may have a title under "network".
            var list = parent.optional(name).filter(found -> name.contains(":") || found.value().isJsonArray());
            if (list.isPresent()) {
                return list;
            }
        }
        if (parent.where().endsWith("ietf-network:networks")) {
            throw parent.error("it holds no network");
        }
        return Optional.empty();
    }

    /** The network {@code te}, or else the only one, which gets that id. */
    static JsonFile choose(JsonFile networks, List<String> assumptions) throws IOException {
        var byId = new LinkedHashMap<String, JsonFile>();
        for (JsonFile network : networks.value().isJsonObject() ? List.of(networks) : networks.items()) {
            if (byId.put(network.member("network-id").text(), network) != null) {
                throw network.error("another network has its id");
            }
        }
        var chosen = byId.size() == 1 ? byId.values().iterator().next() : byId.get(ImportedNetwork.ID);
        if (chosen == null) {
            throw networks.error("it must hold one network, or one with the id te, and has " + byId.keySet());
        }
        if (byId.remove(ImportedNetwork.ID) == null) {
            assumptions.add("The network " + chosen.member("network-id").text() + " got the id te");
            chosen.value().getAsJsonObject().addProperty("network-id", ImportedNetwork.ID);
        } else if (!byId.isEmpty()) {
            assumptions.add("These networks are not read: " + String.join(", ", byId.keySet()));
        }
        return chosen;
    }

    /** No error, since the network may be laid over a learned one that has those nodes. */
    static Optional<String> looseEnds(JsonFile network) throws IOException {
        var nodes = new HashSet<String>();
        for (JsonFile node : network.items("node")) {
            nodes.add(node.member("node-id").text());
        }
        var loose = new ArrayList<String>();
        for (JsonFile link : network.items(ImportedNetwork.LINKS)) {
            if (!nodes.contains(end(link, "source", "source-node"))
                    || !nodes.contains(end(link, "destination", "dest-node"))) {
                loose.add(link.member("link-id").text());
            }
        }
        return loose.stream().findFirst().map(first -> loose.size() + " links, such as " + first
            + ", have an end that is no node of this file; they are of use only if BGP-LS tells of it");
    }

    private static String end(JsonFile link, String side, String leaf) throws IOException {
        return link.optional(side).map(end -> end.value().getAsJsonObject().get(leaf)).map(JsonElement::getAsString)
            .orElse("");
    }
}
