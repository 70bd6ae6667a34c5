/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspPlans;
import org.circuitpce.tools.input.NetworkFile;
import org.circuitpce.tools.simulator.RouterEvent;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Simulator;

/** Simulated routers, by default with the LSPs of {@code examples/}, and every path that each LSP was given. */
final class ExampleRouters implements AutoCloseable {
    private final Map<String, List<String>> paths = new ConcurrentHashMap<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private final Simulator simulator;

    ExampleRouters(List<InetSocketAddress> pces) throws IOException {
        this(pces, LspPlans.read(Archive.PROJECT.resolve("examples/lsps.json"), network()),
            network().addresses().values());
    }

    ExampleRouters(List<InetSocketAddress> pces, List<LspPlan> plans, Collection<InetAddress> others)
            throws IOException {
        simulator = new Simulator(pces, RouterProfile.DEFAULT, plans, others, event -> {
            if (event instanceof RouterEvent.PathInstalled path) {
                paths.computeIfAbsent(path.lsp(), name -> new CopyOnWriteArrayList<>()).add(Hops.text(path.hops()));
            } else {
                notes.add(event.toString());
            }
        });
    }

    static NetworkFile network() throws IOException {
        return NetworkFile.read(Archive.PROJECT.resolve("examples/network.json"));
    }

    Map<String, List<String>> paths() {
        return paths;
    }

    List<String> notes(String part) {
        return notes.stream().filter(note -> note.contains(part)).toList();
    }

    void selectPaths(ExampleNetwork net, Integer... cutSids) throws IOException {
        simulator.selectPaths(net.adjacencies(), Set.of(cutSids));
    }

    boolean allConnected() {
        return simulator.allConnected();
    }

    @Override
    public void close() {
        simulator.close();
    }
}
