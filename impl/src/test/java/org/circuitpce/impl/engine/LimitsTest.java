/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.stream.IntStream;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
    private final Lab lab = Lab.diamond();

    private static void expectRefusal(FakeRouter router) {
        assertThat(router.expect(Wire.PCNTF).body(12)).isEqualTo("00000401");
        assertThat(router.closed).isTrue();
    }

    @ParameterizedTest
    @EnumSource(value = Limit.class, names = {"LSPS", "LSPS_PER_ROUTER"})
    void lspBeyondTheLimitEndsTheSessionAndCostsNoOther(Limit limit) {
        lab.limit(limit, 2);
        var router = lab.sync(Lab.lsp(1, null), Lab.lsp(2, null));
        router.say(Lab.lsp(2, Wire.PLAIN).report()).expectSilence();
        expectRefusal(router.say(Lab.lsp(3, null).report()));
        assertThat(lab.sink.lsps).hasSize(2);
    }

    @Test
    void newNamesInEachSessionCannotPileUpHeldPaths() {
        lab.limit(Limit.LSPS_PER_ROUTER, 2);
        lab.sync(Lab.lsp(1, Wire.FORCE), Lab.lsp(2, Wire.FORCE)).disconnect();
        var router = lab.sync(Lab.lsp(1, Wire.FORCE));
        router.expectSilence();
        expectRefusal(router.say(Lab.lsp(3, Wire.FORCE).report()));
        assertThat(lab.store.durable).hasSize(2);
    }

    @Test
    void bulkyLspsUseUpTheirRoutersShareOfTheHeapAndNotTheOthers() {
        lab.limit(Limit.HEAP_PERCENT, 1);
        var bulk = Wire.object(200, "00".repeat(60_000));
        var router = lab.sync();
        long fit = Runtime.getRuntime().maxMemory() / 200 / 60_000;
        for (int id = 1; id <= fit + 1 && !router.closed; id++) {
            router.say(Lab.lsp(id, null).with(bulk).report());
        }
        expectRefusal(router);
        assertThat((long) lab.sink.lsps.size()).isBetween(fit * 9 / 10, fit);
        lab.connect(Net.address(2), Wire.open(Wire.CIRCUIT_STYLE, 10))
            .sync(Lab.lsp(1, null).with(bulk)).expectSilence();
        router.disconnect();
        lab.pass(Duration.ofMinutes(11));
        lab.sync(Lab.lsp(1, null).with(bulk)).expectSilence();
    }

    @Test
    void searchStopsAtItsLimitAndSaysSo() {
        lab.change(net -> net.link(1, 2).delay = 9000);
        lab.limit(Limit.SEARCH_STEPS, 1);
        lab.sync(Lab.lsp(1, null).ero("").with(Wire.bound(12, 5000))).expectSilence();
        assertThat(lab.state(1).violations().get(0).detail()).contains("gave up after 1 steps");
    }

    @Test
    void nothingWithAPathIsSentWhileTheStoreDoesNotAnswer() {
        var router = lab.sync(Lab.lsp(1, null));
        lab.storeKeepsUp = false;
        lab.setLink(2, 4, false);
        router.say(Wire.message(Wire.PCREQ, Wire.request(1, 0, 1, Lab.HEAD, Lab.TAIL))).expectSilence();
        lab.storeKeepsUp = true;
        lab.settle();
        assertThat(router.inbox).map(Seen::type).containsExactlyInAnyOrder(Wire.PCUPD, Wire.PCREP);
    }

    @Test
    void bandwidthOfAnLspWithoutFlagsIsKeptOverARestartUntilItsRouterIsBack() {
        lab.sync(Lab.lsp(1, null).bandwidth(8000));
        lab.pass(Duration.ofSeconds(1));
        lab.restart();
        lab.restart();
        assertThat(lab.pathFor(8000)).containsExactly("1-3", "3-4");
        var router = lab.connect().say(Lab.lsp(1, null).bandwidth(8000).syncReport());
        assertThat(lab.reasons(1)).isEmpty();
        router.say(Wire.END_OF_SYNC + Lab.lsp(1, null).removal(0)).expectSilence();
        assertThat(lab.pathFor(8000)).containsExactly("1-2", "2-4");
        lab.pass(Duration.ofSeconds(1));
        assertThat(lab.store.bookings).isEmpty();
    }

    @Test
    void routerWithALongQueueLetsAnotherHaveItsTurn() {
        var turns = new ArrayDeque<Runnable>();
        var inboxes = new Inboxes(turns::add);
        var order = new ArrayList<String>();
        IntStream.range(0, 3).forEach(i -> inboxes.add(InetAddresses.forString(Lab.HEAD), () -> {
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(3));
            order.add("slow " + i);
        }));
        inboxes.add(InetAddresses.forString(Lab.TAIL), () -> order.add("other"));
        while (!turns.isEmpty()) {
            turns.remove().run();
        }
        assertThat(order).containsExactly("slow 0", "other", "slow 1", "slow 2");
    }
}
