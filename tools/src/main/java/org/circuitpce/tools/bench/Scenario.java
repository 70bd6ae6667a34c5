/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Simulator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** One measurement. It fails if the PCE does something wrong, but not for being slow. */
abstract class Scenario implements Callable<Integer> {
    @Mixin
    Target target = new Target();
    @Spec
    CommandSpec spec;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        if (target.isOurs() ? !target.restconf().isUp() || target.count("") > 0 : !suitsAnyPce()) {
            throw new IOException("this needs a Circuit PCE that is up and has no LSPs; it replaces its network");
        }
        target.awaitRehearsals();
        run();
        return 0;
    }

    boolean suitsAnyPce() {
        return false;
    }

    abstract void run() throws IOException, InterruptedException;

    final void say(String format, Object... values) {
        spec.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
    }

    static void require(boolean holds, String otherwise) throws IOException {
        if (!holds) {
            throw new IOException(otherwise);
        }
    }

    static double secondsSince(long nanos) {
        return seconds(System.nanoTime() - nanos);
    }

    static double seconds(long nanos) {
        return nanos / 1e9;
    }

    /** Plays the LSPs, and says how long it was from the first report until the last could be read. */
    final Synced sync(List<LspPlan> plans) throws IOException, InterruptedException {
        var first = new AtomicLong();
        // A router reports as soon as it has the PCE's first Keepalive.
        var simulator = target.play(plans, new RouterProfile.Load(Duration.ZERO, (router, message) -> {
            if (message.type() == MessageType.KEEPALIVE) {
                first.compareAndSet(0, System.nanoTime());
            }
        }), event -> { });
        try {
            target.awaitReadable(plans);
            return new Synced(simulator, secondsSince(first.get()));
        } catch (IOException e) {
            simulator.close();
            throw e;
        }
    }

    record Synced(Simulator simulator, double seconds) implements AutoCloseable {
        @Override
        public void close() {
            simulator.close();
        }
    }
}
