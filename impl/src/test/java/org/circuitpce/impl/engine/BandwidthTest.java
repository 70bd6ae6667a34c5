/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;

class BandwidthTest {
    private final Lab lab = Lab.diamond();

    @Test
    void firstPathsShareOutTheLinksAndTheLastWaitsForRoom() {
        var lsps = IntStream.rangeClosed(1, 4).mapToObj(id -> Lab.lsp(id, Wire.PLAIN).ero("").bandwidth(6000)).toList();
        var router = lab.sync(lsps.toArray(WireLsp[]::new));
        var paths = lsps.stream().limit(3).map(lsp -> router.acceptUpdate(lsp).labels()).toList();
        assertThat(paths).containsExactly(Net.via(2), Net.via(3), Net.via(5));
        assertThat(lab.state(4).violations()).singleElement().extracting(Violation::detail)
            .isEqualTo("no path from 1 to 4 has 6 kbit/s of bandwidth free");
        assertThat(router.say(lsps.get(1).removal(0)).acceptUpdate(lsps.get(3)).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void whenALinkShrinksTheMovableLspLeavesAndThePinnedOneIsNotAlarmed() {
        var movable = Lab.lsp(1, null).bandwidth(5000);
        var router = lab.sync(movable, Lab.lsp(2, Wire.PERMANENT).bandwidth(5000));
        lab.change(net -> net.link(2, 4).bandwidth = 6000);
        assertThat(router.acceptUpdate(movable).labels()).isEqualTo(Net.via(3));
        assertThat(lab.alarms()).isEmpty();
    }

    @Test
    void ofPinnedLspsTheOneThatCameOrGrewLastIsInExcess() {
        var first = Lab.lsp(1, Wire.PERMANENT).bandwidth(5000);
        var second = Lab.lsp(2, Wire.PERMANENT).bandwidth(5000);
        lab.sync(first, second).say(first.bandwidth(6000).report()).say(second.removal(0));
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [bandwidth]", "lsp-1 cleared");
    }

    @Test
    void unflaggedLspTakesTheRoomThatAnotherLeaves() {
        var pinned = Lab.lsp(1, Wire.PERMANENT).bandwidth(6000);
        var waiting = Lab.lsp(2, null).on(Net.via(3)).bandwidth(6000);
        var router = lab.sync(pinned, waiting);
        router.expectSilence();
        assertThat(router.say(pinned.removal(0)).acceptUpdate(waiting).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void makeBeforeBreakShowsTwoInstancesAndBooksSharedLinksOnce() {
        lab.change(net -> net.join(2, 3, 50));
        var lsp = Lab.lsp(1, Wire.PLAIN).bandwidth(6000);
        final var router = lab.sync(lsp).say(lsp.lspId(2).on(Net.sids(1, 2, 3, 4)).report());
        assertThat(lab.sink.lsps.keySet()).map(LspInstanceId::lspId).containsExactly(1, 2);
        assertThat(lab.pathFor(4000)).containsExactly("1-2", "2-4");
        assertThat(lab.pathFor(4001)).doesNotContain("2-4", "3-4");
        router.say(lsp.lspId(1).removal(0));
        assertThat(lab.sink.lsps.keySet()).map(LspInstanceId::lspId).containsExactly(2);
        router.expectSilence();
    }
}
