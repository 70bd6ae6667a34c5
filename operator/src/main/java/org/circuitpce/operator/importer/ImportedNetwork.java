/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.operator.input.Measure;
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
    public static ImportedNetwork read(Path path, ImportOptions options) throws IOException {
        var file = TextFile.read(path);
        var sketch = new Sketch(file, options);
        if (file.text().stripLeading().startsWith("{")) {
            var root = JsonFile.parse(file);
            var networks = Rfc8345Json.networks(root);
            if (networks.isPresent()) {
                return of(networks.orElseThrow(), options);
            }
            NodeLinkJson.read(root, sketch);
        } else if (GML.matcher(file.text()).find()) {
            Gml.read(sketch);
        } else {
            LinkCsv.read(sketch);
            return of(sketch, "row");
        }
        return of(sketch, "edge");
    }

    private static ImportedNetwork of(JsonFile networks, ImportOptions options) throws IOException {
        if (!options.isEmpty()) {
            throw networks.file().error("it is of RFC 8345, whose model fixes directions, fields and units; leave out "
                + "the options for those");
        }
        var assumptions = new ArrayList<>(encoding(networks.file()).toList());
        var network = Rfc8345Json.choose(networks, assumptions);
        return new ImportedNetwork(network, List.copyOf(assumptions));
    }

    private static ImportedNetwork of(Sketch sketch, String entry) throws IOException {
        var file = sketch.file;
        sketch.headings.check(file, sketch.links);
        var nodes = new NodeEntries(sketch);
        var links = new LinkEntries(sketch, nodes, new Wiring(sketch, nodes, entry));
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

    /** Gives each link that has no capacity the rate that was typed after the option, unless that is null. */
    public ImportedNetwork withBandwidth(String option, String rate) throws IOException {
        if (rate == null) {
            return this;
        }
        var bits = Long.toString(Measure.rate(option, rate));
        for (JsonFile link : network.items(LINKS)) {
            // The simulator reads a file without fitting it to the models.
            link.optional(NodeEntries.TE).orElse(link).members();
        }
        var filled = network.value().getAsJsonObject().deepCopy();
        var links = Entry.allOf(filled, LINKS).stream().filter(link -> link.leaf("bandwidth").isEmpty()).toList();
        links.forEach(link -> link.set("bandwidth", new JsonPrimitive(bits)));
        return with(filled, List.of(links.size() + " one-way links got the bandwidth " + rate));
    }

    ImportedNetwork with(JsonObject changed, List<String> more) {
        return new ImportedNetwork(new JsonFile(network.file(), network.where(), changed),
            Stream.concat(assumptions.stream(), more.stream()).toList());
    }

    /** The assumptions, and what the network will be unable to carry. */
    public List<String> remarks() {
        var root = network.value().getAsJsonObject();
        var links = Entry.allOf(root, LINKS).stream().filter(Entry::hasEnds).toList();
        return Stream.of(assumptions.stream(),
            remark(Entry.allOf(root, "node"), Entry::isDown, "nodes", "are out of service"),
            remark(links, Entry::isDown, "one-way links", "are out of service"),
            remark(links, link -> link.leaf("delay").isEmpty(), "one-way links",
                "have no known delay, and carry no circuit with a bound on it"),
            remark(links, link -> link.leaf("bandwidth").isEmpty(), "one-way links", "have no known capacity, and carry"
                + " no circuit with bandwidth; give them one as in " + ImportOptions.BANDWIDTH + " 100G"))
            .flatMap(Function.identity()).toList();
    }

    private static Stream<String> remark(List<Entry> entries, Predicate<Entry> test, String kind, String what) {
        var found = entries.stream().filter(test).toList();
        return found.stream().limit(1)
            .map(first -> found.size() + " " + kind + ", such as " + first.id() + ", " + what);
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
