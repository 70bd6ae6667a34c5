/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.operator.input.TextFile;

/**
 * A topology file as the network {@code te}.
 *
 * @param network its entry in the list of networks
 * @param assumptions what the file did not say, and what stands in for it
 */
public record ImportedNetwork(JsonFile network, List<String> assumptions) {
    public static final String ROOT = "ietf-network:network";
    public static final String LINKS = "ietf-network-topology:link";
    public static final String ID = "te";
    private static final Pattern GML = Pattern.compile("(?i)(?<![\\w\"])graph[\\s\\h]*+\\[");

    /** The content tells the format; the file's name does not count. */
    public static ImportedNetwork read(Path path) throws IOException {
        var file = TextFile.read(path);
        if (!file.text().stripLeading().startsWith("{")) {
            return of(file, GML.matcher(file.text()).find() ? Gml.read(file) : LinkCsv.read(file));
        }
        var root = JsonFile.parse(file);
        var networks = Rfc8345Json.networks(root);
        if (networks.isEmpty()) {
            return of(file, NodeLinkJson.read(root));
        }
        var assumptions = new ArrayList<>(encoding(file).toList());
        var network = Rfc8345Json.choose(networks.orElseThrow(), assumptions);
        return new ImportedNetwork(network, List.copyOf(assumptions));
    }

    private static ImportedNetwork of(TextFile file, Sketch sketch) throws IOException {
        var nodes = new NodeEntries(sketch);
        var links = new LinkEntries(sketch, nodes);
        if (links.json.isEmpty()) {
            throw file.error("it has no links");
        }
        var network = new JsonObject();
        network.addProperty("network-id", ID);
        network.add("node", nodes.json);
        network.add(LINKS, links.json);
        return new ImportedNetwork(new JsonFile(file, "", network),
            Stream.concat(encoding(file), sketch.allAssumptions().stream()).toList());
    }

    private static Stream<String> encoding(TextFile file) {
        return file.guessed().map(charset -> "The file is not UTF-8, and was read as " + charset
            + "; if names look wrong, save it as UTF-8").stream();
    }

    /** As RESTCONF takes it. */
    public JsonFile json() {
        var list = new JsonArray();
        list.add(network.value());
        var root = new JsonObject();
        root.add(ROOT, list);
        return new JsonFile(network.file(), "", root);
    }

    public String summary() throws IOException {
        return network.items("node").size() + " nodes and " + network.items(LINKS).size() + " one-way links";
    }
}
