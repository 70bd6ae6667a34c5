/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.demo;

import com.google.common.collect.Maps;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.tools.client.NetconfSubscription;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.feed.Feed;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspPlans;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.NetworkFile;
import org.circuitpce.tools.simulator.Adjacencies;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Simulator;
import org.circuitpce.tools.simulator.Vendor;

/** Shows what the flags are for. All that it prints about paths and notifications is read from the PCE. */
public final class Demo implements RestorationStory.Stage, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final NetworkFile network;
    private final List<LspPlan> plans;
    private final Map<InetAddress, Vendor> vendors;
    private final Adjacencies adjacencies;
    private final ShownCircuit circuit;
    private final Optional<ShownCircuit> longCircuit;
    private final Path passwordFile;
    private final String password;
    private final Restconf restconf;
    private final PrintWriter out;
    private final Set<Integer> cutSids = new HashSet<>();
    private final Set<String> cutLinks = new TreeSet<>();
    private Optional<DemoFeed> feed = Optional.empty();
    private Optional<Simulator> simulator = Optional.empty();

    public Demo(Path examples, Path passwordFile, PrintWriter out) throws IOException {
        network = NetworkFile.read(examples.resolve("network.json"));
        plans = LspPlans.read(examples.resolve("lsps.json"), network);
        vendors = Vendor.inTurn(List.of(Vendor.values()), network.addresses().values());
        adjacencies = Adjacencies.of(network);
        circuit = ShownCircuit.read(examples.resolve("circuit.json"));
        var longOrder = examples.resolve("circuit-long.json");
        longCircuit = Files.exists(longOrder) ? Optional.of(ShownCircuit.read(longOrder)) : Optional.empty();
        this.passwordFile = passwordFile;
        this.out = out;
        password = Restconf.password(passwordFile);
        restconf = new Restconf(password);
    }

    public void run(String linkId) throws IOException, InterruptedException {
        final var link = link(linkId);
        final var cut = bothWays(link);
        if (!restconf.isUp()) {
            throw new IOException("no PCE is up at " + Restconf.BASE + ", or the password is not its");
        }
        var before = setUp();
        heading("3. One PUT orders the protected circuit " + circuit.name() + ", both ways");
        restconf.change("PUT", circuit.path(), circuit.json());
        show(state -> state.status().equals("up") && state.activePath().equals("working"));
        try (var netconf = NetconfSubscription.open(password, network.addresses().values().stream()
                .map(router -> "<pcc-id>" + Addresses.text(router) + "</pcc-id>").collect(Collectors.joining())
                .transform(NetconfSubscription::blocked))) {
            heading("4. The link between " + link.source() + " and " + link.destination()
                + " fails, and BGP-LS withdraws it");
            setLink(linkId, false);
            var after = await("every LSP to move or be blocked",
                lsp -> Collections.disjoint(lsp.links(), cut) ? lsp.violations().isEmpty() : lsp.blocked());
            plans.forEach(plan -> row(plan, outcome(before.get(plan.name()), after.get(plan.name()))));
            show(state -> state.paths().containsKey(state.activePath())
                ? Collections.disjoint(state.paths().get(state.activePath()), cut) && (!state.status().equals("up")
                    || state.paths().values().stream().allMatch(links -> Collections.disjoint(links, cut)))
                : state.status().equals("down"));
            long blocked = after.values().stream().filter(ShownLsp::blocked).count();
            heading("5. A NETCONF subscriber is told of each of the " + blocked + " blocked LSPs, like this");
            var told = new ArrayList<String>();
            while (told.size() < blocked) {
                told.add(netconf.next(PATIENCE).orElseThrow(() -> new IOException("no notification came")));
            }
            told.stream().max(Comparator.comparing(xml -> xml.replaceFirst("(?s).*<symbolic-path-name>", "")))
                .ifPresent(xml -> out.print(xml.indent(3)));
            heading("6. A double failure, restoration and reversion");
            new RestorationStory(restconf, circuit, this).tell(out);
            if (longCircuit.isPresent()) {
                heading("7. A circuit with more links than its head end takes labels");
                new LongCircuitStory(restconf, network, longCircuit.orElseThrow()).tell(out, vendors);
            }
            heading((longCircuit.isPresent() ? 8 : 7) + ". Look for yourself");
            suggest(after);
        }
    }

    private LinkRef link(String id) throws IOException {
        return network.links().stream().filter(ref -> ref.id().equals(id)).findFirst()
            .orElseThrow(() -> new IOException("the network has no link " + id));
    }

    private Optional<Integer> adjacencySid(String link) throws IOException, InterruptedException {
        var answer = restconf.send("GET", Restconf.link(link) + "/circuit-pce-topology:te/adjacency-sid", "");
        return Optional.of(answer).filter(found -> found.statusCode() == 200).map(found -> JsonParser
            .parseString(found.body()).getAsJsonObject().get("circuit-pce-topology:adjacency-sid").getAsInt());
    }

    private List<String> bothWays(LinkRef link) {
        return network.links().stream().filter(ref -> ref.equals(link)
            || ref.source().equals(link.destination()) && ref.destination().equals(link.source()))
            .map(LinkRef::id).toList();
    }

    @Override
    public void setLink(String link, boolean up) throws IOException, InterruptedException {
        for (String id : bothWays(link(link))) {
            adjacencySid(id).ifPresent(up ? cutSids::remove : cutSids::add);
        }
        if (up) {
            cutLinks.remove(link);
        } else {
            cutLinks.add(link);
        }
        feed.orElseThrow().cut(List.copyOf(cutLinks));
        simulator.orElseThrow().selectPaths(adjacencies, cutSids);
    }

    private Map<String, ShownLsp> setUp() throws IOException, InterruptedException {
        heading("1. A route reflector tells the network by BGP-LS; only link names and map positions are configured");
        feed = Optional.of(new DemoFeed(network, restconf));
        out.printf("   %s%n", poll("the table from BGP-LS", () -> feed.orElseThrow().told(restconf)));
        network.addresses().forEach((node, address) -> out.printf("   %-16s plays %s%n", node,
            vendors.get(address).title()));
        heading("2. Simulated routers delegate " + plans.size() + " LSPs, and the PCE gives each a path");
        for (LspPlan plan : plans) {
            if (plan.style().strict() && vendors.get(plan.source()) != Vendor.DRAFT) {
                var policy = new DemoPolicy(plan, vendors.get(plan.source()));
                restconf.change("PUT", policy.path(), policy.json());
                row(plan, policy.toString());
            }
        }
        simulator = Optional.of(new Simulator(Simulator.ON_THIS_HOST,
            router -> RouterProfile.of(vendors.get(router)), plans, network.addresses().values(), event -> {
            }));
        simulator.orElseThrow().selectPaths(adjacencies, cutSids);
        var lsps = await("every LSP to have a path", lsp -> !lsp.links().isEmpty());
        plans.forEach(plan -> row(plan, route(network, lsps.get(plan.name()).links())));
        return lsps;
    }

    private Map<String, ShownLsp> await(String what, Predicate<ShownLsp> done)
            throws IOException, InterruptedException {
        return poll(what, () -> Optional.of(ShownLsp.readAll(restconf, network.addresses().values())).filter(lsps ->
            plans.stream().map(LspPlan::name).allMatch(lsps::containsKey) && lsps.values().stream().allMatch(done)));
    }

    @Override
    public ShownCircuit.State show(Predicate<ShownCircuit.State> done) throws IOException, InterruptedException {
        var state = poll("the circuit", () -> circuit.state(restconf).filter(done));
        out.printf("   %-16s %s%n", circuit.name(), state.status());
        state.paths().forEach((role, links) -> out.printf("   %-16s %-11s %s%s%n", "", role, route(network, links),
            role.equals(state.activePath()) ? "   (active)" : ""));
        return state;
    }

    static <T> T poll(String what, Look<T> look) throws IOException, InterruptedException {
        var deadline = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(deadline)) {
            var found = look.take();
            if (found.isPresent()) {
                return found.orElseThrow();
            }
            Thread.sleep(200);
        }
        throw new IOException("waited " + PATIENCE.toSeconds() + " s for " + what);
    }

    private String outcome(ShownLsp before, ShownLsp after) {
        if (after.blocked()) {
            return "BLOCKED, not moved: " + String.join("; ", after.violations());
        }
        return before.links().equals(after.links()) ? "not affected" : "moved to " + route(network, after.links());
    }

    static String route(NetworkFile network, List<String> links) {
        var byId = Maps.uniqueIndex(network.links(), LinkRef::id);
        return byId.get(links.get(0)).source()
            + links.stream().map(id -> " > " + byId.get(id).destination()).collect(Collectors.joining());
    }

    private void suggest(Map<String, ShownLsp> lsps) {
        var file = passwordFile.toString().replace("'", "'\\''");
        out.printf("   pce() { curl -sS -u \"admin:$(cat '%s')\" -H 'Content-Type: application/yang-data+json' \\%n"
            + "             \"%s$1\" \"${@:2}\"; echo; }%n", file, Restconf.BASE);
        command("What is broken, and every LSP", "data/circuit-pce:pce/violations", "");
        command("", Restconf.ENTITY + "/lsp-db", "");
        command("The circuit", circuit.path(), "");
        for (LspPlan plan : plans) {
            if (lsps.get(plan.name()).blocked()) {
                command(plan.style() == LspStyle.FORCED ? "Not even the operator may move a forced LSP"
                    : "The operator may move a permanent LSP", "operations/circuit-pce:recompute-lsp",
                    " -d '{\"input\": {\"pcc-id\": \"" + Addresses.text(plan.source())
                        + "\", \"symbolic-path-name\": \"" + plan.name() + "\"}}'");
            }
        }
        command("The BGP-LS peer", Feed.SETTINGS, "");
        out.printf("%n   # Mend the link: the reflector withdraws those that this file names%n   : > '%s'%n",
            feed.orElseThrow().cutFile().toString().replace("'", "'\\''"));
        command("Follow the notifications", "streams/json/circuit-pce", " -N");
        out.flush();
    }

    private void command(String purpose, String path, String options) {
        out.printf(purpose.isEmpty() ? "%s   pce %s%s%n" : "%n   # %s%n   pce %s%s%n", purpose, path, options);
    }

    private void heading(String text) {
        out.printf("%n%s%n", text);
    }

    private void row(LspPlan plan, String text) {
        out.printf("   %-16s %-10s %s%n", plan.name(), plan.style(), text);
    }

    @Override
    public void close() throws IOException {
        simulator.ifPresent(Simulator::close);
        if (feed.isPresent()) {
            feed.orElseThrow().close();
        }
    }

    @FunctionalInterface
    interface Look<T> {
        Optional<T> take() throws IOException, InterruptedException;
    }
}
