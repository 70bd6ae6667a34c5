/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a decision rests on outlasts a crash. */
class CrashTest {
    private final Lab lab = Lab.diamond();

    @ParameterizedTest
    @NullSource
    @ValueSource(ints = Wire.PLAIN)
    void repairThatItInterruptsIsSentAgain(Integer flags) {
        var lsp = Lab.lsp(1, flags).bandwidth(1000);
        var router = lab.sync(lsp);
        lab.change(net -> net.remove(2, 4));
        router.expect(Wire.PCUPD);

        lab.restart();

        assertThat(lab.engine.bookings()).containsEntry("1-2", 1000L).containsEntry("1-3", 1000L);
        assertThat(lab.sync(lsp).acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
        assertThat(lab.engine.bookings()).isEqualTo(Map.of("1-3", 1000L, "3-4", 1000L));
    }

    @Test
    void repairThatTheRouterCarriedOutMeanwhileIsThePcesMove() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        lsp.accept(router.expect(Wire.PCUPD));

        lab.restart();

        lab.sync(lsp).expectSilence();
        assertThat(Told.by(lab)).containsExactly("lsp-1 moved by pce to [1-3, 3-4]");
    }

    @Test
    void permanentLoosePathDoesNotTakeTheIgpsNewWay() {
        var lsp = Lab.lsp(1, Wire.PERMANENT).strict(false).on(List.of(16004)).bandwidth(1000);
        var router = lab.sync(lsp);
        lab.change(net -> net.link(2, 4).igp = 500);
        var pinning = router.expect(Wire.PCUPD).labels();

        lab.restart();

        assertThat(lab.sync(lsp).acceptUpdate(lsp).labels()).isEqualTo(pinning);
        assertThat(lab.engine.bookings()).isEqualTo(Map.of("1-2", 1000L, "2-4", 1000L));
    }

    @Test
    void groupKeepsOffAHeldMemberThatIsNotBack() {
        var group = Wire.association(2, 7, Lab.HEAD, Wire.tlv(46, Wire.u32(0x11)));
        var free = Lab.lsp(1, null).on(Net.via(3)).in(group);
        lab.connect(Net.address(2), Wire.fullOpen(10, 2)).sync(new WireLsp(1, Net.address(2), Lab.TAIL).strict(true)
            .recomputation(Wire.FORCE).on(Net.sids(2, 4)).in(group));

        lab.restart();

        lab.connect(Lab.HEAD, Wire.fullOpen(10, 2)).sync(free).expectSilence();
    }

    @Test
    void removedLspIsDeletedAfterTheGraceUnlessItIsBack() {
        var back = Lab.lsp(2, Wire.FORCE).on(Net.via(5));
        var gone = Lab.lsp(1, Wire.FORCE);
        lab.sync(gone, back).say(gone.removal(0) + back.removal(0));

        lab.restart();
        lab.pass(Duration.ofMinutes(2));
        var router = lab.sync(back.ero(""));

        assertThat(router.acceptUpdate(back).labels()).isEqualTo(Net.via(5));
        lab.pass(Duration.ofSeconds(61));
        assertThat(lab.store.durable.keySet()).map(HeldKey::name).containsExactly("lsp-2");
        assertThat(lab.sink.lsps.values()).noneMatch(LspState::broken);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void absentLspPushesNoOlderOneOffAnOverbookedLink(boolean swapped) {
        lab.change(net -> net.link(1, 3).up = net.link(1, 5).up = false);
        var older = Lab.lsp(1, Wire.PLAIN).bandwidth(6000).named(swapped ? "a" : "z");
        lab.sync(older);
        lab.connect(Net.address(2), Wire.open(Wire.CIRCUIT_STYLE, 10)).sync(new WireLsp(1, Net.address(2), Lab.TAIL)
            .strict(true).recomputation(Wire.PLAIN).on(Net.sids(2, 4)).bandwidth(6000).named("m"));

        lab.restart();
        lab.setLink(1, 3, true);

        lab.sync(older).expectSilence();
        assertThat(lab.reasons(1)).isEmpty();
    }

    @Test
    void editThatARouterHasNotTakenIsSentAgain() {
        var bench = new CircuitBench();
        bench.build("c", it -> { });
        bench.lab.order(bench.draft("c", it -> it.excludeAny = 4).spec());

        bench.crash();

        assertThat(bench.carriedOut).containsExactlyInAnyOrder("c.working updated", "c.working-reverse updated");
        bench.carriedOut.clear();
        bench.crash();
        assertThat(bench.carriedOut).isEmpty();
    }
}
