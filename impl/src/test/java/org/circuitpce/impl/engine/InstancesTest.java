/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flags, constraints, groups and bandwidth belong to an LSP-ID. */
class InstancesTest {
    private static final int SYNC = 0x2;
    private static final int REMOVE = 0x4;

    private final Lab lab = Lab.diamond();

    @Test
    void lateReportOfTheOldInstanceNeitherUnpinsNorShrinksNorRevokes() {
        var old = Lab.lsp(1, null).bandwidth(1000);
        var router = lab.sync(old).say(Lab.lsp(1, Wire.FORCE).lspId(2).bandwidth(8000).report()
            + Told.report(old.delegated(false), LspObject.GOING_DOWN));
        assertThat(lab.engine.bookings()).containsEntry("1-2", 8000L);
        router.say(Told.report(old, LspObject.DOWN, 0, REMOVE));
        lab.change(net -> net.link(1, 3).te = 1);
        lab.setLink(2, 4, false);

        router.expectSilence();
        assertThat(Told.by(lab)).containsExactly("lsp-1 blocked [link-down]");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void downReportWithoutAttributesUnpinsOnlyIfThatIsItsNews(int lspId) {
        var lsp = Lab.lsp(1, Wire.FORCE).bandwidth(8000);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        var bare = Wire.message(Wire.PCRPT, lsp.lspId(lspId).ero("").head(0, 0) + Wire.object(7, ""));

        router.say(bare).expectSilence();
        assertThat(lab.state(1).blocked()).isTrue();
        assertThat(lab.engine.bookings()).containsEntry("1-2", 8000L);
        assertThat(router.say(bare).acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void instancesOfAnEarlierSessionGoAlsoIfTheFirstReportIsRefused() {
        lab.sync(Lab.lsp(1, Wire.FORCE).bandwidth(8000)).disconnect();
        var lsp = Lab.lsp(1, Wire.FORCE).lspId(2).bandwidth(8000).on(Net.via(3));
        lab.connect(Lab.HEAD, Wire.open(Wire.CIRCUIT_STYLE, 10)).say(Wire.message(Wire.PCRPT, lsp.head(0, 0x2)))
            .sync(lsp);

        assertThat(lab.engine.bookings()).containsOnlyKeys("1-3", "3-4");
    }

    @Test
    void eachInstanceBooksItsOwnBandwidthOnItsOwnLinks() {
        lab.sync(Lab.lsp(1, Wire.PLAIN).bandwidth(8000))
            .say(Lab.lsp(1, Wire.PLAIN).lspId(2).bandwidth(2000).on(Net.via(3)).report());

        assertThat(lab.engine.bookings()).isEqualTo(Map.of("1-2", 8000L, "2-4", 8000L, "1-3", 2000L, "3-4", 2000L));
    }

    @Test
    void syncMayNameTheNewInstanceFirstAcrossTheWrapOfLspIds() {
        lab.sync(Lab.lsp(1, Wire.FORCE).lspId(1).on(Net.via(3)), Lab.lsp(1, Wire.FORCE).lspId(65_535));

        assertThat(lab.state(1).key().lspId()).isOne();
        assertThat(lab.store.durable.values().iterator().next().links()).map(LinkRef::id).containsExactly("1-3", "3-4");
    }

    @Test
    void removalOfLspIdZeroLeavesTheOthers() {
        var lsp = Lab.lsp(1, Wire.FORCE);
        lab.sync(lsp).say(lsp.lspId(0).removal(0));

        assertThat(lab.sink.lsps.keySet()).map(LspInstanceId::lspId).containsExactly(1);
    }

    @Test
    void lossOfTheLastInstanceFreesTheBandwidthAndKeepsThePathForTheGrace() {
        var lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5)).bandwidth(10_000);
        final var router = lab.sync(lsp).say(lsp.removal(0));
        assertThat(lab.engine.bookings()).isEmpty();
        assertThat(lab.sink.lsps).isEmpty();
        lab.pass(Duration.ofSeconds(59));
        assertThat(router.say(lsp.lspId(2).ero("").report()).acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken missing []", "lsp-1 broken router-down []",
            "lsp-1 recovered working");

        router.say(lsp.removal(0));
        lab.pass(Duration.ofSeconds(60));
        assertThat(lab.store.durable).isEmpty();
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken missing []", "lsp-1 recovered deleted");
    }

    @Test
    void traceOfAnOldInstanceIsNotTheHeldPath() {
        var old = Lab.lsp(1, Wire.FORCE);
        var moved = Lab.lsp(1, Wire.FORCE).lspId(2).on(Net.via(5));
        var router = lab.sync(old).say(moved.report() + Told.report(old, LspObject.GOING_DOWN) + moved.removal(0)
            + Told.report(old, LspObject.DOWN));

        assertThat(router.expect(Wire.PCUPD).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void allZeroIdentifiersDeleteTheLspAtOnce() {
        var lsp = Lab.lsp(1, Wire.FORCE);
        lab.sync(lsp).say(lsp.lspId(2).report() + Wire.message(Wire.PCRPT,
            Wire.object(32, "00001004" + Wire.tlv(18, "00".repeat(16))) + Wire.object(7, "")));

        assertThat(lab.sink.lsps).isEmpty();
        assertThat(lab.store.durable).isEmpty();
    }

    @Test
    void newInstanceMayBeInAnotherGroup() {
        var lsp = Lab.lsp(1, null).in(Wire.association(2, 1, Lab.HEAD, Wire.tlv(46, Wire.u32(1))));
        var router = lab.connect(Lab.HEAD, Wire.fullOpen(10, 2)).sync(lsp)
            .say(lsp.lspId(2).in(Wire.association(2, 2, Lab.HEAD, Wire.tlv(46, Wire.u32(1)))).report());

        router.expectSilence();
        assertThat(lab.sink.lsps.values()).map(state -> state.associations().get(0).id()).containsExactly(1, 2);
    }

    @Test
    void lspMadeAnewUnderItsNameBeforeTheOldIsRemovedTakesOverTheRecord() {
        var old = Lab.lsp(1, Wire.FORCE);
        var anew = Lab.lsp(2, Wire.FORCE).named("lsp-1").on(Net.via(5));
        lab.sync(old).say(anew.report()).say(old.removal(0)).disconnect();

        assertThat(lab.store.durable.keySet()).map(HeldKey::name).containsExactly("lsp-1");
        assertThat(lab.sync(anew.plspId(3).ero("")).acceptUpdate(anew).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void rroThatComesBeforeTheTopologyCountsOverTheHeldLinks() {
        var head = Lab.lsp(1, Wire.FORCE).strict(false).setupType(0).head(0, 0)
            + Wire.object(7, Wire.hop(Lab.TAIL, true));
        var rest = Wire.lspa(0, 0, Wire.tlv(72, Wire.u32(Wire.FORCE)));
        lab.sync().say(Wire.message(Wire.PCRPT,
            head + Wire.object(8, Wire.hop("10.1.3.2", false) + Wire.hop("10.3.4.2", false)) + rest));
        var next = new Lab(Net.diamond());
        next.store.durable.putAll(lab.store.durable);
        next.restart();
        next.sync().say(Wire.message(Wire.PCRPT,
            head + Wire.object(8, Wire.hop("10.1.5.2", false) + Wire.hop("10.4.5.1", false)) + rest));
        next.load();

        assertThat(Told.by(next)).containsExactly("lsp-1 moved by router to [1-5, 5-4]");
    }

    @Test
    void rroSaysWhereALooseLspIsAndNeedNotBeRepeated() {
        var lsp = Lab.lsp(1, Wire.PLAIN).strict(false).setupType(0).ero(Wire.hop(Lab.TAIL, true));
        var rest = Wire.lspa(0, 0, Wire.tlv(72, Wire.u32(0))) + Wire.bandwidth(4000);
        var head = lsp.head(0, 0) + Wire.object(7, Wire.hop(Lab.TAIL, true));
        var router = lab.sync().say(Wire.message(Wire.PCRPT, head + Wire.bandwidth(6000)
            + Wire.object(8, Wire.hop("10.1.3.2", false) + Wire.hop("10.3.4.2", false)) + rest));
        assertThat(lab.engine.bookings()).as("the actual bandwidth").isEqualTo(Map.of("1-3", 6000L, "3-4", 6000L));
        router.say(Wire.message(Wire.PCRPT, head + rest));
        lab.setLink(1, 2, false);
        router.expectSilence();

        router.say(Wire.message(Wire.PCRPT,
            head + Wire.object(8, Wire.hop("10.1.5.2", false) + Wire.hop("10.4.5.1", false)) + rest));
        assertThat(Told.by(lab)).containsExactly("lsp-1 moved by router to [1-5, 5-4]");
    }

    @Test
    void actualMetricIsNoBound() {
        var ero = Wire.labels(Net.via(2));
        var router = lab.sync().say(Wire.message(Wire.PCRPT, Lab.lsp(1, null).head(0, 0) + Wire.object(7, ero)
            + Wire.bound(1, 20) + Wire.object(8, ero) + Wire.lspa(0, 0, "") + Wire.bound(1, 1000)));
        lab.setLink(1, 2, false);

        assertThat(router.expect(Wire.PCUPD).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void attemptThatASyncNamesFirstDoesNotTakeTheHeldPath() {
        var held = Lab.lsp(1, Wire.PERMANENT);
        lab.sync(held);
        lab.change(net -> net.remove(1, 2));
        lab.restart();
        lab.connect().say(Told.report(Lab.lsp(1, Wire.PERMANENT).lspId(2).on(Net.via(3)), LspObject.DOWN, 0, SYNC))
            .sync(held);
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
        assertThat(Told.by(lab)).noneMatch(news -> news.contains("moved"));
    }

    @Test
    void onlyInstanceOfASyncTakesTheHeldPathAlthoughItIsNotUp() {
        lab.sync(Lab.lsp(1, Wire.PERMANENT)).disconnect();
        lab.connect().say(Told.report(Lab.lsp(1, Wire.PERMANENT).on(Net.via(3)), LspObject.GOING_UP, 0, SYNC)).sync();
        assertThat(Told.by(lab)).containsExactly("lsp-1 moved by router to [1-3, 3-4]");
    }

    @Test
    void oldInstanceThatCannotBeFollowedAfterARestartStaysBooked() {
        var old = Lab.lsp(1, Wire.FORCE).bandwidth(8000);
        var next = Lab.lsp(1, Wire.FORCE).lspId(2).bandwidth(8000).on(Net.via(3));
        lab.sync(old).say(next.report());
        lab.change(net -> net.remove(1, 2));
        lab.pass(Duration.ofSeconds(2));
        lab.restart();
        var router = lab.connect().say(Told.report(old, LspObject.GOING_DOWN, 0, SYNC)).sync(next);
        assertThat(lab.engine.bookings()).containsEntry("2-4", 8000L);
        router.say(old.removal(0));
        assertThat(lab.engine.bookings()).containsOnlyKeys("1-3", "3-4");
    }
}
