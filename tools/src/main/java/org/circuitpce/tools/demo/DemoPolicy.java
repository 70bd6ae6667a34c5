/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.demo;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.simulator.Vendor;

/** The {@code lsp-policy} that gives an LSP the flags that its router cannot signal. */
record DemoPolicy(LspPlan plan, Vendor vendor) {
    private String name() {
        return "demo-" + plan.name();
    }

    private Optional<Long> color() {
        return plan.groups().color().filter(color -> vendor.reportsColor());
    }

    String path() {
        return "data/circuit-pce:pce/lsp-policy="
            + URLEncoder.encode(name(), StandardCharsets.UTF_8).replace("+", "%20");
    }

    String json() {
        var policy = new JsonObject();
        policy.addProperty("name", name());
        policy.addProperty("pcc-id", Addresses.text(plan.source()));
        color().ifPresentOrElse(color -> policy.addProperty("color", color),
            () -> policy.addProperty("name-pattern", plan.name()));
        policy.addProperty("strict-path", true);
        plan.style().recomputation().ifPresent(flags -> {
            var recomputation = new JsonObject();
            recomputation.addProperty("permanent", flags.permanent());
            recomputation.addProperty("force", flags.force());
            policy.add("path-recomputation", recomputation);
        });
        var entries = new JsonArray();
        entries.add(policy);
        var body = new JsonObject();
        body.add("circuit-pce:lsp-policy", entries);
        return body.toString();
    }

    @Override
    public String toString() {
        return "by an lsp-policy for its " + color().map(color -> "colour " + color).orElse("name") + ", since "
            + vendor.title() + " cannot signal that";
    }
}
