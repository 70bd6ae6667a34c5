/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;

/** What the parts of one history share. */
final class RudeWorld {
    final Random random;
    final RudeNetwork network;
    final Lab lab;
    final List<RudeRouter> routers = new ArrayList<>();
    final Map<String, Order> orders = new TreeMap<>();
    final RudeOracle oracle;

    private final Optional<Consumer<String>> reader;
    private final Instant start;

    /** The reader, if there is one, gets a line for each step, message and notification. */
    RudeWorld(long seed, RudeVerdicts verdicts, Optional<Consumer<String>> reader) {
        this.reader = reader;
        // Neighbouring seeds begin with much the same numbers.
        random = new Random(new SplittableRandom(seed).nextLong());
        network = new RudeNetwork(random);
        lab = new Lab(network.net);
        lab.store.confirmsAtOnce = () -> seed % 4 == 3 && lab.storeKeepsUp;
        start = lab.now();
        oracle = new RudeOracle(this, verdicts);
    }

    RudeRouter router(int node) {
        return routers.get(node - 1);
    }

    List<RudeLsp> lsps() {
        return routers.stream().flatMap(router -> router.lsps().stream()).toList();
    }

    /** What the PCE shows of it, under any address of its router. */
    List<LspState> shown(RudeLsp lsp) {
        var shown = new ArrayList<LspState>();
        for (LspState state : Iterables.concat(lab.sink.lsps.values(), lab.sink.unreported.values())) {
            if (state.name().orElseThrow().equals(lsp.name)
                    && RudeNetwork.nodeAt(state.key().pcc()) == lsp.router.node) {
                shown.add(state);
            }
        }
        return shown;
    }

    <T> T pick(Collection<T> choices) {
        return Iterables.get(choices, random.nextInt(choices.size()));
    }

    <T> Optional<T> any(Stream<T> choices) {
        return Optional.of(choices.toList()).filter(all -> !all.isEmpty()).map(this::pick);
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    void pass(Duration time) {
        lab.pass(time);
        oracle.check();
    }

    long secondsSince(Instant then) {
        return Duration.between(then, lab.now()).toSeconds();
    }

    void trace(String format, Object... arguments) {
        reader.ifPresent(lines -> lines.accept("%5d s  ".formatted(secondsSince(start)) + format.formatted(arguments)));
    }
}
