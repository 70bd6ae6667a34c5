/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.net.InetAddresses;
import com.google.gson.Gson;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.operator.input.TextFile;
import org.circuitpce.tools.feed.IsisNetwork;

/** A network of rows and columns that wrap around, so that each node has four links out. */
record Torus(int width, int height) {
    int nodes() {
        return width * height;
    }

    static String name(int node) {
        return "n" + node;
    }

    static InetAddress address(int node) {
        return InetAddresses.fromInteger(0x7F40_0001 + node);
    }

    static String link(int from, int to) {
        return name(from) + "-" + name(to);
    }

    /** Two links whose numbers differ in the last bit are the ends of one /31. */
    private static Object link(int from, int to, int number, int side) {
        return Map.of("link-id", link(from, to), "source", Map.of("source-node", name(from)),
            "destination", Map.of("dest-node", name(to)), "circuit-pce-topology:te", Map.of("igp-metric", 10,
                "delay", 1000, "bandwidth", 100_000_000_000L, "adjacency-sid", 15_000 + side,
                "local-address", InetAddresses.fromInteger(0x0A00_0000 + number).getHostAddress(),
                "remote-address", InetAddresses.fromInteger(0x0A00_0000 + (number ^ 1)).getHostAddress()));
    }

    IsisNetwork network() throws IOException {
        var nodes = new ArrayList<Object>();
        var links = new ArrayList<Object>();
        for (int node = 0; node < nodes(); node++) {
            nodes.add(Map.of("node-id", name(node), "circuit-pce-topology:te",
                Map.of("address", List.of(Addresses.text(address(node))), "prefix-sid", 100_000 + node)));
            int right = node - node % width + (node + 1) % width;
            int below = (node + width) % nodes();
            links.addAll(List.of(link(node, right, 4 * node, 0), link(right, node, 4 * node + 1, 1),
                link(node, below, 4 * node + 2, 2), link(below, node, 4 * node + 3, 3)));
        }
        return new IsisNetwork(new JsonFile(new TextFile(Path.of("torus"), "", Optional.empty()), "",
            new Gson().toJsonTree(Map.of("node", nodes, ImportedNetwork.LINKS, links))));
    }
}
