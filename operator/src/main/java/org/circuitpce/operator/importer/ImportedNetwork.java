/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.operator.input.TextFile;

/**
 * A topology file as the network {@code te}.
 *
 * @param json as RESTCONF takes it
 * @param assumptions what the file did not say, and what stands in for it
 */
public record ImportedNetwork(JsonFile json, List<String> assumptions) {
    public static final String ROOT = "ietf-network:network";
    public static final String LINKS = "ietf-network-topology:link";

    private static final Pattern GML = Pattern.compile("(?i)(?<![\\w\"])graph\\s*+\\[");

    /** The content tells the format; the file's name does not count. */
    public static ImportedNetwork read(Path path) throws IOException {
        var file = TextFile.read(path);
        if (!file.text().stripLeading().startsWith("{")) {
            return of(file, GML.matcher(file.text()).find() ? Gml.read(file) : LinkCsv.read(file));
        }
        var root = JsonFile.parse(file);
        return root.optional(ROOT).isPresent() ? new ImportedNetwork(root, encoding(file).toList())
            : of(file, NodeLinkJson.read(root));
    }

    private static ImportedNetwork of(TextFile file, Sketch sketch) throws IOException {
        var nodes = new NodeEntries(sketch);
        var links = new LinkEntries(sketch, nodes);
        if (links.json.isEmpty()) {
            throw file.error("it has no links");
        }
        var network = new JsonObject();
        network.addProperty("network-id", "te");
        network.add("node", nodes.json);
        network.add(LINKS, links.json);
        var list = new JsonArray();
        list.add(network);
        var root = new JsonObject();
        root.add(ROOT, list);
        return new ImportedNetwork(new JsonFile(file, "", root),
            Stream.concat(encoding(file), sketch.allAssumptions().stream()).toList());
    }

    private static Stream<String> encoding(TextFile file) {
        return file.guessed().map(charset -> "The file's encoding is " + charset).stream();
    }

    public JsonFile network() throws IOException {
        var networks = json.member(ROOT).items();
        if (networks.size() != 1) {
            throw json.error("it must hold one network, not " + networks.size());
        }
        return networks.get(0);
    }

    public String summary() throws IOException {
        return network().items("node").size() + " nodes and " + network().items(LINKS).size() + " one-way links";
    }
}
