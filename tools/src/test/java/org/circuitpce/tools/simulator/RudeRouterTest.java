/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

class RudeRouterTest {
    private static final Duration ANY_ANSWER = Whims.LATEST.plusSeconds(10);
    private static final List<String> STATES = List.of("down", "up", "active", "going-down", "going-up");

    private static Bench rude(long seed, Duration uptime, String... lsps) {
        return new Bench(new RouterProfile(Vendor.DRAFT, Vendor.DRAFT.msd(), true, Optional.empty(),
            Optional.of(new Rudeness(seed, uptime, Map.of()))), lsps);
    }

    private static int lspId(Seen report) {
        return Integer.parseInt(report.tlvIn(32, 4, 18).orElseThrow().substring(8, 12), 16);
    }

    /** The answers to each of many updates, in words that are the same for the same conduct. */
    private static List<String> answers(long seed) {
        var bench = rude(seed, Duration.ZERO, "one");
        bench.connect();
        var told = new ArrayList<String>();
        int carrying = 1;
        for (int label = 100; label < 300; label++) {
            long id = bench.update(1, label);
            var said = bench.pass(Duration.ofSeconds(8));
            var words = new StringJoiner(", ", said.isEmpty() ? "at first nothing; " : "", "");
            int before = carrying;
            for (Seen message : Iterables.concat(said, bench.pass(ANY_ANSWER))) {
                if (message.type() == Wire.PCERR) {
                    words.add("PCErr " + message.error());
                    continue;
                }
                var state = (message.lspFlags() & 4) != 0 ? "removed" : STATES.get(message.lspFlags() >> 4 & 7);
                boolean newPath = message.labels().equals(List.of(label));
                words.add((lspId(message) == before ? "same id " : "new id ") + state
                    + (newPath ? "" : " on the old path") + (message.srpId() == id ? "" : " unasked")
                    + (message.tlvIn(32, 4, 20).isPresent() ? " with an error" : ""));
                carrying = newPath && state.equals("up") ? lspId(message) : carrying;
            }
            told.add(words.toString());
        }
        return told;
    }

    @Test
    void everyConductOccursAndNothingElse() {
        assertThat(Set.copyOf(answers(1))).containsExactlyInAnyOrder(
            "same id up",
            "same id down, same id up",
            "new id going-up, new id up, same id up on the old path unasked, same id removed on the old path unasked",
            "new id going-up, new id removed unasked with an error",
            "at first nothing; same id up",
            "same id up unasked",
            "at first nothing; ",
            "PCErr 24/2");
    }

    @Test
    void seedFixesTheChoices() {
        assertThat(answers(2)).isEqualTo(answers(2)).isNotEqualTo(answers(3));
    }

    @Test
    void pathsOfOneLspAreInstalledInTheOrderOfTheirRequests() {
        var bench = rude(4, Duration.ZERO, "one");
        bench.connect();
        IntStream.range(100, 140).forEach(label -> bench.update(1, label));
        assertThat(bench.pass(ANY_ANSWER.multipliedBy(16))).filteredOn(said -> said.type() == Wire.PCERR)
            .hasSizeGreaterThanOrEqualTo(20);
        assertThat(bench.events.stream().filter(RouterEvent.PathInstalled.class::isInstance).map(Object::toString))
            .hasSizeGreaterThan(5).isSorted();
    }

    @Test
    void rebootLosesPathsAndPlspIdsAndAnotherAddressMayCall() {
        var bench = rude(5, Duration.ofSeconds(100), "one", "two", "three");
        var before = reports(bench.connect());
        for (int session = 0; session < 20; session++) {
            bench.update(before.get(0).plspId(), 100);
            assertThat(bench.pass(Duration.ofSeconds(151))).noneMatch(said -> said.type() == Wire.CLOSE);
            assertThat(bench.isConnected()).isFalse();
            boolean rebooted = Iterables.getLast(bench.events).toString().contains("reboots");
            var after = reports(bench.connect());
            assertThat(after).extracting(Seen::name).containsExactly("one", "two", "three");
            for (int i = 0; i < after.size(); i++) {
                assertThat(after.get(i).plspId() != before.get(i).plspId()).isEqualTo(rebooted);
            }
            assertThat(after).allMatch(report -> !rebooted || report.labels().isEmpty());
            before = after;
        }
        assertThat(bench.events.toString()).contains("reboots", "drops its session", "call from 192.0.2.101",
            "call from 192.0.2.1,");
    }

    private static List<Seen> reports(List<Seen> said) {
        return said.stream().filter(message -> message.type() == Wire.PCRPT && message.plspId() != 0).toList();
    }
}
