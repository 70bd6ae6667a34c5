/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.CircuitPreview;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.util.EnumNames;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** Circuits between nodes 1 and 4 of the diamond, which has a fourth way through node 6, and routers that oblige. */
final class CircuitBench {
    static final int DOWN = 0;
    static final int UP = 1;
    static final int ACTIVE = 2;

    final Lab lab = new Lab(Net.diamond().join(1, 6, 40).join(6, 4, 40));
    final CircuitEnd west;
    final CircuitEnd east;
    /** Each request that a router has carried out, as "name verb". */
    final List<String> carriedOut = new ArrayList<>();

    private final Map<String, Order> orders = new TreeMap<>();

    CircuitBench() {
        lab.load();
        west = new CircuitEnd(lab, 1).connect();
        east = new CircuitEnd(lab, 4).connect();
        lab.pass(Duration.ofSeconds(1));
    }

    /** The order, which is made if there is none, is not yet configured. */
    Order draft(String name, Consumer<Order> edit) {
        var order = orders.computeIfAbsent(name, same -> new Order());
        order.name = name;
        order.color = order.color == 100 ? 100 + orders.size() : order.color;
        edit.accept(order);
        return order;
    }

    void put(String name, Consumer<Order> edit) {
        draft(name, edit);
        commit();
    }

    void delete(String name) {
        orders.remove(name);
        commit();
    }

    CircuitPreview preview(String name, Consumer<Order> edit) {
        return lab.command(operator -> lab.engine.preview(draft(name, edit).spec()).run()).join();
    }

    private void commit() {
        lab.order(orders.values().stream().map(Order::spec).toArray(CircuitSpec[]::new));
        answer();
    }

    /** Sets a circuit up, and forgets what that took. */
    void build(String name, Consumer<Order> edit) {
        put(name, edit);
        expect(name, CircuitState.Status.UP, "");
        carriedOut.clear();
        lab.sink.events.clear();
    }

    boolean answer(CircuitEnd end) {
        Optional.ofNullable(end.session.inbox.peek()).ifPresent(request -> carriedOut.add(request.plspId() == 0
            ? request.name() + " created" : end.lsps.nameOf(request.plspId()).orElse("?")
                + (request.isRemoval() ? " removed" : request.type() == Wire.PCUPD ? " updated" : " adopted")));
        return end.answer();
    }

    void answer() {
        for (int answered = 0; answer(west) | answer(east); answered++) {
            assertThat(answered).as("requests in a row").isLessThan(5000);
        }
    }

    /** Each step is one router's answer, or else a write to the store. */
    void take(int steps) {
        for (int step = 0; step < steps; step++) {
            if (!answer(west) && !answer(east)) {
                lab.store.flush();
                lab.settle();
            }
        }
    }

    void pass(int seconds) {
        for (int second = 0; second < seconds; second++) {
            answer();
            lab.pass(Duration.ofSeconds(1));
        }
        answer();
    }

    /** Both directions. */
    void setLink(int one, int other, boolean up) {
        lab.change(net -> net.link(one, other).up = net.link(other, one).up = up);
    }

    void cut(int one, int other) {
        setLink(one, other, false);
        answer();
    }

    /** Both routers call a path so, unasked. */
    void call(String path, int state) {
        call(west, path, state);
        call(east, path + "-reverse", state);
    }

    void call(CircuitEnd end, String name, int state) {
        end.lsps.state(state);
        end.session.say(end.lsps.answer(new Seen(Wire.message(Wire.PCINITIATE,
            Wire.srp(0) + Wire.object(32, Wire.u32((long) end.lsps.plspId(name) << 12 | 1))).replace(" ", ""))));
        end.lsps.state(UP);
    }

    /** The routers keep what they have, and lose what they had yet to read. */
    void crash() {
        lab.storeKeepsUp = true;
        lab.restart();
        west.connect();
        east.connect();
        pass(2);
    }

    void maintain(String name, String... links) {
        lab.maintain(new Maintenance(name, Set.of(links), Set.of()));
    }

    CompletableFuture<List<MoveResult>> start(MoveCommand command) {
        return lab.command(operator -> lab.engine.move(command));
    }

    /** What became of each LSP, as "name outcome". */
    List<String> run(MoveCommand command) {
        var answer = start(command);
        answer();
        assertThat(answer).isCompleted();
        return words(answer.join());
    }

    List<String> dryRun(MoveCommand command) {
        return words(lab.command(operator -> lab.engine.dryRun(command).run()).join());
    }

    static List<String> words(List<MoveResult> results) {
        return results.stream().map(result -> result.lsp().name() + " " + EnumNames.of(result.outcome())).toList();
    }

    /** As "tag: message". */
    static String refusal(CompletableFuture<?> answer) {
        assertThat(answer).isCompletedExceptionally();
        var refusal = (PceException) Throwables.getRootCause(answer.handle((value, failure) -> failure).join());
        return refusal.failure().appTag() + ": " + refusal.getMessage();
    }

    CircuitState state(String name) {
        return lab.sink.circuits.get(name);
    }

    void expect(String name, CircuitState.Status status, String detail) {
        assertThat(state(name).status()).as("%s", state(name).detail()).isEqualTo(status);
        assertThat(state(name).detail().orElse("")).contains(detail);
    }

    /** Both routers have the path through these nodes between 1 and 4. */
    void expectOn(String path, int... middle) {
        var nodes = Ints.concat(new int[] {1}, middle, new int[] {4});
        assertThat(west.labels(path)).as(path).isEqualTo(Net.sids(nodes));
        Ints.reverse(nodes);
        assertThat(east.labels(path + "-reverse")).as("the reverse of %s", path).isEqualTo(Net.sids(nodes));
    }

    long booked(String link) {
        return lab.engine.bookings().getOrDefault(link, 0L);
    }
}
