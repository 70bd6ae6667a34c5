/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableTable;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.tools.input.NetworkFile;

/**
 * Where each router's adjacency SIDs lead.
 *
 * @param nodes the node of each address
 * @param links by their source and their label
 */
public record Adjacencies(Map<InetAddress, String> nodes, ImmutableTable<String, Integer, LinkRef> links) {
    public static Adjacencies of(NetworkFile file) throws IOException {
        var nodes = new HashMap<InetAddress, String>();
        file.addresses().forEach((node, first) -> file.allAddresses().get(first).forEach(own -> nodes.put(own, node)));
        var links = HashBasedTable.<String, Integer, LinkRef>create();
        var entries = file.network().items(ImportedNetwork.LINKS).iterator();
        for (LinkRef link : file.links()) {
            for (JsonFile te : entries.next().optional("circuit-pce-topology:te").stream().toList()) {
                for (String leaf : List.of("adjacency-sid", "protected-adjacency-sid")) {
                    if (te.optional(leaf).isPresent()) {
                        links.put(link.source(), (int) te.member(leaf).count(), link);
                    }
                }
            }
        }
        return new Adjacencies(Map.copyOf(nodes), ImmutableTable.copyOf(links));
    }
}
