/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.circuitpce.impl.engine.spi.FailureImpact;
import org.circuitpce.impl.path.RandomNets;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;

/** What {@code simulate-failure} foretells, and that it leaves no trace. */
class FailureSimulatorTest {
    private final Lab lab = Lab.diamond();

    private static ElementFailure links(String... ids) {
        return new ElementFailure(Set.of(ids), Set.of(), Set.of(), true);
    }

    private CompletableFuture<FailureImpact> rehearse(ElementFailure outage) {
        return lab.command(operator -> CompletableFuture.completedFuture(lab.engine.simulator(outage).run()));
    }

    private List<String> fates(ElementFailure outage) {
        return rehearse(outage).join().lsps().stream()
            .map(fate -> fate.lsp().key().plspId() + " " + fate.outcome() + " " + fate.lsp().path().links()).toList();
    }

    @Test
    void eachLspMeetsTheFateOfItsFlagsAndNothingChanges() {
        final var router = lab.sync(Lab.lsp(1, null), Lab.lsp(2, Wire.PLAIN), Lab.lsp(3, Wire.PERMANENT),
            Lab.lsp(4, Wire.FORCE), Lab.lsp(5, Wire.PLAIN).delegated(false), Lab.lsp(6, Wire.FORCE).on(Net.via(3)));
        var shown = Map.copyOf(lab.sink.lsps);
        final var stored = Map.copyOf(lab.store.durable);
        lab.alarms();

        assertThat(fates(links("4-2"))).containsExactly("3 BLOCKED [1-2, 2-4]", "4 BLOCKED [1-2, 2-4]",
            "5 NOT_CONTROLLED [1-2, 2-4]", "1 MOVED [1-3, 3-4]", "2 MOVED [1-3, 3-4]");
        assertThat(lab.sink.lsps).isEqualTo(shown);
        assertThat(lab.store.durable).isEqualTo(stored);
        assertThat(lab.sink.events).isEmpty();
        router.expectSilence();
    }

    @Test
    void oneDirectionCanFailAlone() {
        lab.sync(Lab.lsp(1, Wire.FORCE));
        assertThat(fates(new ElementFailure(Set.of("4-2"), Set.of(), Set.of(), false))).isEmpty();
    }

    @Test
    void nodesAndRiskGroupsFail() {
        lab.change(net -> net.link(1, 2).srlgs = Set.of(7L));
        lab.sync(Lab.lsp(1, Wire.PLAIN));
        assertThat(fates(new ElementFailure(Set.of(), Set.of("3"), Set.of(7L), true)))
            .containsExactly("1 MOVED [1-5, 5-4]");
        assertThat(fates(new ElementFailure(Set.of(), Set.of("4"), Set.of(), true)))
            .containsExactly("1 NO_PATH [1-2, 2-4]");
    }

    @Test
    void bandwidthOfLspsThatAreNotTouchedStaysTaken() {
        lab.change(net -> net.links().forEach(link -> link.bandwidth = 8000));
        lab.sync(Lab.lsp(1, Wire.PLAIN).bandwidth(4000), Lab.lsp(2, Wire.PLAIN).bandwidth(4000),
            Lab.lsp(3, Wire.FORCE).bandwidth(8000).on(Net.via(3)),
            Lab.lsp(4, Wire.FORCE).bandwidth(4000).on(Net.via(5)));
        assertThat(fates(links("1-2"))).containsExactly("2 NO_PATH [1-2, 2-4]", "1 MOVED [1-5, 5-4]");
    }

    @Test
    void whatTheTopologyLacksIsRefused() {
        assertThat(Lab.failureOf(rehearse(links("9-9")))).hasMessage("The topology has no link 9-9");
        assertThat(Lab.failureOf(rehearse(new ElementFailure(Set.of(), Set.of(), Set.of(5L), true))))
            .hasMessage("The topology has no link in SRLG 5");
        assertThat(Lab.failureOf(rehearse(links()))).hasMessageContaining("Give a link");
    }

    @Test
    void forecastIsWhatThenHappens() {
        int moved = 0;
        for (int seed = 0; seed < 100; seed++) {
            var random = new Random(seed);
            var played = new Lab(RandomNets.connected(random, 8, 8));
            played.load();
            var lsps = IntStream.rangeClosed(1, 12).mapToObj(id -> new WireLsp(id, Lab.HEAD,
                Net.address(2 + random.nextInt(7))).strict(true).recomputation(random.nextInt(3))).toList();
            var router = played.sync(lsps.toArray(WireLsp[]::new));
            acceptAll(router, lsps);
            var cut = List.copyOf(played.net.links()).get(random.nextInt(played.net.links().size()));
            var forecast = played.command(operator -> CompletableFuture.completedFuture(
                played.engine.simulator(new ElementFailure(Set.of(cut.id), Set.of(), Set.of(), false)).run())).join();
            var expected = new HashMap<>(played.sink.lsps);
            forecast.lsps().forEach(fate -> expected.put(fate.lsp().key(), fate.lsp()));

            played.change(net -> cut.up = false);
            moved += acceptAll(router, lsps);
            played.sink.lsps.forEach((id, lsp) -> assertThat(List.of(lsp.path(), lsp.blocked(), lsp.violations()))
                .isEqualTo(List.of(expected.get(id).path(), expected.get(id).blocked(),
                    expected.get(id).violations())));
        }
        assertThat(moved).isGreaterThan(20);
    }

    private static int acceptAll(FakeRouter router, List<WireLsp> lsps) {
        int count = 0;
        for (; !router.inbox.isEmpty(); count++) {
            router.acceptUpdate(lsps.get(router.inbox.getFirst().plspId() - 1));
        }
        return count;
    }
}
