/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.RandomNets;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** One random history of circuits among three routers, with the rules checked as it goes. */
final class CircuitSequence {
    private static final int NODES = 6;

    private final Random random;
    private final Map<String, Integer> exercised;
    private final Lab lab;
    private final List<Make> makes;
    /** The circuit that each colour was ordered for. */
    private final Map<Long, String> colors = new HashMap<>();
    private final List<CircuitEnd> ends = new ArrayList<>();
    private final Map<String, Order> orders = new TreeMap<>();
    /** The labels of each LSP of a circuit that was up and has been pinned, and in being, ever since. */
    private final Map<String, List<Integer>> pinned = new HashMap<>();
    private final List<Runnable> actions = List.of(this::toggleLink, this::changeMetric, this::order, this::order,
        this::edit, this::edit, this::delete, this::answer, this::answer, this::answer, this::answerAll,
            this::answerAll,
        this::answerAll, this::refuse, this::toggleSession, this::dropLsp, this::passTime, this::passTime, this::crash);
    private int serial;
    /** Whether a router may have carried out a request whose booking the PCE had already given up. */
    private boolean answeredLate;

    CircuitSequence(long seed, Map<String, Integer> exercised) {
        this(seed, exercised, List.of());
    }

    /** With makes, the routers are those; without, they have all that a circuit can use. */
    CircuitSequence(long seed, Map<String, Integer> exercised, List<Make> makes) {
        this.makes = makes;
        random = new Random(seed);
        this.exercised = exercised;
        lab = new Lab(RandomNets.connected(random, NODES, 9));
        IntStream.rangeClosed(1, 3).forEach(node -> ends.add(new CircuitEnd(lab, node)));
        lab.observer = (address, message) -> checkSent(ends.get(address.getAddress()[3] - 1), message);
    }

    void play() {
        lab.load();
        ends.forEach(end -> connect(end, true));
        lab.pass(Duration.ofSeconds(1));
        for (int step = 0; step < 80; step++) {
            lab.storeKeepsUp = random.nextInt(5) > 0;
            pick(actions).run();
            lab.settle();
            lab.rethrowObserverFailure();
            notePinned();
        }
        lab.storeKeepsUp = true;
        ends.stream().filter(end -> !end.connected).forEach(end -> connect(end, true));
        for (int round = 0; round < 30; round++) {
            answerAll();
            lab.pass(Duration.ofSeconds(20));
        }
        answerAll();
        lab.rethrowObserverFailure();
        checkAtRest();
    }

    private Optional<Make> makeOf(CircuitEnd end) {
        return makes.stream().skip(end.node - 1).findFirst();
    }

    private void connect(CircuitEnd end, boolean delegated) {
        end.connect(makeOf(end).map(Make::open).orElse(Wire.fullOpen(10, 2, 6, 8)), delegated);
    }

    /** Whether all that there is to say of it is what its routers cannot be told. */
    private static boolean isAsOrdered(CircuitState state) {
        return state.detail().stream().flatMap(Pattern.compile("; ")::splitAsStream)
            .allMatch(part -> part.startsWith("not signalled"));
    }

    private void checkSent(CircuitEnd end, Seen message) {
        assertThat(message.type()).as("the type of %s", message).isIn(Wire.PCUPD, Wire.PCINITIATE);
        if (!message.classes().contains(7)) {
            end.lsps.nameOf(message.plspId()).filter(name -> message.isRemoval()
                    && nodes(end.labels(name)).get(0).equals(pinnedHead(name, end)))
                .ifPresent(name -> assertThat(pinned).as("the pinned LSPs at a removal").doesNotContainKey(name));
            return;
        }
        if (message.type() == Wire.PCINITIATE) {
            assertThat(end.lsps.names()).as("the LSPs at a creation").doesNotContain(message.name());
            count("creation");
            makeOf(end).ifPresent(make -> {
                assertThat(message.name()).startsWith(colors.get(make.colorIn(message).orElseThrow()) + ".")
                    .matches(name -> make != Make.FRR || !name.contains("protect"), "is FRR's only candidate path");
                count("colour");
            });
        }
        assertThat(nodes(message.labels())).startsWith(end.node);
        if (pinned.containsKey(message.name())) {
            assertThat(message.labels()).as("the path of pinned %s", message.name())
                .isEqualTo(pinned.get(message.name()));
            count("pinned path repeated");
        }
    }

    /** An earlier circuit of the same name may have had its LSP at another router. */
    private Integer pinnedHead(String name, CircuitEnd otherwise) {
        return pinned.containsKey(name) ? nodes(pinned.get(name)).get(0) : Integer.valueOf(otherwise.node);
    }

    /** The nodes that adjacency labels lead through. */
    private static List<Integer> nodes(List<Integer> labels) {
        var nodes = new ArrayList<>(List.of((labels.get(0) - 24000) / 100));
        for (int label : labels) {
            assertThat((label - 24000) / 100).as("the node of %d", label).isEqualTo(nodes.get(nodes.size() - 1));
            nodes.add(label % 100);
        }
        return nodes;
    }

    private void notePinned() {
        for (Order order : orders.values()) {
            var state = lab.sink.circuits.get(order.name);
            if (order.flags != 0 && lab.storeKeepsUp && state != null && state.status() == CircuitState.Status.UP
                    && isAsOrdered(state) && ends.stream().allMatch(end -> end.session.inbox.isEmpty())) {
                state.legs().forEach(leg -> pinned.putIfAbsent(leg.key().name(),
                    ends.get(leg.key().pcc().getAddress()[3] - 1).labels(leg.key().name())));
            }
        }
    }

    private Map<Leg, List<Integer>> paths(Order order) {
        var paths = new EnumMap<Leg, List<Integer>>(Leg.class);
        for (Leg leg : Leg.values()) {
            var name = order.name + "." + leg.label();
            ends.stream().filter(end -> end.lsps.names().contains(name)).forEach(end ->
                assertThat(paths.put(leg, end.labels(name))).as("a second %s", name).isNull());
        }
        return paths;
    }

    private void checkAtRest() {
        var load = new HashMap<Integer, Long>();
        for (CircuitEnd end : ends) {
            for (String name : end.lsps.names()) {
                assertThat(orders).as("the circuits").containsKey(name.substring(0, name.indexOf('.')));
                long bits = (long) Float.intBitsToFloat(HexFormat.fromHexDigits(end.lsps.last(name).body(5))) * 8;
                end.labels(name).forEach(label -> load.merge(label, bits, Long::sum));
            }
        }
        boolean excessIsListed = answeredLate
            && lab.sink.lsps.values().stream().anyMatch(lsp -> Lab.names(lsp.violations()).contains("bandwidth"));
        assertThat(load.values()).as("the loads").allMatch(bits -> bits <= 10_000 || excessIsListed);
        assertThat(lab.sink.circuits.keySet()).isEqualTo(orders.keySet());
        orders.values().forEach(this::checkAtRest);
    }

    private void checkAtRest(Order order) {
        var state = lab.sink.circuits.get(order.name);
        var paths = paths(order);
        count(state.status().name());
        assertThat(state.status()).as("%s", state).isNotEqualTo(CircuitState.Status.PENDING);
        if (state.status() == CircuitState.Status.FAILED) {
            assertThat(paths).as("what is left of %s", state).isEmpty();
        }
        boolean broken = paths.values().stream().flatMap(List::stream)
            .anyMatch(label -> !lab.net.link((label - 24000) / 100, label % 100).up);
        assertThat(broken && state.status() == CircuitState.Status.UP).as("%s is broken but up", state).isFalse();
        if (state.status() == CircuitState.Status.UP
                && (isAsOrdered(state) || !state.detail().orElse("").contains("not "))) {
            checkPathsBack(order, paths);
            assertThat(paths.keySet()).as("the LSPs of %s", state).containsExactlyElementsOf(order.spec().legs());
            paths.forEach((leg, labels) -> assertThat(nodes(labels)).as("%s of %s", leg, state)
                .isEqualTo(leg.isReverse()
                ? Lists.reverse(nodes(paths.get(Leg.of(leg.isProtect(), false)))) : nodes(labels)));
            if (order.protect) {
                assertThat(used(paths.get(Leg.WORKING), order)).as("%s", state)
                    .doesNotContainAnyElementsOf(used(paths.get(Leg.PROTECT), order));
                count("disjoint");
            }
        }
    }

    private void checkPathsBack(Order order, Map<Leg, List<Integer>> paths) {
        paths.forEach((leg, labels) -> {
            var end = ends.get(nodes(labels).get(0) - 1);
            if (order.bidirectional && makeOf(end).filter(Make::offersMultipath).isPresent()) {
                var other = Leg.of(leg.isProtect(), !leg.isReverse());
                var far = ends.get(nodes(paths.get(other)).get(0) - 1);
                assertThat(end.lsps.last(order.name + "." + leg.label()).bodies(7)).as("the EROs of %s", leg).hasSize(2)
                    .endsWith(far.lsps.last(order.name + "." + other.label()).body(7));
                count("path back");
            }
        });
    }

    private static List<Object> used(List<Integer> labels, Order order) {
        var nodes = nodes(labels);
        var used = new ArrayList<Object>(order.diversity.nodes() ? nodes.subList(1, labels.size()) : List.of());
        IntStream.range(0, labels.size()).forEach(i -> used.add(Set.of(nodes.get(i), nodes.get(i + 1))));
        return used;
    }

    private <T> T pick(Collection<T> choices) {
        return Iterables.get(choices, random.nextInt(choices.size()));
    }

    private void count(String what) {
        exercised.merge(what, 1, Integer::sum);
    }

    private void toggleLink() {
        var link = pick(lab.net.links());
        lab.change(net -> link.up = !link.up);
    }

    private void changeMetric() {
        lab.change(net -> pick(net.links()).te = 1 + random.nextInt(30));
    }

    private void configure() {
        // What the operator unpins or takes away is no longer pinned.
        pinned.keySet().retainAll(orders.values().stream().filter(order -> order.flags != 0).flatMap(order ->
            order.spec().legs().stream().map(leg -> order.name + "." + leg.label())).collect(Collectors.toSet()));
        lab.order(orders.values().stream().map(Order::spec).toArray(CircuitSpec[]::new));
    }

    private void order() {
        var order = new Order();
        order.name = "c" + random.nextInt(4);
        order.source = 1 + random.nextInt(3);
        order.destination = 1 + (order.source + random.nextInt(2)) % 3;
        order.color = ++serial;
        colors.put(order.color, order.name);
        order.protect = random.nextBoolean();
        order.flags = pick(List.of(0, 0, 1, 2));
        if (orders.putIfAbsent(order.name, order) == null) {
            configure();
        }
    }

    private void edit() {
        if (orders.isEmpty()) {
            return;
        }
        var order = pick(orders.values());
        switch (random.nextInt(7)) {
            case 0 -> order.bandwidth = 2000L * (1 + random.nextInt(5));
            case 1 -> order.protect = !order.protect;
            case 2 -> order.bidirectional = !order.bidirectional;
            case 3 -> order.diversity = pick(List.of(Diversity.LINK, Diversity.NODE));
            case 4 -> order.maxDelay = random.nextBoolean() ? null : 5L + random.nextInt(15);
            case 5 -> order.destination = 6 - order.source - order.destination;
            default -> order.flags = pick(List.of(0, 1, 2));
        }
        configure();
    }

    private void delete() {
        orders.remove("c" + random.nextInt(6));
        configure();
    }

    private void answer() {
        pick(ends).answer();
    }

    private void answerAll() {
        int answered = 0;
        while (ends.stream().anyMatch(CircuitEnd::answer)) {
            assertThat(++answered).as("requests in a row").isLessThan(200);
        }
    }

    private void refuse() {
        var end = pick(ends);
        if (end.connected && !end.session.inbox.isEmpty()) {
            end.refuse(24, 2);
        }
    }

    private void toggleSession() {
        var end = pick(ends);
        if (end.connected) {
            end.disconnect();
        }
        if (random.nextInt(3) == 0) {
            end.lsps.reboot();
        }
        if (random.nextInt(4) > 0) {
            connect(end, random.nextBoolean());
        }
    }

    private void dropLsp() {
        var end = pick(ends);
        if (end.connected && !end.lsps.names().isEmpty()) {
            end.session.say(end.lsps.remove(end.lsps.plspId(pick(end.lsps.names())), 0));
        }
    }

    private void passTime() {
        int seconds = pick(List.of(1, 1, 3, 3, 31));
        lab.pass(Duration.ofSeconds(seconds));
        answeredLate |= seconds > 30 && ends.stream().anyMatch(end -> !end.session.inbox.isEmpty());
    }

    private void crash() {
        if (random.nextBoolean()) {
            ends.forEach(end -> end.session.inbox.clear());
            lab.restart();
            ends.forEach(end -> connect(end, true));
        }
    }
}
