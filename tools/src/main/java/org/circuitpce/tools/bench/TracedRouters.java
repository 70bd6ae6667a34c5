/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import com.google.gson.Gson;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.tools.simulator.Adjacencies;
import org.circuitpce.tools.simulator.RouterEvent;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Simulator;
import org.circuitpce.tools.simulator.Trace;

/** Plays every node of a network with one MSD, and knows when its head ends got their paths and where those lead. */
final class TracedRouters implements AutoCloseable {
    /** With no new path for so long, those that are missing will not come. */
    private static final Duration SILENCE = Duration.ofMinutes(2);

    private final AtomicInteger paths = new AtomicInteger();
    private final AtomicInteger policies = new AtomicInteger();
    private final AtomicLong lastPath = new AtomicLong();
    private final Adjacencies network;
    private final Simulator simulator;

    /** Returns once the PCE can use them all. */
    TracedRouters(Target target, Ground ground, int msd) throws IOException, InterruptedException {
        network = Adjacencies.of(ground.file());
        simulator = target.play(new RouterProfile(msd, true, Optional.empty()), List.of(),
            ground.file().addresses().values(), this::hear);
        try {
            for (String node : ground.file().addresses().keySet()) {
                var input = new Gson().toJson(Map.of("node", node));
                Target.await("the session of " + node, () -> !target.restconf()
                    .call("circuit-pce-transit", "get-transit-policies", input).has("obstacle"));
            }
            target.awaitRest(0);
        } catch (IOException e) {
            simulator.close();
            throw e;
        }
    }

    private static boolean isTransit(String lsp) {
        return TransitRecord.colorIn(lsp).isPresent();
    }

    private void hear(RouterEvent event) {
        if (event instanceof RouterEvent.PathInstalled path && isTransit(path.lsp())) {
            policies.incrementAndGet();
        } else if (event instanceof RouterEvent.PathInstalled) {
            lastPath.set(System.nanoTime());
            paths.incrementAndGet();
        }
    }

    /** In seconds from the start of a step until head ends have installed so many paths. */
    double time(int expected, Target.Step step) throws IOException, InterruptedException {
        long began = System.nanoTime();
        paths.set(0);
        lastPath.set(began);
        step.run();
        Target.await("the paths", () -> paths.get() >= expected
            || System.nanoTime() - lastPath.get() > SILENCE.toNanos());
        Scenario.require(paths.get() >= expected, "head ends got only " + paths + " of " + expected + " paths");
        return Scenario.seconds(lastPath.get() - began);
    }

    /** Without the transit policies. */
    List<Trace> paths() {
        return simulator.traces(network).stream().filter(trace -> !isTransit(trace.lsp())).toList();
    }

    /** The router of each transit policy. */
    Multiset<String> policies() {
        return simulator.traces(network).stream().filter(trace -> isTransit(trace.lsp())).map(Trace::head)
            .collect(ImmutableMultiset.toImmutableMultiset());
    }

    int policiesCreated() {
        return policies.get();
    }

    boolean areEmpty() {
        return simulator.traces(network).isEmpty();
    }

    @Override
    public void close() {
        simulator.close();
    }
}
