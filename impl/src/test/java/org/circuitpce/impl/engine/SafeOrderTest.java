/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.InetAddresses;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Resource;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With default settings, a circuit that is up is what was ordered, and harms no other. */
class SafeOrderTest {
    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    private void ducts(long srlg, int... middles) {
        lab.change(net -> IntStream.of(middles).forEach(middle -> net.link(1, middle).srlgs = Set.of(srlg)));
    }

    private static WireLsp ownPolicy(int head, int tail, long color) {
        return new WireLsp(900, Net.address(head), Net.address(tail)).named("theirs").delegated(false)
            .on(Net.sids(head, 5, tail)).in(Wire.srPolicy(Net.address(head), color, Net.address(tail), 1));
    }

    @Test
    void protectPathKeepsOutOfTheDuctAndOffTheNodesOfTheWorkingPath() {
        ducts(7, 2, 3);
        bench.build("c", it -> it.protect = true);
        bench.expectOn("c.protect", 5);
        assertThat(bench.state("c").service().shared()).isEmpty();
    }

    @Test
    void soDoesItsRepair() {
        ducts(7, 2, 5);
        bench.build("c", it -> it.protect = true);
        bench.cut(1, 3);
        bench.expectOn("c.protect", 6);
    }

    @Test
    void whatAPairMustShareIsNamedInThePreviewAndTheState() {
        ducts(7, 2, 3, 5, 6);
        assertThat(bench.preview("c", it -> it.protect = true).shared()).map(Resource::toString)
            .containsExactly("SRLG 7");
        bench.build("c", it -> { });
        bench.expect("c", CircuitState.Status.UP, "its paths share SRLG 7");
        bench.expectOn("c.protect", 3);
    }

    @Test
    void builtPairStaysWhenADuctIsEnteredUntilItIsRecomputed() {
        bench.build("c", it -> it.protect = true);
        ducts(7, 2, 3);
        bench.pass(5);
        assertThat(bench.carriedOut).isEmpty();
        assertThat(bench.state("c").service().shared()).hasSize(1);
        bench.run(new MoveCommand.RecomputeCircuit("c", Optional.empty()));
        bench.expectOn("c.protect", 5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void circuitDoesNotJoinAPolicyOfEitherRouterUntilThatIsGone(boolean reverse) {
        var end = reverse ? bench.east : bench.west;
        var theirs = ownPolicy(end.node, 5 - end.node, 7);
        end.session.say(theirs.report());
        assertThatThrownBy(() -> bench.preview("c", it -> it.color = 7))
            .hasMessageContaining("the router's LSP theirs");
        bench.put("c", it -> { });
        bench.expect("c", CircuitState.Status.FAILED, "has the router's LSP theirs; take another colour");
        assertThat(bench.carriedOut).isEmpty();
        end.session.say(theirs.removal(0));
        bench.pass(62);
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void ofTwoOrdersWithOneColourThatComeTogetherOneIsBuilt() {
        bench.draft("a", it -> it.color = 7);
        bench.put("b", it -> {
            it.color = 7;
            it.source = 4;
            it.destination = 1;
            it.bandwidth = 0;
        });
        bench.expect("b", CircuitState.Status.FAILED, "has the circuit a");
        assertThat(bench.carriedOut).containsExactly("a.working created", "a.working-reverse created");
        bench.delete("a");
        bench.pass(2);
        bench.expect("b", CircuitState.Status.UP, "");
    }

    @Test
    void oppositeOneWayCircuitsMayHaveOneColour() {
        bench.build("a", it -> {
            it.color = 7;
            it.bidirectional = false;
        });
        bench.build("b", it -> {
            it.color = 7;
            it.bidirectional = false;
            it.source = 4;
            it.destination = 1;
        });
        bench.put("b", it -> it.bidirectional = true);
        bench.expect("b", CircuitState.Status.UP, "has the circuit a");
        assertThat(bench.state("b").terms().bidirectional()).isFalse();
    }

    @Test
    void policyThatARouterJoinsLaterIsAProblemAndMovesNothing() {
        bench.build("c", it -> it.color = 7);
        var theirs = ownPolicy(1, 4, 7);
        bench.west.session.say(theirs.report());
        assertThat(bench.state("c").service().policyClash().orElseThrow()).endsWith("has the router's LSP theirs");
        bench.west.session.say(theirs.removal(0));
        assertThat(bench.state("c").service().policyClash()).isEmpty();
        bench.west.session.expectSilence();
    }

    @Test
    void freeColourIsOneThatNoCircuitRouterOrPolicyHas() throws PceException {
        bench.east.session.say(ownPolicy(4, 1, 100).report());
        bench.build("c", it -> it.color = 101);
        lab.policies(new LspPolicy("p", Optional.empty(), Optional.empty(), Optional.of(102L), Flags.NONE));
        assertThat(lab.engine.freeColor("1", "4")).isEqualTo(103);
    }

    @Test
    void mistypedPartnerFailsTheOrderUntilThereIsOne() {
        bench.build("bank-a", it -> { });
        bench.put("bank-b", it -> it.diverseFrom = List.of("Bank-A"));
        bench.expect("bank-b", CircuitState.Status.FAILED, "diverse-from: there is no circuit Bank-A");
        assertThat(bench.carriedOut).isEmpty();
        bench.put("Bank-A", it -> { });
        bench.expect("bank-b", CircuitState.Status.UP, "");
    }

    @Test
    void unknownCapacityAndDelayAreNotSold() {
        lab.change(net -> {
            net.link(2, 1).bandwidth = TeLink.UNLIMITED;
            net.link(3, 4).delay = TeLink.UNKNOWN_DELAY;
        });
        bench.build("c", it -> it.maxDelay = 4_000_000_000L);
        bench.expectOn("c.working", 5);
        for (var links : List.of(List.of("1-2", "2-4"), List.of("1-3", "3-4"))) {
            assertThat(CircuitBench.refusal(bench.start(new MoveCommand.MoveLsp(new LspSelector.ByName(
                InetAddresses.forString(Lab.HEAD), "c.working"), links)))).contains("states no ");
        }
        bench.build("free", it -> it.bandwidth = 0);
        bench.expectOn("free.working", 2);
    }

    @Test
    void circuitOnSuchLinksStaysThroughACrashAndARebootButCannotGrow() {
        bench.build("c", it -> it.maxDelay = 5000L);
        lab.change(net -> net.links().forEach(link -> {
            link.bandwidth = TeLink.UNLIMITED;
            link.delay = TeLink.UNKNOWN_DELAY;
        }));
        bench.west.lsps.reboot();
        bench.crash();
        assertThat(bench.carriedOut).containsExactly("c.working created");
        bench.expectOn("c.working", 2);
        bench.expect("c", CircuitState.Status.UP, "link 1-2 states no capacity, so its bandwidth is not assured");
        bench.put("c", it -> it.bandwidth = 8000);
        assertThat(bench.state("c").terms().bandwidth()).isEqualTo(4000);
        assertThat(bench.state("c").service().editFailed()).isTrue();
    }

    private String whyNot(Consumer<Order> terms) {
        bench.put("c", terms);
        bench.expect("c", CircuitState.Status.FAILED, "");
        return bench.state("c").detail().orElseThrow().replace("no paths meet its terms; ease ", "");
    }

    @Test
    void failureNamesTheLeastDelayOfAPair() {
        lab.change(net -> net.links().forEach(link -> link.delay = 500L * (link.from == 1 || link.from == 4 ? link.to
            : link.from)));
        assertThat(whyNot(it -> {
            it.protect = true;
            it.maxDelay = 2500L;
        })).isEqualTo("max-delay: the least that can be had is 3000 microseconds, of which link 1-3 takes 1500;"
            + " or protection: one path can be had, but no second one apart from it");
    }

    @Test
    void failureNamesTheMostBandwidthThatIsLeft() {
        lab.change(net -> net.links().forEach(link -> link.bandwidth = link.id.equals("4-5") ? 2_500_000_000L
            : link.id.contains("5") ? 9_000_000_000L : 1_000_000));
        bench.build("other", it -> it.bandwidth = 200_000_000);
        assertThat(whyNot(it -> it.bandwidth = 5_000_000_000L))
            .isEqualTo("bandwidth: the most that can be had is 2.3 Gbit/s, which is what link 4-5 has left");
        bench.build("c", it -> it.bandwidth = 2_300_000_000L);
    }

    @Test
    void failureNamesTheRouterWhoseMsdIsInTheWay() {
        lab.change(net -> net.node(4).msd = 1);
        assertThat(whyNot(it -> it.protect = true))
            .isEqualTo("msd: it needs 2 SIDs, and router 4 takes 1"
                + " (no transit policy can be put at 2, 3 (no session))");
    }

    @Test
    void exclusionIsNotBlamedForWhatTheDelayDid() {
        assertThat(whyNot(it -> {
            it.excludedNodes = List.of("2");
            it.maxDelay = 10L;
        })).isEqualTo("max-delay: the least that can be had is 2000 microseconds, of which link 1-3 takes 1000");
    }

    @Test
    void termsThatEachRuleAllPathsOutAreNamedTogether() {
        lab.change(net -> net.links().forEach(link -> link.bandwidth = TeLink.UNLIMITED));
        assertThat(whyNot(it -> it.maxDelay = 10L))
            .startsWith("bandwidth: the most that can be had is 0 bit/s, as link 1-2 states no capacity")
            .contains("; and max-delay: the least that can be had is 2000 microseconds");
    }

    @Test
    void nodeAndSrlgCanBeDemandedTogether() {
        ducts(7, 2, 3, 5, 6);
        assertThat(whyNot(it -> {
            it.protect = true;
            it.diversity = Diversity.NODE.and(Diversity.SRLG);
        })).startsWith("disjointness: at best its paths share SRLG 7");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void previewSaysThatAnEditRemovesTheOnlyPathThatWorks(boolean protect) {
        bench.build("c", it -> {
            it.flags = Wire.PERMANENT;
            it.protect = protect;
            it.waitToRevert = protect ? null : 5;
        });
        Consumer<Order> bare = it -> {
            it.protect = false;
            it.waitToRevert = null;
        };
        assertThat(bench.preview("c", bare).interruption()).isEmpty();
        bench.cut(1, 2);
        assertThat(bench.preview("c", bare).interruption()).contains("it removes the " + (protect ? "protect"
            : "restoration") + " path, and no other works");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void circuitIsDownWhileItGetsAnotherColour(boolean crash) {
        bench.build("c", it -> { });
        assertThat(bench.preview("c", it -> it.color++).interruption()).isPresent();
        lab.order(bench.draft("c", it -> { }).spec());
        bench.take(2);
        if (crash) {
            lab.sink.events.clear();
            bench.crash();
        }
        bench.pass(5);
        assertThat(lab.sink.events).filteredOn(PceEvent.CircuitChanged.class::isInstance)
            .map(event -> ((PceEvent.CircuitChanged) event).circuit().status())
            .containsExactly(CircuitState.Status.DOWN, CircuitState.Status.UP);
    }
}
