/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.engine.TransitBench.from;
import static org.circuitpce.impl.engine.TransitBench.line;
import static org.circuitpce.impl.engine.TransitBench.ring;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.TransitSettings;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TransitRole;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Strict paths that are longer than the MSD: how they are built, shared, repaired and removed. */
class LongPathTest {
    @ParameterizedTest
    @CsvSource({"24, 5, 10", "24, 2, 44", "10, 9, 2", "9, 9, 0", "40, 3, 38"})
    void circuitIsBuiltWithTheFewestPoliciesAndLeavesNothing(int links, int msd, int policies) {
        var bench = new TransitBench(line(links), msd);
        bench.build("far", 1, links + 1, 0);

        bench.expectOn("far.working", from(1, links + 1));
        assertThat(bench.holders()).hasSize(policies);
        assertThat(bench.routers.values()).allSatisfy(router -> assertThat(router.end.lsps.names())
            .allSatisfy(name -> assertThat(router.end.labels(name)).hasSizeLessThanOrEqualTo(msd)));
        assertThat(bench.lab.engine.bookings()).hasSize(2 * links).allSatisfy((link, booked) -> assertThat(booked)
            .isEqualTo(1000));
        assertThat(bench.lab.sink.lsps.values()).hasSize(2).allSatisfy(lsp -> {
            assertThat(lsp.path().links()).hasSize(links);
            assertThat(lsp.violations()).isEmpty();
        });
        bench.pass(2);
        assertThat(bench.lab.sink.transit.values()).hasSize(policies).allMatch(policy ->
            policy.status() == TransitState.Status.UP && policy.paths() == 1 && policy.color() >= 4_200_000_000L);

        bench.delete("far");
        bench.pass(5);
        bench.expectNothingLeft();
    }

    @Test
    void policyIsAskedForWithAnEmptyBindingTlvAndItsLabelIsSentWithoutNai() {
        var bench = new TransitBench(line(6), 5);
        bench.order("c", 1, 7, order -> order.bidirectional = false);

        var holder = bench.firstHolderOf(1, "c.working");
        var created = holder.end.lsps.last(holder.bound.get(30_000));
        assertThat(created.tlvIn(32, 4, 55)).contains("00000000");
        assertThat(created.classes()).doesNotContain(5);
        // RFC 8664, section 4.3.1: NT 0 with the F and M flags
        assertThat(bench.routers.get(1).end.lsps.last("c.working").subobjects()).contains("2408000907530000");
    }

    @Test
    void pathsOverTheSameLinksSharePoliciesUntilTheLastHasGone() {
        var bench = new TransitBench(line(14), 5);
        bench.build("one", 1, 15, 0);
        var holders = bench.holders();
        bench.build("other", 1, 15, 0);
        assertThat(bench.holders()).isEqualTo(holders);

        bench.delete("one");
        bench.pass(10);
        bench.expectOn("other.working", from(1, 15));
        bench.delete("other");
        bench.pass(5);
        bench.expectNothingLeft();
    }

    @Test
    void dearerPathThatFitsGoesFirstUnlessItSharesMore() {
        var net = line(6).join(1, 20, 100).join(20, 7, 100).join(1, 21, 200).join(21, 7, 200);
        var bench = new TransitBench(net, 4);
        bench.order("c", 1, 7, order -> order.protect = true);
        bench.expectOn("c.protect", List.of(1, 21, 7));
        assertThat(bench.holders()).isEmpty();

        bench.lab.change(changed -> changed.link(1, 20).srlgs = changed.link(1, 21).srlgs = Set.of(9L));
        bench.order("d", 1, 7, order -> order.protect = true);
        bench.expectOn("d.working", from(1, 7));
        bench.expectOn("d.protect", List.of(1, 20, 7));
    }

    @Test
    void brokenPathIsRepairedOrAnnouncedAsItsFlagsSay() {
        var bench = new TransitBench(ring(30), 5);
        bench.build("plain", 1, 13, 0);
        bench.build("pinned", 1, 13, Wire.PERMANENT);
        final var foreseen = bench.lab.command(operator -> CompletableFuture.completedFuture(bench.lab.engine.simulator(
            new ElementFailure(Set.of("8-9"), Set.of(), Set.of(), true)).run())).join();

        bench.setLink(8, 9, false);
        bench.pass(10);

        bench.expectOn("plain.working", Stream.concat(Stream.of(1), from(30, 13).stream()).toList());
        bench.expectOn("pinned.working", from(1, 13));
        assertThat(bench.lab.alarms()).containsExactlyInAnyOrder("pinned.working blocked [link-down]",
            "pinned.working-reverse blocked [link-down]");
        assertThat(foreseen.lsps()).map(fate -> fate.lsp().name().orElseThrow() + " " + fate.outcome() + " "
            + fate.lsp().path().links().size())
            .containsExactlyInAnyOrder("plain.working MOVED 18", "plain.working-reverse MOVED 18",
                "pinned.working BLOCKED 12", "pinned.working-reverse BLOCKED 12");
    }

    @Test
    void pathThatIsSoundAgainBeforeThePoliciesOfItsRepairAreUpStays() {
        var bench = new TransitBench(ring(30), 5);
        bench.build("c", 1, 13, 0);

        bench.setLink(8, 9, false);
        bench.setLink(8, 9, true);
        bench.pass(10);

        bench.expectOn("c.working", from(1, 13));
        assertThat(bench.routers.values()).allMatch(router -> router.updates == 0);
    }

    @Test
    void evacuationAndMoveBackDropNothing() {
        var bench = new TransitBench(ring(30), 5);
        bench.build("c", 1, 13, Wire.PERMANENT);
        final var holders = bench.holders();
        bench.lab.maintain(new Maintenance("works", Set.of("8-9"), Set.of()));

        for (var command : MaintenanceState.Command.values()) {
            var move = new MoveCommand.ForMaintenance("works", command);
            var dryRun = bench.lab.command(operator -> bench.lab.engine.dryRun(move).run()).join();
            var answer = bench.lab.command(operator -> bench.lab.engine.move(move));
            bench.pass(10);
            assertThat(CircuitBench.words(answer.getNow(List.of()))).isEqualTo(CircuitBench.words(dryRun))
                .containsExactlyInAnyOrder("c.working moved", "c.working-reverse moved");
        }
        bench.expectOn("c.working", from(1, 13));
        assertThat(bench.holders()).isEqualTo(holders);
    }

    @Test
    void evacuationThatWaitsForPoliciesEndsWithItsMaintenance() {
        var bench = new TransitBench(ring(30), 5);
        bench.build("c", 1, 13, Wire.PERMANENT);
        final var holders = bench.holders();
        bench.lab.maintain(new Maintenance("works", Set.of("8-9"), Set.of()));
        var answer = bench.lab.command(operator -> bench.lab.engine.move(new MoveCommand.ForMaintenance("works",
            MaintenanceState.Command.EVACUATE)));

        bench.lab.maintain();
        bench.pass(10);

        assertThat(answer).isCompletedExceptionally();
        bench.expectOn("c.working", from(1, 13));
        assertThat(bench.holders()).isEqualTo(holders);
    }

    @Test
    void restorationPathMayBeLong() {
        var bench = new TransitBench(ring(20), 4);
        bench.order("c", 1, 3, order -> order.waitToRevert = 1);

        bench.setLink(1, 2, false);
        bench.pass(2);
        bench.expectOn("c.restoration", Stream.concat(Stream.of(1), from(20, 3).stream()).toList());

        bench.setLink(1, 2, true);
        bench.pass(10);
        assertThat(bench.holders()).isEmpty();
    }

    @Test
    void restorationAfterACrashMindsTheMsd() {
        var bench = new TransitBench(ring(20), 4, 8, 9, 10, 11, 12, 13, 14, 15, 16);
        bench.order("c", 1, 3, order -> order.waitToRevert = 1);
        bench.crash();
        bench.pass(40);

        bench.setLink(1, 2, false);
        bench.pass(2);

        bench.expect("c", CircuitState.Status.DOWN, "no transit policy can be put at");
    }

    @Test
    void previewMakesNothing() {
        var bench = new TransitBench(line(12), 4);
        var order = bench.draft("c", 1, 13, any -> { }).spec();

        var preview = bench.lab.command(operator -> bench.lab.engine.preview(order).run()).join();

        assertThat(preview.legs()).hasSize(2).allMatch(leg -> leg.path().links().size() == 12);
        assertThat(preview.detail()).isEmpty();
        bench.pass(1);
        bench.expectNothingLeft();
    }

    @Test
    void eachRoutersOwnMsdCountsAndExtraLabelsAtTheHeadEnds() {
        var net = line(12);
        net.nodes().forEach(node -> node.msd = node.number % 3 + 2);
        var bench = new TransitBench(net, 10);
        bench.order("c", 2, 11, order -> order.extraLabels = 2);

        bench.expectOn("c.working", from(2, 11));
        bench.routers.forEach((node, router) -> router.end.lsps.names()
            .forEach(name -> assertThat(router.end.labels(name))
            .hasSizeLessThanOrEqualTo(node % 3 + (name.startsWith("c.") ? 0 : 2))));
    }

    @Test
    void moreExtraLabelsShortenTheStackUnlessThePathIsForced() {
        var bench = new TransitBench(line(5), 5);
        bench.build("permanent", 1, 6, Wire.PERMANENT);
        bench.build("forced", 1, 6, Wire.FORCE);

        bench.order("permanent", 1, 6, order -> order.extraLabels = 1);
        bench.order("forced", 1, 6, order -> order.extraLabels = 1);

        bench.expectOn("permanent.working", from(1, 6));
        assertThat(bench.routers.get(1).end.labels("permanent.working")).hasSizeLessThan(5);
        bench.expect("permanent", CircuitState.Status.UP, "");
        bench.expect("forced", CircuitState.Status.UP, "the edit is blocked");
    }

    @Test
    void pathGoesWhereRoutersCanHoldPoliciesOrSaysWhichCannot() {
        var bench = new TransitBench(ring(17), 4, 3, 4, 5, 6, 7, 12, 13, 14, 15, 16);
        bench.order("c", 1, 9, any -> { });
        bench.expect("c", CircuitState.Status.FAILED, "no transit policy can be put at 3, 4, 5, 6, 7");

        bench.routers.put(14, bench.new Forwarder(14, Wire.fullOpen(4, 2, 6, 8)));
        bench.pass(3);
        bench.expectOn("c.working", Stream.concat(Stream.of(1), from(17, 9).stream()).toList());
    }

    @Test
    void delegatedStrictLspGetsALongPathAndRestsOnIt() {
        var bench = new TransitBench(line(12), 4, 1);
        var strict = new WireLsp(1, Net.address(1), Net.address(13)).strict(true);
        var head = bench.lab.connect(Net.address(1), Wire.open(Wire.CIRCUIT_STYLE, 4)).sync(strict);
        bench.pass(2);

        var labels = head.acceptUpdate(strict).labels();
        assertThat(labels).hasSizeLessThanOrEqualTo(4);
        assertThat(bench.follow(1, labels)).isEqualTo(from(1, 13));
        bench.lab.change(net -> net.link(5, 6).te = 9);
        bench.lab.pass(Duration.ofHours(1));
        head.expectSilence();
        assertThat(bench.lab.reasons(1)).isEmpty();
        assertThat(bench.follow(1, labels)).isEqualTo(from(1, 13));
    }

    @Test
    void pathRequestIsAnsweredOnceItsPoliciesAreUpAndTheyGoUnlessItIsReported() {
        var bench = new TransitBench(line(12), 4, 1);
        var head = bench.lab.connect(Net.address(1), Wire.open(Wire.CIRCUIT_STYLE, 4)).sync();
        bench.pass(2);

        head.say(Wire.message(Wire.PCREQ, Wire.request(7, 0, 1, Net.address(1), Net.address(13))));
        head.expectSilence();
        bench.routers.get(4).refuses = true;
        bench.pass(20);

        var labels = head.expect(Wire.PCREP).labels();
        assertThat(labels).hasSizeLessThanOrEqualTo(4);
        assertThat(bench.follow(1, labels)).isEqualTo(from(1, 13));
        assertThat(bench.lab.store.transit.values()).allMatch(policy -> policy.heads().contains("1"));
        bench.pass(15);
        head.expectSilence();
        bench.expectNothingLeft();
    }

    @Test
    void srv6NamesItsBound() {
        var bench = new TransitBench(line(6), 4);
        bench.order("c", 1, 7, order -> order.setupType = SetupType.SRV6);

        bench.expect("c", CircuitState.Status.FAILED, "router 1 takes 4 (SRv6 paths get no transit policies)");
    }

    @Test
    void switchedOffItMakesNoPolicyAndKeepsThoseInUse() {
        var bench = new TransitBench(line(12), 4);
        bench.build("old", 1, 9, 0);
        bench.lab.transit(new TransitSettings(false, 1, 1000, 10));

        bench.order("new", 1, 13, any -> { });
        bench.expect("new", CircuitState.Status.FAILED, "transit policies are switched off");
        bench.firstHolderOf(1, "old.working").reboot();
        bench.pass(10);
        bench.expectOn("old.working", from(1, 9));
    }

    @Test
    void coloursAreFreeOnesAndARouterThatIsFullOrSwitchedOffGetsNoMore() {
        var net = line(4);
        net.node(2).transit = net.node(4).transit = TransitRole.configured(false, Optional.empty());
        var bench = new TransitBench(net, 3);
        bench.lab.transit(new TransitSettings(true, 101, 110, 1));

        bench.order("one", 1, 5, order -> order.bidirectional = false);
        assertThat(bench.lab.sink.transit.keySet()).containsExactly(List.of("3", 102L));
        bench.order("back", 5, 1, order -> {
            order.bidirectional = false;
            order.color = 200;
        });
        bench.expect("back", CircuitState.Status.FAILED, "3 (it has reached policies-per-router)");
        bench.expect("back", CircuitState.Status.FAILED, "4, 2 (its transit is switched off)");
    }

    @Test
    void commandsDoNotReachAPolicy() {
        var bench = new TransitBench(line(6), 5);
        bench.build("c", 1, 7, 0);
        var holder = bench.firstHolderOf(1, "c.working");
        var policy = new LspSelector.ByName(holder.end.session.address(), holder.bound.get(30_000));

        assertThat(Lab.failureOf(bench.lab.command(operator -> operator.tearDown(policy))).failure())
            .isEqualTo(PceException.Failure.UNKNOWN_LSP);
    }

    @Test
    void routersThatReportThePathBackAreSentNothingAfterACrash() {
        var bench = new TransitBench(TransitBench.line(12), 5);
        bench.routers.values().forEach(router -> {
            router.open = Wire.fullOpen(Wire.tlv(60, "00010004"), 5, 2, 6, 8);
            router.reboot();
        });
        bench.pass(10);
        bench.build("c", 1, 13, Wire.FORCE);
        assertThat(bench.routers.get(1).end.lsps.last("c.working").bodies(7))
            .endsWith(bench.routers.get(13).end.lsps.last("c.working-reverse").body(7));
        bench.crash();
        bench.pass(60);
        bench.expect("c", CircuitState.Status.UP, "");
        assertThat(bench.routers.values()).allMatch(router -> router.updates == 0);
    }
}
