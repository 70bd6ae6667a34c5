/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.input;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.operator.input.TextFile;

/** The LSPs of a simulation, from a file or made up. */
public final class LspPlans {
    private static final List<String> KEYS = List.of("name", "from", "to", "flags", "bandwidth", "setup", "color",
        "disjoint-group", "disjointness", "co-routed-group");

    private LspPlans() {
    }

    public static List<LspPlan> read(Path file, NetworkFile network) throws IOException {
        var text = TextFile.read(file);
        // An import says which code page it assumed; here nothing would.
        if (text.guessed().isPresent()) {
            throw text.error("its encoding cannot be told; save it as UTF-8");
        }
        var plans = new ArrayList<LspPlan>();
        var names = new HashSet<List<Object>>();
        for (JsonFile entry : JsonFile.parse(text).items()) {
            entry.allowOnly(KEYS);
            var flags = entry.optional("flags");
            var bandwidth = entry.optional("bandwidth");
            var setup = entry.optional("setup");
            var plan = new LspPlan(entry.member("name").text(), node(entry.member("from"), network),
                node(entry.member("to"), network),
                flags.isPresent() ? flags.orElseThrow().choice(LspStyle.class) : LspStyle.UNFLAGGED,
                bandwidth.isPresent() ? bandwidth.orElseThrow().count() : 0,
                setup.isPresent() ? setup.orElseThrow().choice(SetupKind.class) : SetupKind.SR_MPLS,
                LspGroups.read(entry));
            if (!Addresses.sameFamily(plan.source(), plan.destination())) {
                throw entry.error("the addresses of its ends are of different families");
            }
            if (!names.add(List.of(plan.source(), plan.name()))) {
                throw entry.error("its router already has an LSP named " + plan.name());
            }
            plans.add(plan);
        }
        return plans;
    }

    /** Each node's LSPs go to the other nodes in turn. */
    public static List<LspPlan> generate(NetworkFile network, int count, LspStyle style, long bandwidth) {
        var plans = new ArrayList<LspPlan>();
        network.addresses().forEach((head, source) -> {
            var tails = network.addresses().entrySet().stream()
                .filter(node -> !node.getKey().equals(head) && Addresses.sameFamily(source, node.getValue())).toList();
            for (int i = 0; i < count && !tails.isEmpty(); i++) {
                var tail = tails.get(plans.size() % tails.size());
                plans.add(new LspPlan(head + "-" + tail.getKey() + "-" + (i + 1), source, tail.getValue(), style,
                    bandwidth, SetupKind.SR_MPLS, LspGroups.NONE));
            }
        });
        return plans;
    }

    private static InetAddress node(JsonFile id, NetworkFile network) throws IOException {
        return Optional.ofNullable(network.addresses().get(id.text()))
            .orElseThrow(() -> id.error("the network has no node " + id.value() + " with an address"));
    }
}
