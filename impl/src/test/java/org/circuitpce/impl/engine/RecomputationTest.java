/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.u32;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the PCE does by itself for each kind of flags. */
class RecomputationTest {
    private final Lab lab = Lab.diamond();

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void firstPathIsGivenWhateverTheFlagsAndRepeatsThem(int flags) {
        var lsp = Lab.lsp(1, flags).ero("");
        var update = lab.sync(lsp).acceptUpdate(lsp);
        assertThat(update.labels()).isEqualTo(Net.via(2));
        assertThat(update.tlvIn(32, 4, 64)).hasValue("08000000");
        assertThat(update.tlvIn(9, 16, 72)).hasValue(u32(flags));
    }

    @Test
    void updateIsByteForByteWhatTheRfcsSay() {
        var lsp = Lab.lsp(1, Wire.PERMANENT).ero("").bandwidth(8000).with(Wire.bound(12, 5000) + Wire.objective(1));
        assertThat(lab.sync(lsp).expect(Wire.PCUPD).hex()).isEqualTo(("200b0094"
            + "21100014 00000000 00000001 001c0004 00000001"
            + "2010001c 00001009 00110005 6c73702d 31000000 00400004 08000000"
            + "07100024 24103001 05e26000 0a010201 0a010202 24103001 05e8c000 0a020401 0a020402"
            + "0910001c 00000000 00000000 00000000 07070000 00480004 00000002"
            + "05100008 447a0000 0610000c 0000010c 459c4000 0610000c 00000201 41a00000").replace(" ", ""));
    }

    @Test
    void unflaggedLspFollowsTheBestPathThereAndBack() {
        var lsp = Lab.lsp(1, null);
        var router = lab.sync(lsp);
        router.expectSilence();
        lab.change(net -> net.link(1, 2).te = 500);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
        lab.change(net -> net.link(1, 2).te = 30);
        router.expectSilence();
        lab.change(net -> net.link(1, 2).te = 29);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void validPathWithTheTlvStaysThroughTopologyTimersAndOtherLsps(int flags) {
        var other = Lab.lsp(2, flags).bandwidth(10_000);
        var router = lab.sync(Lab.lsp(1, flags).on(Net.via(5)).bandwidth(10_000), other);
        lab.change(net -> net.link(1, 5).te = 500);
        router.say(other.removal(0));
        lab.pass(Duration.ofHours(2));
        router.expectSilence();
        assertThat(lab.reasons(1)).isEmpty();
    }

    static Stream<Arguments> breakages() {
        return Stream.of(
            breakage("link-down", net -> net.link(2, 4).up = false),
            breakage("link-down", net -> net.remove(2, 4)),
            breakage("node-down", net -> net.node(2).up = false),
            breakage("node-down", net -> net.node(2).exists = false),
            breakage("unknown-sid", net -> net.link(2, 4).sid = 0),
            breakage("bandwidth", net -> net.link(2, 4).bandwidth = 999),
            breakage("metric-bound", net -> net.link(2, 4).delay = 4001),
            breakage("affinity", net -> net.link(2, 4).groups = 0x8),
            breakage("route-constraint", net -> net.link(2, 4).srlgs = Set.of(7L)));
    }

    private static Arguments breakage(String reason, Consumer<Net> edit) {
        return Arguments.of(reason, edit);
    }

    private static WireLsp constrained(int plspId, int flags) {
        return Lab.lsp(plspId, flags).bandwidth(1000).lspa(0x8, 0)
            .with(Wire.bound(12, 5000) + object(17, "00000000 22080000 00070002"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("breakages")
    void plainTlvIsRepairedAndDoesNotGoBack(String reason, Consumer<Net> edit) {
        var lsp = constrained(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        lab.change(edit);
        assertThat(lab.reasons(1)).containsExactly(reason);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
        assertThat(lab.reasons(1)).isEmpty();
        lab.change(RecomputationTest::mend);
        router.expectSilence();
        assertThat(lab.alarms()).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("breakages")
    void permanentAndForcedAreBlockedAnnouncedAndCleared(String reason, Consumer<Net> edit) {
        final var router = lab.sync(constrained(1, Wire.PERMANENT), constrained(2, Wire.FORCE));
        lab.change(edit);
        lab.pass(Duration.ofHours(1));
        assertThat(lab.state(1).blocked()).isTrue();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [" + reason + "]", "lsp-2 blocked [" + reason + "]");
        lab.change(RecomputationTest::mend);
        assertThat(lab.alarms()).containsExactlyInAnyOrder("lsp-1 cleared", "lsp-2 cleared");
        assertThat(lab.reasons(1)).isEmpty();
        router.expectSilence();
    }

    private static void mend(Net net) {
        net.add(2, 4);
        net.node(2).up = true;
        net.node(2).exists = true;
    }

    @Test
    void alarmIsRepeatedOnlyWhenTheReasonsChangeAndEndsWithTheLsp() {
        var lsp = Lab.lsp(1, Wire.PERMANENT);
        final var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        final var since = lab.state(1).violations().get(0).since();
        lab.pass(Duration.ofSeconds(5));
        lab.setLink(1, 2, false);
        router.say(lsp.report());
        lab.change(net -> net.node(2).up = false);
        assertThat(lab.state(1).violations().get(0).since()).isEqualTo(since);
        router.say(lsp.removal(0));
        lab.pass(EngineSettings.DEFAULT.removalGrace());
        assertThat(lab.alarms())
            .containsExactly("lsp-1 blocked [link-down]", "lsp-1 blocked [link-down, node-down]", "lsp-1 cleared");
    }

    @ParameterizedTest
    @ValueSource(ints = {Wire.PLAIN, Wire.PERMANENT})
    void changedSidIsRewrittenOverTheSameLinksThoughBetterOnesExist(int flags) {
        var lsp = Lab.lsp(1, flags).on(Net.via(5));
        var router = lab.sync(lsp);
        lab.change(net -> net.link(5, 4).sid = 30000);
        assertThat(router.acceptUpdate(lsp).labels()).containsExactly(24105, 30000);
        assertThat(lab.alarms()).isEmpty();
    }

    @Test
    void forceBlocksEvenNewSidsForTheSameLinks() {
        var router = lab.sync(Lab.lsp(1, Wire.FORCE));
        lab.change(net -> net.link(2, 4).sid = 30000);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [sid-changed]");
    }

    @Test
    void swappedSidsDoNotCarryThePathAway() {
        var lsp = Lab.lsp(1, Wire.PERMANENT);
        var router = lab.sync(lsp);
        lab.change(net -> {
            net.link(1, 2).sid = 24103;
            net.link(1, 3).sid = 24102;
            net.link(3, 4).sid = 24204;
        });
        assertThat(router.acceptUpdate(lsp).labels()).containsExactly(24103, 24204);
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
    }

    @Test
    void renamedLinkIsTheSameLink() {
        var router = lab.sync(Lab.lsp(1, Wire.FORCE));
        lab.change(net -> net.link(2, 4).id = "fibre-17");
        router.expectSilence();
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "fibre-17");
        assertThat(lab.alarms()).isEmpty();
    }

    @Test
    void strictPathHasNoPrefixSidEvenOverOneLink() {
        var lsp = new WireLsp(1, Lab.HEAD, Net.address(2)).strict(true).recomputation(Wire.PERMANENT)
            .on(List.of(16002));
        var router = lab.sync(lsp, Lab.lsp(2, Wire.FORCE).on(List.of(16004)));
        assertThat(router.acceptUpdate(lsp).labels()).containsExactly(24102);
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [not-strict]");
    }

    @Test
    void withoutTheFlagThePathIsLooseAndMindsEqualCostBranches() {
        var lsp = Lab.lsp(1, Wire.PERMANENT).strict(false).ero("");
        var router = lab.sync(lsp);
        var update = router.acceptUpdate(lsp);
        assertThat(update.labels()).containsExactly(16004);
        assertThat(update.tlvIn(32, 4, 64)).isEmpty();
        lab.change(net -> net.join(1, 3, 10).join(3, 4, 10));
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void loosePathThatTheIgpRepairsNeedsNoUpdate() {
        var router = lab.sync(Lab.lsp(1, null).strict(false).on(List.of(16004)));
        lab.setLink(2, 4, false);
        router.expectSilence();
        assertThat(lab.state(1).path().links()).containsExactly("1-3", "3-4");
        assertThat(lab.reasons(1)).isEmpty();
    }

    @Test
    void pathDeeperThanTheMsdIsListedAndNeverComputed() {
        lab.change(net -> net.join(1, 4, 900));
        var fresh = Lab.lsp(2, null).ero("");
        var router = lab.connect(Lab.HEAD, Wire.open(Wire.CIRCUIT_STYLE, 1)).sync(Lab.lsp(1, Wire.PERMANENT), fresh);
        assertThat(router.acceptUpdate(fresh).labels()).containsExactly(24104);
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [sid-depth]");
    }

    @Test
    void withoutAnotherPathTheOldOneIsKeptAndListedUntilOneAppears() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        lab.change(net -> IntStream.of(2, 3, 5).forEach(middle -> net.link(middle, 4).up = false));
        router.expectSilence();
        assertThat(lab.reasons(1)).containsExactly("link-down", "no-path");
        assertThat(lab.alarms()).isEmpty();
        lab.setLink(5, 4, true);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void flagsThatChangeInMidLifeTakeEffect() {
        var lsp = Lab.lsp(1, null);
        var router = lab.sync(lsp).say(lsp.recomputation(Wire.FORCE).report());
        lab.setLink(2, 4, false);
        router.expectSilence();
        router.say(lsp.recomputation(Wire.PLAIN).report());
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]");
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
        assertThat(lab.alarms()).containsExactly("lsp-1 cleared");
        lab.setLink(2, 4, true);
        router.expectSilence();
        assertThat(router.say(lsp.recomputation(null).report()).acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void lspThatIsNotDelegatedIsListedButNeitherUpdatedNorAnnounced() {
        var plain = Lab.lsp(1, Wire.PLAIN).delegated(false);
        var router = lab.sync(plain, Lab.lsp(2, Wire.PERMANENT).delegated(false));
        lab.setLink(2, 4, false);
        router.expectSilence();
        assertThat(lab.reasons(2)).containsExactly("link-down");
        assertThat(lab.alarms()).isEmpty();
        assertThat(router.say(plain.delegated(true).report()).acceptUpdate(plain).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void nothingIsJudgedBeforeThereIsATopology() {
        var early = new Lab(Net.diamond());
        early.engine.useTopology(TeTopology.EMPTY);
        var fresh = Lab.lsp(2, null).ero("");
        var router = early.sync(Lab.lsp(1, Wire.PERMANENT), fresh);
        router.expectSilence();
        assertThat(early.reasons(1)).isEmpty();
        early.setLink(2, 4, false);
        assertThat(early.alarms()).containsExactly("lsp-1 blocked [link-down]");
        assertThat(router.acceptUpdate(fresh).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void deletedNetworkIsAFailure() {
        lab.sync(Lab.lsp(1, Wire.PERMANENT));
        lab.engine.useTopology(TeTopology.EMPTY);
        lab.settle();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [node-down]");
    }

    @Test
    void changeExaminesOnlyWhatItTouches() {
        lab.sync(IntStream.rangeClosed(1, 50).mapToObj(id -> Lab.lsp(id, Wire.PERMANENT).on(Net.via(id == 1 ? 3 : 2)))
            .toArray(WireLsp[]::new)).say(Lab.lsp(51, null).report());
        long before = lab.engine.statistics().examinations();
        lab.setLink(5, 4, false);
        lab.setLink(5, 4, true);
        assertThat(lab.engine.statistics().examinations()).isEqualTo(before);
        lab.setLink(3, 4, false);
        assertThat(lab.engine.statistics().examinations()).isEqualTo(before + 1);
    }

    @Test
    void timerReoptimisesOnlyBeyondTheThreshold() {
        lab.configure(List.of(), Duration.ofMinutes(1), 50);
        var lsp = Lab.lsp(1, null).on(Net.via(3));
        var router = lab.sync(lsp);
        lab.pass(Duration.ofMinutes(1));
        lab.configure(List.of(), Duration.ofMinutes(1), 49);
        router.expectSilence();
        lab.pass(Duration.ofMinutes(1));
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void betterPathThatGetsWorseWhileItIsStoredIsNotSent() {
        final var router = lab.sync(Lab.lsp(1, null));
        lab.storeKeepsUp = false;
        lab.change(net -> net.link(1, 3).te = 1);
        lab.change(net -> net.link(3, 4).te = 1000);
        lab.storeKeepsUp = true;
        lab.settle();
        router.expectSilence();
    }
}
