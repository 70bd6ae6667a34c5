/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.bgpls.linkstate.TableMailbox;
import org.circuitpce.impl.bgpls.speaker.BgpSettings;
import org.circuitpce.impl.bgpls.speaker.EmbeddedPeer;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.engine.Engine;
import org.circuitpce.impl.engine.FakeClock;
import org.circuitpce.impl.engine.FakeStore;
import org.circuitpce.impl.engine.RecordingSink;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.pcep.codec.CodecLimits;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.pcep.codec.Decoded;
import org.circuitpce.impl.pcep.codec.PcepDecoder;
import org.circuitpce.impl.pcep.codec.PcepEncoder;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.pcep.session.Counters;
import org.circuitpce.impl.pcep.session.Credentials;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Offer;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.graph.NetworkGraph;
import org.circuitpce.impl.util.Contained;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/**
 * The product, put together as the plugin does it: BGP sessions and the configuration feed a graph, whose snapshots go
 * to an engine. No other class of the model constructs or calls it. While it is dead it takes nothing but
 * configuration.
 */
final class Pce {
    private static final Registry REGISTRY = Codecs.BUILT_IN.get();
    private static final BgpSettings.Intake INTAKE = BgpSettings.Intake.DEFAULT;

    boolean storeKeepsUp = true;
    RecordingSink sink = new RecordingSink();
    /** Asked before and after each write to the store, and around each message that is sent. */
    BooleanSupplier diesNow = () -> false;

    private final FakeStore store = new FakeStore();
    private final EmbeddedChannel codec = new EmbeddedChannel(new PcepDecoder(() -> REGISTRY, CodecLimits.DEFAULT),
        new PcepEncoder(() -> REGISTRY));
    private final Map<InetAddress, EmbeddedPeer> peers = new LinkedHashMap<>();
    private final AtomicLong sessionClock = new AtomicLong();
    private FakeClock clock = new FakeClock(Instant.parse("2026-01-01T00:00:00Z"));
    private EngineSettings settings = EngineSettings.DEFAULT;
    private Inventory inventory;
    private TableMailbox mailbox;
    private NetworkGraph graph;
    private Engine engine;
    private boolean dead = true;
    private Optional<Throwable> breach = Optional.empty();

    /** A quick store confirms a write before the engine's next slice. */
    Pce(boolean quickStore) {
        store.confirmsAtOnce = () -> quickStore && isStoring();
    }

    /** With the configuration and what was durable. */
    void start(List<Integer> bgpPeers, Inventory network) {
        store.crash();
        dead = false;
        storeKeepsUp = true;
        sink = new RecordingSink();
        clock = new FakeClock(clock.now());
        mailbox = new TableMailbox(() -> { });
        bgpPeers.forEach(peer -> peers.put(FedGraph.address(peer), new EmbeddedPeer(FedGraph.address(peer), mailbox,
            sessionClock)));
        graph = new NetworkGraph(Precedence.NONE, store.identities);
        inventory = Inventory.EMPTY;
        engine = new Engine(clock, sink, store, store.recovered(), settings);
        learn(network);
    }

    void kill() {
        dead = true;
    }

    boolean isDead() {
        return dead;
    }

    private boolean survives() {
        dead = dead || diesNow.getAsBoolean();
        return !dead;
    }

    private boolean isStoring() {
        return storeKeepsUp && survives();
    }

    private void drive(Runnable call) {
        if (!dead) {
            call.run();
            settle();
        }
    }

    /** Takes the configured network, and what the peers have sent. */
    void learn(Inventory network) {
        drive(() -> {
            apply(inventory.nodes(), network.nodes(), graph::configureNode);
            apply(inventory.links(), network.links(), graph::configureLink);
            inventory = network;
            mailbox.emptyInto(graph.tables());
            graph.configure(Set.copyOf(peers.keySet()), INTAKE.waitTime(), Limits.DEFAULT, now());
            var update = graph.update(now());
            store.save(update);
            store.whenDurable(() -> { });
            engine.useTopology(update.topology());
        });
    }

    private static <T> void apply(Map<String, T> old, Map<String, T> now, BiConsumer<String, Optional<T>> writer) {
        Sets.union(old.keySet(), now.keySet()).stream().filter(id -> !Objects.equals(old.get(id), now.get(id)))
            .forEach(id -> writer.accept(id, Optional.ofNullable(now.get(id))));
    }

    void configure(List<LspPolicy> policies, List<CircuitSpec> circuits, List<Maintenance> maintenance,
        Duration reoptimise) {
        settings = new EngineSettings(settings.stateTimeout(), settings.requestTimeout(), settings.backOff(), policies,
            reoptimise, 0, settings.heldPathExpiry(), circuits, settings.sidStructure(), settings.limits(),
            settings.removalGrace(), maintenance, settings.transit());
        drive(() -> engine.configure(settings));
    }

    void beginBgp(int peer) {
        peers.get(FedGraph.address(peer)).establish("");
    }

    /** One burst, which waits for {@link #learn}. */
    void hearBgp(int peer, String hex) {
        if (!hex.isEmpty()) {
            peers.get(FedGraph.address(peer)).say(hex).pass(INTAKE.burstTime());
        }
    }

    /** On the session's own clock. */
    void awaitQuietBgp(int peer) {
        peers.get(FedGraph.address(peer)).pass(INTAKE.quietTime());
    }

    void endBgp(int peer) {
        peers.get(FedGraph.address(peer)).hangUpIfConnected();
    }

    Session connect(InetAddress address, String open, BiConsumer<InetAddress, Seen> receiver) {
        var session = new Session(address, receiver);
        var ours = new Open(1, 30, 120, 0, Offer.EVERYTHING.tlvs(REGISTRY));
        drive(() -> {
            engine.opening(session, new Handshake.Progress(false, ours, Optional.empty()));
            engine.established(session, Negotiated.of(ours, decode(open).get(0).first(Open.class).orElseThrow(),
                REGISTRY));
        });
        return session;
    }

    private List<PcepMessage> decode(String hex) {
        codec.writeInbound(Unpooled.wrappedBuffer(Wire.bytes(hex)));
        return Stream.generate(codec::<Decoded.Message>readInbound).takeWhile(Objects::nonNull)
            .map(Decoded.Message::message).toList();
    }

    CompletableFuture<PathChange> command(Lsp lsp, Account.Command command) {
        return ask(() -> switch (command) {
            case RECOMPUTE -> engine.commands().recompute(lsp.selector());
            case TEAR_DOWN -> engine.commands().tearDown(lsp.selector());
            default -> engine.commands().restore(lsp.selector(), command == Account.Command.RESTORE_OR_RECOMPUTE);
        });
    }

    CompletableFuture<List<MoveResult>> move(MoveCommand command, boolean dryRun) {
        return ask(() -> dryRun ? engine.dryRun(command).run() : engine.move(command));
    }

    /** A refusal is a failed answer. A PCE that dies first gives none. */
    private <T> CompletableFuture<T> ask(Call<T> call) {
        var answer = new CompletableFuture<T>();
        drive(() -> {
            try {
                call.run().whenComplete((value, failure) -> watch(() -> {
                    if (failure == null) {
                        answer.complete(value);
                    } else {
                        answer.completeExceptionally((PceException) Throwables.getRootCause(failure));
                    }
                }));
            } catch (PceException e) {
                answer.completeExceptionally(e);
            }
        });
        return answer;
    }

    Instant now() {
        return clock.now();
    }

    void pass(Duration time) {
        drive(() -> clock.advance(time, () -> {
            engine.settle();
            flush();
        }));
        if (graph.isDue(now())) {
            learn(inventory);
        }
    }

    void settle() {
        int rounds = 0;
        do {
            engine.settle();
            clock.advance(Duration.ZERO, engine::settle);
        } while (flush() && ++rounds < 100);
        if (rounds == 100 || engine.failures() > 0) {
            throw new AssertionError("ENGINE: it stores without end, or has caught a fault of its own; see its log");
        }
        breach.ifPresent(Throwables::throwIfUnchecked);
    }

    private boolean flush() {
        return isStoring() && store.flush() && survives();
    }

    /** Runs a check inside the engine, which would contain what it throws. */
    void watch(Runnable check) {
        if (!dead) {
            var failure = Contained.run(check);
            breach = breach.or(() -> failure);
        }
    }

    /** By the name of the link. */
    Map<String, Long> bookings() {
        return engine.bookings();
    }

    boolean hasStored(Lsp lsp) {
        return store.durable.keySet().stream().anyMatch(key -> key.name().equals(lsp.name));
    }

    boolean hasStoredPolicy(String name) {
        return store.transit.values().stream().anyMatch(policy -> policy.key().name().equals(name));
    }

    /** What is shown of it, under any address of its router. */
    List<LspState> shown(Lsp lsp) {
        var shown = new ArrayList<LspState>();
        for (LspState state : Iterables.concat(sink.lsps.values(), sink.unreported.values())) {
            if (state.name().orElseThrow().equals(lsp.name) && Node.at(state.key().pcc()) == lsp.router.node) {
                shown.add(state);
            }
        }
        return shown;
    }

    private interface Call<T> {
        CompletionStage<T> run() throws PceException;
    }

    /** A PCEP session that speaks hex through the real codec. */
    final class Session implements Router {
        private final InetAddress address;
        private final BiConsumer<InetAddress, Seen> receiver;
        private final Counters counters = new Counters();
        private boolean closed;

        private Session(InetAddress address, BiConsumer<InetAddress, Seen> receiver) {
            this.address = address;
            this.receiver = receiver;
        }

        /** Sends messages that arrive in one segment. */
        void say(String hex) {
            drive(() -> decode(hex).forEach(message -> engine.received(this, message)));
            if (closed) {
                throw new AssertionError(Rule.SPEAKS_PCEP + ": the PCE has closed the session of " + address);
            }
        }

        void disconnect() {
            drive(() -> engine.ended(this));
        }

        @Override
        public void send(PcepMessage message) {
            if (survives()) {
                codec.writeOutbound(message);
                ByteBuf bytes = codec.readOutbound();
                watch(() -> receiver.accept(address, new Seen(ByteBufUtil.hexDump(bytes))));
                bytes.release();
                survives();
            }
        }

        @Override
        public void close(int reason, String why) {
            closed = true;
        }

        @Override
        public void unknownRequest() {
            // The model's routers cancel no requests.
        }

        @Override
        public boolean isHeldBack() {
            return false;
        }

        @Override
        public InetAddress address() {
            return address;
        }

        @Override
        public InetAddress localAddress() {
            return InetAddress.getLoopbackAddress();
        }

        @Override
        public Credentials credentials() {
            return Credentials.NONE;
        }

        @Override
        public Counters counters() {
            return counters;
        }
    }
}
