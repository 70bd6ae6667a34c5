/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** Routers that bind labels, on a network where each path is judged by where a packet goes. */
final class TransitBench {
    static final String TRANSIT = "circuit-pce-transit-";

    final Lab lab;
    final Map<Integer, Forwarder> routers = new TreeMap<>();
    /** Each path that was installed before it led anywhere, or that a removal cut. */
    final List<String> drops = new ArrayList<>();

    private final Map<String, Order> orders = new TreeMap<>();

    TransitBench(Net net, int msd, Integer... withoutSession) {
        lab = new Lab(net);
        lab.load();
        net.nodes().stream().filter(node -> !List.of(withoutSession).contains(node.number))
            .forEach(node -> routers.put(node.number, new Forwarder(node.number, Wire.fullOpen(msd, 2, 6, 8))));
        pass(2);
    }

    /** Nodes 1 to n + 1. */
    static Net line(int links) {
        var net = new Net();
        IntStream.rangeClosed(1, links).forEach(node -> net.join(node, node + 1, 10));
        return net;
    }

    static Net ring(int nodes) {
        return line(nodes - 1).join(nodes, 1, 10);
    }

    static List<Integer> from(int first, int last) {
        return first < last ? IntStream.rangeClosed(first, last).boxed().toList() : Lists.reverse(from(last, first));
    }

    Order draft(String name, int source, int destination, Consumer<Order> edit) {
        var order = orders.computeIfAbsent(name, same -> new Order());
        order.name = name;
        order.source = source;
        order.destination = destination;
        order.bandwidth = 1000;
        order.color = order.color == 100 ? 100 + orders.size() : order.color;
        edit.accept(order);
        return order;
    }

    /** No router has answered yet. */
    void place(String name, int source, int destination, Consumer<Order> edit) {
        draft(name, source, destination, edit);
        lab.order(orders.values().stream().map(Order::spec).toArray(CircuitSpec[]::new));
    }

    void order(String name, int source, int destination, Consumer<Order> edit) {
        place(name, source, destination, edit);
        pass(1);
    }

    void build(String name, int source, int destination, int flags) {
        order(name, source, destination, order -> order.flags = flags);
        expect(name, CircuitState.Status.UP, "");
        routers.values().forEach(router -> router.updates = 0);
        lab.sink.events.clear();
    }

    void delete(String name) {
        orders.remove(name);
        lab.order(orders.values().stream().map(Order::spec).toArray(CircuitSpec[]::new));
    }

    void expect(String name, CircuitState.Status status, String detail) {
        var state = lab.sink.circuits.get(name);
        assertThat(state.status()).as("%s", state.detail()).isEqualTo(status);
        assertThat(state.detail().orElse("")).contains(detail);
    }

    /** Packets of both directions pass these nodes. */
    void expectOn(String path, List<Integer> nodes) {
        assertThat(services()).containsEntry(path, nodes).containsEntry(path + "-reverse", Lists.reverse(nodes));
        assertThat(drops).isEmpty();
    }

    /** One router carries out one request; false if none has any. */
    boolean step() {
        return routers.values().stream().anyMatch(Forwarder::answer);
    }

    void answer() {
        for (int steps = 0; step(); steps++) {
            assertThat(steps).as("requests in a row").isLessThan(5000);
        }
    }

    void pass(int seconds) {
        for (int second = 0; second < seconds; second++) {
            answer();
            lab.pass(Duration.ofSeconds(1));
        }
        answer();
    }

    void setLink(int one, int other, boolean up) {
        lab.change(net -> net.link(one, other).up = net.link(other, one).up = up);
    }

    /** The routers keep what they have, and these stay away. */
    void crash(Integer... away) {
        lab.storeKeepsUp = true;
        lab.restart();
        routers.values().forEach(router -> router.end.connected = false);
        routers.values().stream().filter(router -> !List.of(away).contains(router.end.node))
            .forEach(Forwarder::connect);
    }

    /** The nodes that a packet of each path passes; none if it is dropped. */
    Map<String, List<Integer>> services() {
        var found = new TreeMap<String, List<Integer>>();
        routers.values().forEach(router -> router.end.lsps.names().stream().filter(name -> !name.startsWith(TRANSIT))
            .forEach(name -> found.put(name, follow(router.end.node, router.end.labels(name)))));
        return found;
    }

    List<Integer> follow(int head, List<Integer> labels) {
        var passed = new ArrayList<>(List.of(head));
        for (var stack = new ArrayDeque<>(labels); !stack.isEmpty(); ) {
            int at = Iterables.getLast(passed);
            int label = stack.pop();
            var link = lab.net.links().stream().filter(each -> each.from == at && each.sid == label).findFirst();
            var policy = Optional.ofNullable(routers.get(at)).map(router -> router.bound.get(label));
            if (link.isEmpty() && policy.isEmpty()) {
                return List.of();
            }
            link.ifPresentOrElse(found -> passed.add(found.to),
                () -> Lists.reverse(routers.get(at).end.labels(policy.orElseThrow())).forEach(stack::push));
        }
        return passed;
    }

    /** The router of each policy. */
    List<Integer> holders() {
        return routers.values().stream().flatMap(router -> router.end.lsps.names().stream()
            .filter(name -> name.startsWith(TRANSIT)).map(name -> router.end.node)).toList();
    }

    /** That of the first binding label of a path. */
    Forwarder firstHolderOf(int head, String name) {
        var labels = routers.get(head).end.labels(name);
        return routers.get(Iterables.getLast(follow(head, labels.stream().takeWhile(label -> label >= 24_000
            && label < 30_000).toList())));
    }

    void expectNothingLeft() {
        assertThat(routers.values()).allSatisfy(router -> assertThat(router.end.lsps.names()).isEmpty());
        assertThat(lab.store.transit).isEmpty();
        assertThat(lab.sink.transit).isEmpty();
        assertThat(drops).isEmpty();
    }

    /** A router that binds a label to each transit policy: the one that is named, or else one of its own. */
    final class Forwarder {
        final CircuitEnd end;
        final BiMap<Integer, String> bound = HashBiMap.create();
        String open;
        boolean refuses;
        boolean silent;
        boolean takesNamedLabels = true;
        boolean choosesLabels = true;
        int updates;
        int nextLabel = 30_000;


        Forwarder(int node, String open) {
            this.open = open;
            end = new CircuitEnd(lab, node);
            connect();
        }

        void connect() {
            end.connect(open, false);
        }

        void reboot() {
            end.disconnect();
            end.lsps.reboot();
            bound.clear();
            connect();
        }

        private boolean answer() {
            var request = end.connected && !silent ? end.session.inbox.peek() : null;
            if (request == null || request.type() == Wire.PCREP) {
                return false;
            }
            final var before = services();
            var name = request.plspId() == 0 ? request.name() : end.lsps.nameOf(request.plspId()).orElse("");
            if (request.plspId() == 0 && name.startsWith(TRANSIT) && !bind(name, request)) {
                return true;
            }
            updates += request.type() == Wire.PCUPD ? 1 : 0;
            if (request.isRemoval()) {
                bound.inverse().remove(name);
            }
            end.session.inbox.remove();
            var report = end.lsps.answer(request);
            services().forEach((path, nodes) -> {
                if (nodes.isEmpty() && (path.equals(name) && request.classes().contains(7)
                        || !before.getOrDefault(path, List.of()).isEmpty())) {
                    drops.add(path + " at a request for " + name);
                }
            });
            end.session.say(report);
            return true;
        }

        private boolean bind(String name, Seen request) {
            var named = request.tlvIn(32, 4, 55).filter(value -> value.length() > 8).map(value -> value.substring(8,
                13))
                .or(() -> request.tlvIn(32, 4, 65505).map(value -> value.substring(4, 9)))
                .map(digits -> Integer.parseInt(digits, 16)).filter(any -> takesNamedLabels);
            if (refuses || named.filter(bound::containsKey).isPresent()) {
                end.refuse(refuses ? 24 : 32, refuses ? 1 : 2);
                return false;
            }
            var label = named.or(() -> Optional.of(nextLabel++).filter(any -> choosesLabels));
            label.ifPresent(value -> bound.put(value, name));
            end.lsps.bind(name, label.map(value -> Wire.tlv(55, "00000000" + "%05x0".formatted(value))).orElse(""));
            return true;
        }
    }
}
