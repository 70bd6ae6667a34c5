/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.circuitpce.operator.input.JsonFile;

/** Reads the node-link JSON of NetworkX and D3. */
final class NodeLinkJson {
    private final Sketch sketch;

    private NodeLinkJson(Sketch sketch) {
        this.sketch = sketch;
    }

    static void read(JsonFile root, Sketch sketch) throws IOException {
        new NodeLinkJson(sketch).graph(root);
    }

    private void graph(JsonFile root) throws IOException {
        var members = new TreeMap<String, JsonFile>(String.CASE_INSENSITIVE_ORDER);
        members.putAll(root.members());
        var links = members.getOrDefault("links", members.get("edges"));
        if (links == null || !members.containsKey("nodes") || members.keySet().containsAll(Set.of("links", "edges"))) {
            throw root.error("it must have \"nodes\" and either \"links\" or \"edges\", or be of RFC 8345");
        }
        if (members.containsKey("directed")) {
            sketch.directed = Optional.of(members.get("directed").choice(Truth.class) == Truth.TRUE);
        }
        sketch.multigraph = members.containsKey("multigraph")
            && members.get("multigraph").value().equals(new JsonPrimitive(true));
        for (JsonFile node : members.get("nodes").items()) {
            var item = item(node, Field.Part.NODE);
            if (item.text(Field.ID).isEmpty()) {
                // D3 refers to such nodes by their place in the list.
                item.put(Field.ID, Integer.toString(sketch.nodes.size()));
            }
            sketch.addNode(item);
        }
        for (JsonFile link : links.items()) {
            sketch.addLink(item(link, Field.Part.LINK));
        }
    }

    private Item item(JsonFile json, Field.Part part) throws IOException {
        var item = new Item(sketch, part, json::place);
        for (var member : json.members().entrySet()) {
            var value = member.getValue();
            if (part == Field.Part.NODE && sketch.headings.renamed(member.getKey()).equalsIgnoreCase("pos")
                    && value.value().isJsonArray() && value.items().size() == 2) {
                item.put(Field.LONGITUDE, value.items().get(0).text());
                item.put(Field.LATITUDE, value.items().get(1).text());
            } else if (sketch.headings.meaning(member.getKey(), part).isEmpty()) {
                if (!value.value().isJsonNull()) {
                    sketch.headings.skip(member.getKey(), item);
                }
            } else if (!value.value().isJsonNull()) {
                for (JsonFile each : value.value().isJsonArray() ? value.items() : List.of(value)) {
                    item.put(member.getKey(), each.value().equals(new JsonPrimitive("")) ? "" : each.text());
                }
            }
        }
        return item;
    }

    private enum Truth { TRUE, FALSE }
}
