/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.demo;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.NetworkFile;
import org.circuitpce.tools.simulator.Vendor;

/** Orders a circuit with more links than its head end takes labels, and tells of its transit policies. */
record LongCircuitStory(Restconf restconf, NetworkFile network, ShownCircuit circuit) {
    void tell(PrintWriter out, Map<InetAddress, Vendor> vendors) throws IOException, InterruptedException {
        restconf.change("PUT", circuit.path(), circuit.json());
        var state = Demo.poll("the long circuit",
            () -> circuit.state(restconf).filter(now -> List.of("up", "failed").contains(now.status())));
        if (state.status().equals("failed")) {
            out.println("   Left out: " + state.detail());
            return;
        }
        var links = state.paths().get("working");
        var head = network.links().stream().filter(link -> link.id().equals(links.get(0))).findFirst().orElseThrow()
            .source();
        var address = network.addresses().get(head);
        out.printf("   %-16s up on %d links, though %s takes %d labels: %s%n", circuit.name(), links.size(), head,
            vendors.get(address).msd(), Demo.route(network, links));
        var used = restconf.call("circuit-pce-transit", "get-transit-policies", new Gson().toJson(
            Map.of("pcc-id", Addresses.text(address), "symbolic-path-name", circuit.name() + ".working")));
        ShownLsp.list(used, "policy").map(JsonElement::getAsJsonObject).forEach(policy ->
            out.printf("   %-16s by a transit policy at %s, whose binding label %s stands for %s%n", "",
                policy.get("node").getAsString(), policy.get("binding-label"),
                Demo.route(network, ShownLsp.list(policy, "link").map(JsonElement::getAsString).toList())));
    }
}
