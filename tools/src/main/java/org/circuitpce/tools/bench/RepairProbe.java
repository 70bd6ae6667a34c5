/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.Iterables;
import com.google.common.math.Quantiles;
import com.google.gson.Gson;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.LspGroups;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.SetupKind;
import org.circuitpce.tools.simulator.RouterEvent;

/**
 * Times repairs while other work goes on. It has an LSP of its own, and two one-way links that no circuit can use, and
 * keeps failing the one that the LSP is on.
 */
final class RepairProbe {
    private static final String NAME = "probe";
    private static final int FIRST_SID = 98;
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final BlockingQueue<Long> installed = new LinkedBlockingQueue<>();
    private final Target target;
    private final Ground ground;
    private final String head;
    private final String tail;
    private int used;

    RepairProbe(Target target, Ground ground) throws IOException {
        this.target = target;
        this.ground = ground;
        var links = IntStream.range(1, ground.topology().nodes().size())
            .mapToObj(far -> ground.shortest(0, far, any -> true)).flatMap(Optional::stream)
            .map(PathResult.Found::links).filter(path -> path.size() > 2).findFirst()
            .orElseThrow(() -> new IOException("the network has no path of three links"));
        head = links.get(0).source();
        tail = Iterables.getLast(links).destination();
    }

    LspPlan plan() {
        return new LspPlan(NAME, ground.file().addresses().get(head), ground.file().addresses().get(tail),
            LspStyle.PLAIN, 0, SetupKind.SR_MPLS, LspGroups.NONE, List.of());
    }

    void hear(RouterEvent event) {
        if (event instanceof RouterEvent.PathInstalled path && path.lsp().equals(NAME)) {
            installed.add(System.nanoTime());
        }
    }

    /** One write has the link in use up and the other down. */
    void writeLinks() throws IOException, InterruptedException {
        var links = IntStream.range(0, 2).mapToObj(number -> Map.of("link-id", NAME + number,
            "source", Map.of("source-node", head), "destination", Map.of("dest-node", tail), "circuit-pce-topology:te",
            Map.of("igp-metric", 1, "adjacency-sid", FIRST_SID + number, "up", number == used))).toList();
        target.restconf().change("PATCH", Restconf.NETWORK, new Gson().toJson(Map.of("ietf-network:network",
            List.of(Map.of("network-id", "te", "ietf-network-topology:link", links)))));
    }

    /** In seconds from the request that fails the link until the router has the new path. */
    double repair() throws IOException, InterruptedException {
        installed.clear();
        used = 1 - used;
        long began = System.nanoTime();
        writeLinks();
        var done = installed.poll(2, TimeUnit.MINUTES);
        Scenario.require(done != null, "an LSP was not repaired within two minutes");
        return Scenario.seconds(done - began);
    }

    /** Does the work, and repairs beside it until it is done. */
    Timed during(Target.Step work) throws IOException, InterruptedException {
        var task = new FutureTask<>(() -> {
            long began = System.nanoTime();
            work.run();
            return Scenario.secondsSince(began);
        });
        var thread = new Thread(task, "bench-work");
        thread.setDaemon(true);
        thread.start();
        var repairs = new ArrayList<Double>();
        do {
            repairs.add(repair());
            thread.join(PAUSE.toMillis());
        } while (!task.isDone());
        try {
            return new Timed(task.get(), repairs);
        } catch (ExecutionException e) {
            throw new IOException(e.getCause().getMessage(), e);
        }
    }

    /** How long the work took, and each repair meanwhile. */
    record Timed(double seconds, List<Double> repairs) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f s; %d repairs meanwhile took %.2f s (median), %.2f s at worst",
                seconds, repairs.size(), Quantiles.median().compute(repairs), Collections.max(repairs));
        }
    }
}
