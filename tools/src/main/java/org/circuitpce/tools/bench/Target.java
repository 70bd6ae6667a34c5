/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.plugin.warmup.WarmUps;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.simulator.RouterEvent;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Simulator;
import picocli.CommandLine.Option;

/** The PCE that is measured, and the options that say where it is. */
final class Target {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final int POLL_MILLIS = 50;
    private static final int MAX_SIDS = 255;
    private static final Pattern HEAP_TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)$");

    @Option(names = "--password-file", required = true, paramLabel = "FILE", description = "Of the user admin.")
    Path passwordFile;
    @Option(names = "--home", paramLabel = "FOLDER", description = "The PCE's Karaf, if the heap is to be measured.")
    Path home;
    @Option(names = "--pce", paramLabel = "ADDRESS", defaultValue = "127.0.0.1", description = "Where PCEP is.")
    InetAddress address;
    @Option(names = "--port", paramLabel = "PORT", description = "Its port.")
    int port = PcepServer.PORT;
    @Option(names = "--restconf", paramLabel = "URL", description = "Where RESTCONF is.")
    String base = Restconf.BASE;
    @Option(names = "--foreign", paramLabel = "PATH", description = "For another PCE: the path under that URL that "
        + "answers 200 once an LSP is there, with {router}, {id} and {name}. No network is loaded into it.")
    String foreign;

    private Restconf client;

    String password() throws IOException {
        return Restconf.password(passwordFile);
    }

    Restconf restconf() throws IOException {
        if (client == null) {
            client = Restconf.withSession(base, password());
        }
        return client;
    }

    boolean isOurs() {
        return foreign == null;
    }

    void load(Ground ground) throws IOException, InterruptedException {
        if (isOurs()) {
            changeNetwork(() -> restconf().change("PUT", Restconf.NETWORK, ground.file().json()));
        }
    }

    /** Returns once the PCE has taken the change in. */
    void changeNetwork(Step change) throws IOException, InterruptedException {
        var path = "data/circuit-pce:pce/topology/changed";
        var before = restconf().state(path);
        change.run();
        await("the PCE to take the network in", () -> !restconf().state(path).equals(before));
    }

    Simulator play(List<LspPlan> plans, RouterProfile.Load load, Consumer<RouterEvent> listener) throws IOException {
        return play(plans, List.of(), load, listener);
    }

    Simulator play(List<LspPlan> plans, Collection<InetAddress> others, RouterProfile.Load load,
            Consumer<RouterEvent> listener) throws IOException {
        return play(profile(load), plans, others, listener);
    }

    Simulator play(RouterProfile profile, List<LspPlan> plans, Collection<InetAddress> others,
            Consumer<RouterEvent> listener) throws IOException {
        return new Simulator(List.of(new InetSocketAddress(address, port)), profile, plans, others, listener);
    }

    RouterProfile profile(RouterProfile.Load load) {
        return new RouterProfile(MAX_SIDS, isOurs(), Optional.of(load));
    }

    /** A router's reports are taken in order, so its last LSP stands for all. */
    void awaitReadable(List<LspPlan> plans) throws IOException, InterruptedException {
        for (var own : Multimaps.index(plans, LspPlan::source).asMap().values()) {
            var last = Iterables.getLast(own);
            var path = (isOurs() ? Restconf.ENTITY + "/lsp-db/lsp={id},{router},1/lsp-id?content=nonconfig" : foreign)
                .replace("{router}", Restconf.key(Addresses.text(last.source())))
                .replace("{id}", Integer.toString(own.size())).replace("{name}", Restconf.key(last.name()));
            await(path, () -> restconf().send("GET", path, "").statusCode() == 200);
        }
    }

    /** It reads all of lsp-db, and so suits only a small one. */
    String firstLink(LspPlan plan) throws IOException, InterruptedException {
        return restconf().state(Restconf.ENTITY + "/lsp-db").orElseThrow().getAsJsonObject().getAsJsonArray("lsp")
            .asList().stream().map(JsonElement::getAsJsonObject)
            .filter(lsp -> lsp.get("symbolic-path-name").getAsString().equals(plan.name()))
            .max(Comparator.comparingInt(lsp -> lsp.get("lsp-id").getAsInt())).orElseThrow()
            .getAsJsonObject("circuit-pce:path").getAsJsonArray("link").get(0).getAsString();
    }

    JsonObject statistics() throws IOException, InterruptedException {
        return restconf().call("get-statistics", "{}");
    }

    /** How many LSPs {@code find-lsps} finds. The test may use single quotes. */
    int count(String test) throws IOException, InterruptedException {
        return restconf().call("find-lsps", "{'limit':0" + (test.isEmpty() ? "" : ",") + test + "}").get("total")
            .getAsInt();
    }

    /** Waits until the PCE has this many LSPs, none stale, and nothing left to judge or to write. */
    void awaitRest(int lsps) throws IOException, InterruptedException {
        await(lsps + " LSPs at rest", () -> {
            var before = statistics().get("examinations");
            Thread.sleep(10L * POLL_MILLIS);
            var now = statistics();
            return now.get("examinations").equals(before) && now.get("datastore-backlog").getAsInt() == 0
                && count("") == lsps && count("'condition':'stale'") == 0;
        });
    }

    /** They would take the cores at every pause of a benchmark. */
    void awaitRehearsals() throws IOException, InterruptedException {
        if (home != null && Files.readAllLines(home.resolve("etc/circuit-pce.properties"))
                .contains("circuit.pce.rehearsals = true")) {
            await("the rehearsals", () -> Files.readString(home.resolve("data/log/karaf.log"),
                StandardCharsets.ISO_8859_1).contains(WarmUps.OVER));
        }
    }

    /** After a full collection. */
    OptionalLong liveHeap() throws IOException, InterruptedException {
        if (home == null) {
            return OptionalLong.empty();
        }
        var jcmd = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
            Files.readString(home.resolve("karaf.pid")).strip(), "GC.class_histogram").redirectErrorStream(true)
            .start();
        try (var output = jcmd.getInputStream()) {
            var text = new String(output.readAllBytes(), StandardCharsets.UTF_8);
            var total = HEAP_TOTAL.matcher(text);
            if (jcmd.waitFor() != 0 || !total.find()) {
                throw new IOException("jcmd gave no histogram: " + text);
            }
            return OptionalLong.of(Long.parseLong(total.group(1)));
        }
    }

    static void await(String what, Condition condition) throws IOException, InterruptedException {
        var deadline = Instant.now().plus(PATIENCE);
        while (!condition.holds()) {
            if (Instant.now().isAfter(deadline)) {
                throw new IOException("waited " + PATIENCE.toMinutes() + " minutes for " + what);
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    @FunctionalInterface
    interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    @FunctionalInterface
    interface Step {
        void run() throws IOException, InterruptedException;
    }
}
