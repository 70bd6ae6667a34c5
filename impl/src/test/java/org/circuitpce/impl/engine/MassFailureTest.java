/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A link fails under more LSPs than one slice has. */
class MassFailureTest {
    private static final int MANY = 40;

    private final Lab lab = Lab.diamond();

    /** The first half has the first flags. */
    private static WireLsp[] halves(Integer first, Integer second) {
        return IntStream.rangeClosed(1, 2 * MANY).mapToObj(id -> Lab.lsp(id, id <= MANY ? first : second).bandwidth(8))
            .toArray(WireLsp[]::new);
    }

    private static List<Integer> updated(FakeRouter router) {
        return router.inbox.stream().filter(message -> message.type() == Wire.PCUPD).map(Seen::plspId).toList();
    }

    private static List<Integer> secondHalf() {
        return IntStream.rangeClosed(MANY + 1, 2 * MANY).boxed().toList();
    }

    @Test
    void heldLspsGetTheRoomBeforeThoseWithoutFlags() {
        lab.change(net -> net.links().stream().filter(link -> link.to == 4 && link.from != 2)
            .forEach(link -> link.bandwidth = link.from == 3 ? 8 * MANY : 0));
        var router = lab.sync(halves(null, Wire.PLAIN));
        lab.setLink(2, 4, false);
        assertThat(updated(router)).containsExactlyInAnyOrderElementsOf(secondHalf());
        assertThat(lab.reasons(1)).contains("link-down", "no-path");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, MANY})
    void lspsWithoutAPathTakeNoRoomAheadOfHeldOnes(int held) {
        lab.change(net -> net.links().stream().filter(link -> link.to == 4)
            .forEach(link -> link.bandwidth = link.from == 2 ? 8 * held : 0));
        var router = lab.sync(IntStream.rangeClosed(1, held).mapToObj(id -> Lab.lsp(id, Wire.PLAIN).bandwidth(8))
            .toArray(WireLsp[]::new));
        router.say(Lab.lsp(held + 1, null).bandwidth(8).ero("").report());

        lab.change(net -> {
            net.link(2, 4).up = false;
            net.link(3, 4).bandwidth = 8 * held;
        });

        assertThat(updated(router)).hasSize(held).doesNotContain(held + 1);
        assertThat(lab.reasons(held + 1)).contains("no-path");
    }

    @Test
    void lspsWhoseUpdatesLeftEarlyAreShownAsBrokenUntilTheirRouterAnswers() {
        final var router = lab.sync(halves(Wire.PLAIN, Wire.PLAIN));
        lab.store.confirmsAtOnce = () -> true;

        lab.setLink(2, 4, false);

        assertThat(updated(router)).hasSize(2 * MANY).doesNotHaveDuplicates()
            .allSatisfy(id -> assertThat(lab.reasons(id)).containsExactly("link-down"));
    }

    @Test
    void moveIsAnnouncedAfterItsLspIsShownThoughThatGivesWay() {
        var router = lab.sync(halves(Wire.PLAIN, Wire.PLAIN));
        var last = Lab.lsp(2 * MANY + 1, Wire.PLAIN).setupPriority(7);
        for (WireLsp lsp : halves(Wire.PLAIN, Wire.PLAIN)) {
            router.say(lsp.setupPriority(3).report());
        }
        router.say(last.on(Net.via(5)).report());
        var shownAtTheMove = new ArrayList<List<String>>();
        lab.sink.whenAnnounced = event -> {
            if (event instanceof PceEvent.HeldPathChanged) {
                shownAtTheMove.add(lab.state(last.plspId()).path().links());
            }
        };

        Codecs.messages(last.on(Net.via(2)).report()).forEach(message -> lab.engine.received(router, message));
        lab.setLink(2, 4, false);

        assertThat(shownAtTheMove).containsExactly(List.of("1-2", "2-4"));
    }

    @Test
    void higherSetupPriorityGoesFirst() {
        var lsps = halves(Wire.PLAIN, Wire.PLAIN);
        var router = lab.connect();
        for (WireLsp lsp : lsps) {
            router.say(lsp.plspId() <= MANY ? lsp.syncReport() : lsp.setupPriority(3).syncReport());
        }
        router.sync();
        lab.setLink(2, 4, false);
        assertThat(updated(router)).hasSize(2 * MANY).startsWith(secondHalf().toArray(Integer[]::new));
    }

    @Test
    void updatesLeaveBeforeTheRestIsLookedAtAndNoAlarmIsLost() {
        final var router = lab.sync(halves(Wire.PERMANENT, Wire.PLAIN));
        var alarmsAtEachUpdate = new ArrayList<Long>();
        lab.observer = (address, message) -> alarmsAtEachUpdate.add(
            lab.sink.events.stream().filter(PceEvent.Blocked.class::isInstance).count());
        lab.store.confirmsAtOnce = () -> true;
        lab.setLink(2, 4, false);
        assertThat(updated(router)).containsExactlyInAnyOrderElementsOf(secondHalf());
        assertThat(alarmsAtEachUpdate).startsWith(0L);
        assertThat(lab.alarms()).hasSize(MANY);
    }

    @Test
    void repairGoesAheadOfTheImprovementsThatASyncBrings() {
        final int improvable = 600;
        var router = lab.connect();
        var reports = IntStream.rangeClosed(2, improvable + 1)
            .mapToObj(id -> Lab.lsp(id, null).on(Net.via(3)).syncReport()).collect(Collectors.joining());
        router.say(Lab.lsp(1, Wire.PLAIN).on(Net.via(5)).syncReport() + reports);
        Codecs.messages(Wire.END_OF_SYNC).forEach(message -> lab.engine.received(router, message));
        lab.engine.settle();

        lab.setLink(5, 4, false);

        assertThat(updated(router)).hasSize(improvable + 1).startsWith(1);
    }

    @Test
    void noSliceIsSentBeforeItIsDurable() {
        var router = lab.sync(halves(Wire.PLAIN, Wire.PLAIN));
        lab.storeKeepsUp = false;
        lab.setLink(2, 4, false);
        router.expectSilence();
        assertThat(lab.sink.repairing).isTrue();
        lab.storeKeepsUp = true;
        lab.settle();
        assertThat(updated(router)).hasSize(2 * MANY).doesNotHaveDuplicates();
        assertThat(lab.sink.repairing).isFalse();
    }
}
