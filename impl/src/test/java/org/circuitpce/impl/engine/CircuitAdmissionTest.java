/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A circuit's bandwidth through edits, and the turns that its two paths take. */
class CircuitAdmissionTest {
    private final Lab lab = Lab.diamond();
    private final CircuitEnd west = new CircuitEnd(lab, 1).connect();
    private final CircuitEnd east = new CircuitEnd(lab, 4).connect();
    private final Order one = new Order();
    private final Order other = new Order();

    CircuitAdmissionTest() {
        other.name = "d";
        other.color = 200;
    }

    private void run() {
        for (int second = 0; second < 3; second++) {
            for (int answered = 0; west.answer() || east.answer(); answered++) {
                assertThat(answered).isLessThan(50);
            }
            lab.pass(Duration.ofSeconds(1));
        }
    }

    private void order(Order... orders) {
        lab.order(Stream.of(orders).map(Order::spec).toArray(CircuitSpec[]::new));
    }

    private CircuitState.Status status(Order order) {
        return lab.sink.circuits.get(order.name).status();
    }

    private void onlyOneRoute() {
        lab.change(net -> Stream.of(net.link(1, 3), net.link(1, 5)).forEach(link -> link.up = false));
    }

    @Test
    void refusedShrinkKeepsItsBandwidthAlsoOverARestartAndCanBeTakenBack() {
        onlyOneRoute();
        one.bandwidth = 8000;
        other.bandwidth = 8000;
        order(one);
        run();
        one.bandwidth = 2000;
        order(one, other);
        for (int pause : List.of(2, 1)) {
            west.refuse(24, 1);
            east.refuse(24, 1);
            lab.pass(Duration.ofSeconds(pause));
        }
        assertThat(Told.by(lab)).contains("c.working broken update-failed []");
        assertThat(List.of(status(one), status(other)))
            .containsExactly(CircuitState.Status.DEGRADED, CircuitState.Status.FAILED);
        lab.restart();
        assertThat(lab.engine.bookings()).containsEntry("1-2", 8000L);

        west.connect();
        east.connect();
        lab.pass(Duration.ofSeconds(1));
        one.bandwidth = 8000;
        order(one, other);
        west.refuse(24, 1);
        east.refuse(24, 1);
        run();
        assertThat(status(one)).isEqualTo(CircuitState.Status.UP);
    }

    @Test
    void twoEditsInOneRequestDoNotBothGetTheLastRoom() {
        one.flags = Wire.PERMANENT;
        other.flags = Wire.PERMANENT;
        order(one, other);
        run();
        one.bandwidth = 6000;
        other.bandwidth = 6000;
        order(one, other);
        run();

        assertThat(lab.engine.bookings()).containsEntry("1-2", 10_000L);
        assertThat(lab.sink.circuits.values()).allMatch(state -> state.status() == CircuitState.Status.UP)
            .filteredOn(CircuitState::editBlocked).hasSize(1);
    }

    @Test
    void newColourDoesNotCostTheBandwidth() {
        onlyOneRoute();
        one.bandwidth = 8000;
        order(one);
        run();
        west.session.say(Lab.lsp(99, null).ero("").bandwidth(5000)
            .in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1)).report());
        one.color = 77;
        order(one);
        run();

        assertThat(status(one)).isEqualTo(CircuitState.Status.UP);
        assertThat(lab.reasons(99)).containsExactly("no-path");
        order();
        west.answer();
        east.answer();
        assertThat(west.session.expect(Wire.PCUPD).plspId()).isEqualTo(99);
    }

    private void failTwice() {
        lab.change(net -> net.join(2, 3, 100).link(1, 5).up = false);
        one.protect = true;
        order(one);
        run();
        lab.change(net -> Stream.of(net.link(2, 4), net.link(1, 3)).forEach(link -> link.up = false));
    }

    @Test
    void brokenPartnerConstrainsNothing() {
        one.flags = Wire.PERMANENT;
        failTwice();
        var answer = lab.command(operator -> operator.recompute(Lab.select(west.lsps.plspId("c.working"))));
        run();

        assertThat(answer.getNow(null).newPath().links()).containsExactly("1-2", "2-3", "3-4");
        assertThat(status(one)).isEqualTo(CircuitState.Status.DEGRADED);
        assertThat(lab.state(west.lsps.plspId("c.working")).broken()).isFalse();
    }

    @Test
    void circuitWhosePathsBothWorkAndShareALinkIsNotDown() {
        failTwice();
        run();
        lab.setLink(1, 3, true);
        run();

        assertThat(status(one)).isEqualTo(CircuitState.Status.DEGRADED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void workingWaitsUntilProtectIsUp(boolean answersInTime) {
        lab.change(net -> net.join(2, 3, 100));
        one.protect = true;
        order(one);
        run();
        lab.change(net -> Stream.of(net.link(1, 2), net.link(3, 4)).forEach(link -> link.groups = 1));
        one.excludeAny = 1;
        order(one);
        lab.pass(Duration.ofSeconds(answersInTime ? 10 : 100));
        west.answer();

        assertThat(Stream.of(west, east).flatMap(end -> end.session.inbox.stream()
                .filter(update -> !update.labels().equals(end.labels(update.name())))).map(Seen::name))
            .as("the moves").isNotEmpty().allMatch(name -> name.startsWith("c.protect"));
        IntStream.range(0, 40).forEach(round -> run());
        assertThat(status(one)).isEqualTo(CircuitState.Status.UP);
        assertThat(lab.sink.lsps.values()).allMatch(lsp -> lsp.lastUpdateFailure().isEmpty());
    }

    @Test
    void lspsThatRebootedRoutersLackAreListedAndAnnounced() {
        one.flags = Wire.PERMANENT;
        order(one);
        run();
        lab.setLink(2, 4, false);
        west.disconnect();
        west.lsps.reboot();
        west.connect();
        run();

        assertThat(lab.sink.unreported.values()).singleElement().matches(LspState::blocked);
        assertThat(Told.by(lab))
            .containsExactly("c.working blocked [link-down]", "c.working broken missing [link-down]");
        lab.setLink(2, 4, true);
        run();
        assertThat(Told.by(lab))
            .containsExactly("c.working cleared", "c.working broken missing []", "c.working recovered working");
    }
}
