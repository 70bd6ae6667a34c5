/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.command.Commands;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.PathQuery;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.TransitSettings;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.pcep.session.Offer;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.graph.Configured;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.NetworkGraph;
import org.circuitpce.impl.util.Contained;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;

/** An engine with a network, a clock and a store that a test controls. */
final class Lab {
    static final String HEAD = Net.address(1);
    static final String TAIL = Net.address(4);

    final Net net;
    final FakeStore store = new FakeStore();
    RecordingSink sink;
    Engine engine;
    Offer offer = Offer.EVERYTHING;
    boolean storeKeepsUp = true;
    BiConsumer<InetAddress, Seen> observer = (router, message) -> {
    };

    private Optional<Throwable> observerFailure = Optional.empty();
    private FakeClock clock = new FakeClock(Instant.parse("2026-01-01T00:00:00Z"));
    private EngineSettings settings = EngineSettings.DEFAULT;
    private NetworkGraph graph;
    private List<TeNode> nodes = List.of();
    private List<TeLink> links = List.of();

    /** The topology is not loaded before the first {@link #change}. */
    Lab(Net net) {
        this.net = net;
        restart();
    }

    static Lab diamond() {
        var lab = new Lab(Net.diamond());
        lab.load();
        return lab;
    }

    /** A strict LSP from node 1 to node 4, on the best path of the diamond. */
    static WireLsp lsp(int plspId, Integer recomputation) {
        return new WireLsp(plspId, HEAD, TAIL).strict(true).recomputation(recomputation).on(Net.via(2));
    }

    static LspSelector select(int plspId) {
        return new LspSelector.ById(InetAddresses.forString(HEAD), plspId);
    }

    /** As after kill -9: only what was durable is left. */
    void restart() {
        store.crash();
        sink = new RecordingSink();
        clock = new FakeClock(clock.now());
        engine = new Engine(clock, sink, store, store.recovered(), settings);
        graph = new NetworkGraph(Precedence.NONE, store.identities);
        if (!nodes.isEmpty()) {
            load(nodes, links);
        }
        settle();
    }

    Instant now() {
        return clock.now();
    }

    /** The engine would contain what the observer throws, so it is kept for later. */
    void observe(InetAddress router, Seen message) {
        watch(() -> observer.accept(router, message));
    }

    void watch(Runnable task) {
        observerFailure = observerFailure.or(() -> Contained.run(task));
    }

    void rethrowObserverFailure() {
        observerFailure.ifPresent(failure -> {
            throw new AssertionError(failure);
        });
    }

    void load() {
        load(net.teNodes(), net.teLinks());
    }

    /** Replaces the configured network. */
    void load(List<TeNode> newNodes, List<TeLink> newLinks) {
        Sets.difference(Set.copyOf(Lists.transform(nodes, TeNode::id)), Set.copyOf(Lists.transform(newNodes,
            TeNode::id))).forEach(id -> graph.configureNode(id, Optional.empty()));
        Sets.difference(Set.copyOf(Lists.transform(links, TeLink::id)), Set.copyOf(Lists.transform(newLinks,
            TeLink::id))).forEach(id -> graph.configureLink(id, Optional.empty()));
        nodes = newNodes;
        links = newLinks;
        nodes.forEach(node -> graph.configureNode(node.id(), Optional.of(new Configured<>(node, Set.of(),
            Optional.empty()))));
        links.forEach(link -> graph.configureLink(link.id(), Optional.of(new Configured<>(link, Set.of(),
            Optional.empty()))));
        use(graph.update(now()));
    }

    /** Hands a snapshot on as the plugin does. */
    void use(GraphUpdate update) {
        store.save(update);
        engine.useTopology(update.topology());
        settle();
    }

    void change(Consumer<Net> edit) {
        edit.accept(net);
        load();
    }

    void setLink(int from, int to, boolean up) {
        change(edited -> edited.link(from, to).up = up);
    }

    void policies(LspPolicy... policies) {
        configure(List.of(policies), settings.reoptimiseInterval(), settings.reoptimiseThreshold());
    }

    void order(CircuitSpec... circuits) {
        configure(settings.policies(), settings.reoptimiseInterval(), settings.reoptimiseThreshold(), List.of(circuits),
            settings.sidStructure());
    }

    /** As the plugin hands on an order and a later change of the network that it reads together. */
    void orderAndChange(CircuitSpec circuit, Consumer<Net> edit) {
        settings = new EngineSettings(settings.stateTimeout(), settings.requestTimeout(), settings.backOff(),
            settings.policies(), settings.reoptimiseInterval(), settings.reoptimiseThreshold(),
            settings.heldPathExpiry(), List.of(circuit), settings.sidStructure(), settings.limits(),
            settings.removalGrace(), settings.maintenance(), settings.transit());
        engine.configure(settings);
        change(edit);
    }

    void limit(Limit limit, int value) {
        settings = new EngineSettings(settings.stateTimeout(), settings.requestTimeout(), settings.backOff(),
            settings.policies(), settings.reoptimiseInterval(), settings.reoptimiseThreshold(),
            settings.heldPathExpiry(), settings.circuits(), settings.sidStructure(), new Limits(Map.of(limit, value)),
            settings.removalGrace(), settings.maintenance(), settings.transit());
        engine.configure(settings);
    }

    void maintain(Maintenance... entries) {
        settings = new EngineSettings(settings.stateTimeout(), settings.requestTimeout(), settings.backOff(),
            settings.policies(), settings.reoptimiseInterval(), settings.reoptimiseThreshold(),
            settings.heldPathExpiry(), settings.circuits(), settings.sidStructure(), settings.limits(),
            settings.removalGrace(), List.of(entries), settings.transit());
        engine.configure(settings);
        settle();
    }

    void sidStructure(SidStructure structure) {
        configure(settings.policies(), settings.reoptimiseInterval(), settings.reoptimiseThreshold(),
            settings.circuits(), Optional.of(structure));
    }

    void transit(TransitSettings transit) {
        settings = new EngineSettings(settings.stateTimeout(), settings.requestTimeout(), settings.backOff(),
            settings.policies(), settings.reoptimiseInterval(), settings.reoptimiseThreshold(),
            settings.heldPathExpiry(), settings.circuits(), settings.sidStructure(), settings.limits(),
            settings.removalGrace(), settings.maintenance(), transit);
        engine.configure(settings);
        settle();
    }

    void configure(List<LspPolicy> policies, Duration interval, int threshold) {
        configure(policies, interval, threshold, settings.circuits(), settings.sidStructure());
    }

    private void configure(List<LspPolicy> policies, Duration interval, int threshold, List<CircuitSpec> circuits,
            Optional<SidStructure> structure) {
        settings = new EngineSettings(settings.stateTimeout(), settings.requestTimeout(), settings.backOff(), policies,
            interval, threshold, settings.heldPathExpiry(), circuits, structure, settings.limits(),
            settings.removalGrace(), settings.maintenance(), settings.transit());
        engine.configure(settings);
        settle();
    }

    FakeRouter connect(String address, String open) {
        return new FakeRouter(this, address, open);
    }

    FakeRouter connect() {
        return connect(HEAD, Wire.open(Wire.CIRCUIT_STYLE, 10));
    }

    FakeRouter sync(WireLsp... lsps) {
        return connect().sync(lsps);
    }

    void settle() {
        int rounds = 0;
        do {
            assertThat(++rounds).as("rounds of storing").isLessThan(100);
            engine.settle();
            clock.advance(Duration.ZERO, engine::settle);
        } while (storeKeepsUp && store.flush());
        assertThat(engine.failures()).as("faults that the engine caught; see its log").isZero();
    }

    void pass(Duration time) {
        clock.advance(time, () -> {
            engine.settle();
            assertThat(engine.failures()).as("faults that the engine caught; see its log").isZero();
            if (storeKeepsUp) {
                store.flush();
            }
        });
        settle();
    }

    /** Gives an operator's command; a refusal is a failed answer. */
    <T> CompletableFuture<T> command(OperatorCommand<T> command) {
        try {
            return command.run(engine.commands()).toCompletableFuture();
        } catch (PceException e) {
            return CompletableFuture.failedFuture(e);
        } finally {
            settle();
        }
    }

    static PceException failureOf(CompletableFuture<?> answer) {
        assertThat(answer).isCompletedExceptionally();
        return (PceException) answer.handle((value, failure) -> failure).join();
    }

    LspState state(int plspId) {
        return state(HEAD, plspId);
    }

    LspState state(String pcc, int plspId) {
        return Iterables.getLast(sink.lsps.values().stream().filter(lsp -> lsp.key().plspId() == plspId
            && lsp.key().pcc().equals(InetAddresses.forString(pcc))).toList());
    }

    List<String> reasons(int plspId) {
        return names(state(plspId).violations());
    }

    static List<String> names(List<Violation> violations) {
        return violations.stream().map(violation -> violation.reason().yangName()).toList();
    }

    /** The alarms since the last call, as "name blocked [reasons]" and "name cleared". */
    List<String> alarms() {
        var alarms = new ArrayList<String>();
        for (PceEvent event : sink.events) {
            if (event instanceof PceEvent.Blocked blocked) {
                alarms.add(blocked.subject().name().orElseThrow() + " blocked " + names(blocked.violations()));
            } else if (event instanceof PceEvent.Cleared cleared) {
                alarms.add(cleared.subject().name().orElseThrow() + " cleared");
            }
        }
        sink.events.clear();
        return alarms;
    }

    /** The links that a new strict LSP from node 1 to node 4 would get, which shows what is booked. */
    List<String> pathFor(long bandwidth) {
        return command(operator -> CompletableFuture.completedFuture(engine.compute(new PathQuery("1", "4",
            Constraints.builder(SetupType.SR_MPLS).strict(true).bandwidth(bandwidth).build())).links()))
            .exceptionally(none -> List.of()).join();
    }

    @FunctionalInterface
    interface OperatorCommand<T> {
        CompletionStage<T> run(Commands operator) throws PceException;
    }
}
