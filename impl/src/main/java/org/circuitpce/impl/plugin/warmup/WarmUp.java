/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin.warmup;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.circuitpce.impl.engine.EngineThread;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.EngineStatistics;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.northbound.config.DefaultEntity;
import org.circuitpce.impl.pcep.codec.Extensions;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.store.Datastore;
import org.circuitpce.impl.store.Outlets;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.circuitpce.impl.store.writer.StorageRefusal;
import org.circuitpce.impl.store.writer.Term;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/**
 * One small PCE from its start to its end: routers report, and links fail. It is given no broker, socket or journal of
 * the real one, so it can store, send and announce nothing.
 */
public final class WarmUp {
    /** Far and near, since Java has other classes for lists of one or two than for longer ones. */
    static final List<Integer> HEAD_ENDS = List.of(0, 1, Ladder.MIDDLE - 1, Ladder.MIDDLE);
    static final int LSPS_PER_ROUTER = 150;
    static final int FAILURES = 4;
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration GLANCE = Duration.ofMillis(20);

    private final EffectiveModelContext models;
    private final BindingNormalizedNodeSerializer codec;
    /** Installed extensions are left out, since they would take the made-up routers and LSPs for real ones. */
    private final Supplier<Registry> registry = new Extensions(BuiltInExtensions.ALL);

    public WarmUp(EffectiveModelContext models, BindingNormalizedNodeSerializer codec) {
        this.models = models;
        this.codec = codec;
    }

    /**
     * Returns what its engine counted.
     *
     * @param interval comes before each step, and may take as long as it likes
     */
    EngineStatistics play(Interval interval) throws InterruptedException {
        interval.await();
        try (var scratch = new ScratchBroker(models)) {
            var broker = new NodeBroker(scratch.broker(), codec);
            var events = new DiscardedEvents(models, codec);
            try (var datastore = new Datastore(broker, new Outlets(events, events, false), registry,
                    Term.claim(broker, ""), Precedence.NONE, Optional::empty, () -> { })) {
                datastore.start(DefaultEntity.listeningOn(List.of(InetAddress.getLoopbackAddress())), () -> { });
                try (var engine = new EngineThread(datastore, datastore, RecoveredState.NOTHING,
                        EngineSettings.DEFAULT)) {
                    return new Script(datastore, engine, interval).run();
                }
            }
        } catch (StorageRefusal | ExecutionException | TimeoutException e) {
            throw new IllegalStateException("The made-up PCE does not answer", e);
        }
    }

    @FunctionalInterface
    interface Interval {
        void await() throws InterruptedException;
    }

    private final class Script {
        private final Ladder network = new Ladder();
        private final Datastore datastore;
        private final EngineThread engine;
        private final Interval interval;

        Script(Datastore datastore, EngineThread engine, Interval interval) {
            this.datastore = datastore;
            this.engine = engine;
            this.interval = interval;
        }

        EngineStatistics run() throws InterruptedException, ExecutionException, TimeoutException {
            use(network.whole());
            var routers = HEAD_ENDS.stream().map(node -> new PlayedRouter(node, registry, engine)).toList();
            step(() -> routers.forEach(router -> router.synchronise(LSPS_PER_ROUTER)));
            for (int failure = 0; failure < FAILURES; failure++) {
                use(network.cut(failure % 2));
            }
            use(network.whole());
            return step(() -> routers.forEach(engine::ended));
        }

        private void use(GraphUpdate update) throws InterruptedException, ExecutionException, TimeoutException {
            step(() -> {
                datastore.graphChanged(update);
                engine.execute(pce -> pce.useTopology(update.topology()));
            });
        }

        /** Does something, and waits until all that follows from it is done. */
        private EngineStatistics step(Runnable action)
                throws InterruptedException, ExecutionException, TimeoutException {
            interval.await();
            action.run();
            var deadline = Instant.now().plus(PATIENCE);
            var before = statistics();
            while (Instant.now().isBefore(deadline)) {
                Thread.sleep(GLANCE.toMillis());
                boolean written = datastore.backlog().size() == 0;
                var now = statistics();
                if (written && now.examinations() == before.examinations()) {
                    return now;
                }
                before = now;
            }
            throw new TimeoutException("It does not come to rest");
        }

        private EngineStatistics statistics() throws InterruptedException, ExecutionException, TimeoutException {
            return engine.command(pce -> CompletableFuture.completedFuture(pce.statistics())).toCompletableFuture()
                .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        }
    }
}
