/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.operator.importer.ImportedNetwork;

/** Nodes in a row, line0 and so on, to add to a network. Their addresses end in 101 and so on. */
record Line(String prefix, int length) {
    private static final String TE = "circuit-pce-topology:te";

    static String node(int number) {
        return "line" + number;
    }

    String address(int node) {
        return prefix + (101 + node);
    }

    /** From the first node to the last. */
    List<String> links() {
        return IntStream.range(0, length).mapToObj(from -> node(from) + "-" + node(from + 1)).toList();
    }

    /** The adjacency SID by which a node goes on to the next. */
    static int onward(int node) {
        return 30_000 + node;
    }

    /** The network, in which these nodes are to be given their binding labels. */
    String json(Integer... named) {
        var labels = Map.of("binding-labels", Map.of("start", 15_900, "size", 100));
        var nodes = IntStream.rangeClosed(0, length).mapToObj(number -> Map.of("node-id", node(number), TE,
            Map.of("address", List.of(address(number)),
                "circuit-pce-transit:transit", List.of(named).contains(number) ? labels : Map.of())));
        var links = IntStream.range(0, length).boxed()
            .flatMap(from -> Stream.of(link(from, from + 1, onward(from)), link(from + 1, from, 31_000 + from)));
        return new Gson().toJson(Map.of("ietf-network:network", List.of(Map.of("network-id", "te",
            "node", nodes.toList(), ImportedNetwork.LINKS, links.toList()))));
    }

    private static Object link(int from, int to, int label) {
        return Map.of("link-id", node(from) + "-" + node(to), "source", Map.of("source-node", node(from)),
            "destination", Map.of("dest-node", node(to)), TE, Map.of("igp-metric", 10, "adjacency-sid", label));
    }
}
