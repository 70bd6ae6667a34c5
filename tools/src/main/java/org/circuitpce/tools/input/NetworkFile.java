/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.input;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.operator.importer.ImportOptions;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.input.JsonFile;

/**
 * What the tools need of a network.
 *
 * @param addresses the first address of each node that has one, by node id, in the file's order
 * @param allAddresses every address of such a node, by its first
 * @param json the file as RESTCONF takes it
 * @param network its one entry of the list of networks
 */
public record NetworkFile(Map<String, InetAddress> addresses, Map<InetAddress, List<InetAddress>> allAddresses,
        List<LinkRef> links, String json, JsonFile network) {
    public static NetworkFile read(Path file) throws IOException {
        return of(ImportedNetwork.read(file, ImportOptions.NONE));
    }

    public static NetworkFile of(ImportedNetwork imported) throws IOException {
        var root = imported.json();
        var addresses = new LinkedHashMap<String, InetAddress>();
        var allAddresses = new HashMap<InetAddress, List<InetAddress>>();
        for (JsonFile node : imported.network().member("node").items()) {
            var te = node.optional("circuit-pce-topology:te");
            var own = new ArrayList<InetAddress>();
            for (JsonFile address : te.isPresent() ? te.orElseThrow().items("address") : List.<JsonFile>of()) {
                own.add(Addresses.parse(address.text())
                    .orElseThrow(() -> address.error(address.value() + " is not an IP address")));
            }
            if (!own.isEmpty()) {
                addresses.put(node.member("node-id").text(), own.get(0));
                allAddresses.put(own.get(0), List.copyOf(own));
            }
        }
        if (addresses.size() < 2) {
            throw root.error("fewer than two nodes have an address under \"circuit-pce-topology:te\"");
        }
        var links = new ArrayList<LinkRef>();
        for (JsonFile link : imported.network().items(ImportedNetwork.LINKS)) {
            links.add(new LinkRef(link.member("link-id").text(), link.member("source").member("source-node").text(),
                link.member("destination").member("dest-node").text()));
        }
        return new NetworkFile(Collections.unmodifiableMap(addresses), Map.copyOf(allAddresses), List.copyOf(links),
            root.value().toString(), imported.network());
    }
}
