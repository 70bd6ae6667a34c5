/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;

/** What a router may still have or may yet do stays booked, and what may be a held LSP is treated as one. */
class DoubtTest {
    private final Lab lab = Lab.diamond();

    @Test
    void pathWhoseTearDownItsRouterNeverTookStaysBooked() {
        var lsp = Lab.lsp(1, Wire.FORCE).bandwidth(8000);
        var router = lab.sync(lsp);
        lab.command(operator -> operator.tearDown(Lab.select(1)));
        router.disconnect();
        router = lab.connect().say(Told.report(lsp, LspObject.DOWN, 0, LspObject.SYNC)).sync();
        assertThat(lab.state(1).tornDown()).isTrue();
        assertThat(lab.engine.bookings()).containsOnlyKeys("1-2", "2-4");

        lab.command(operator -> operator.tearDown(Lab.select(1)));
        router.say(Told.report(lsp, LspObject.DOWN, router.expect(Wire.PCUPD).srpId(), 0));
        lab.pass(Liveness.PATIENCE);
        assertThat(lab.engine.bookings()).isEmpty();
    }

    @Test
    void answerToTheFirstOfTwoEqualUpdatesLeavesTheSecondBooked() {
        var lsp = Lab.lsp(1, Wire.PLAIN).bandwidth(8000).ero("");
        var router = lab.sync(lsp);
        lab.pass(Duration.ofSeconds(33));
        var first = router.expect(Wire.PCUPD);
        var second = router.expect(Wire.PCUPD);

        router.say(lsp.accept(first)).say(lsp.bandwidth(2000).report());
        assertThat(lab.engine.bookings()).containsEntry("1-2", 8000L);
        router.say(lsp.report(second.srpId()));
        assertThat(lab.engine.bookings()).containsEntry("1-2", 2000L);
    }

    @Test
    void failureOfTheFirstOfTwoEqualUpdatesLeavesTheSecondBooked() {
        var router = lab.sync(Lab.lsp(1, Wire.PLAIN).bandwidth(8000));
        lab.setLink(2, 4, false);
        lab.pass(Duration.ofSeconds(33));
        var first = router.expect(Wire.PCUPD);
        router.expect(Wire.PCUPD);
        var attempt = Lab.lsp(1, Wire.PLAIN).bandwidth(8000).lspId(2).on(first.labels());
        router.say(Told.report(attempt, LspObject.GOING_UP, first.srpId(), 0)).say(attempt.removal(0));
        assertThat(lab.engine.bookings()).containsEntry("1-3", 8000L);
    }

    @Test
    void olderInstanceOnTheSameHopsIsNoAnswer() {
        var old = Lab.lsp(1, Wire.PERMANENT).lspId(1);
        var router = lab.sync(old).say(Lab.lsp(1, Wire.PERMANENT).lspId(2).on(Net.via(3)).report());
        final var answer = lab.command(operator -> operator.recompute(Lab.select(1)));
        var update = router.expect(Wire.PCUPD);
        assertThat(update.labels()).isEqualTo(Net.via(2));

        router.say(old.report());
        assertThat(answer).isNotDone();
        router.say(Lab.lsp(1, Wire.PERMANENT).lspId(3).accept(update));
        assertThat(answer).isCompleted();
    }

    @Test
    void acknowledgementDoesNotMakeAnOlderInstanceTheAnswer() {
        var current = Lab.lsp(1, Wire.PERMANENT).lspId(2).on(Net.via(3));
        var router = lab.sync(Lab.lsp(1, Wire.PERMANENT).lspId(1)).say(current.report());
        final var answer = lab.command(operator -> operator.recompute(Lab.select(1)));
        var update = router.expect(Wire.PCUPD);

        router.say(current.report(update.srpId()));
        assertThat(answer).isNotDone();
        router.say(Lab.lsp(1, Wire.PERMANENT).lspId(3).accept(update));
        assertThat(answer).isCompleted();
    }

    @Test
    void olderInstanceThatAnswersItselfIsTheAnswer() {
        var old = Lab.lsp(1, Wire.PERMANENT).lspId(1);
        var router = lab.sync(old).say(Lab.lsp(1, Wire.PERMANENT).lspId(2).on(Net.via(3)).report());
        var answer = lab.command(operator -> operator.recompute(Lab.select(1)));
        router.say(old.accept(router.expect(Wire.PCUPD)));
        assertThat(answer).isCompleted();
    }

    @Test
    void pathThatIsComingUpOnALateAnswerIsNotMoved() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp).say(Told.report(lsp, LspObject.DOWN));
        lab.pass(Duration.ofSeconds(34));
        router.say(Told.report(lsp, LspObject.GOING_UP, router.expect(Wire.PCUPD).srpId(), 0));
        lab.pass(Duration.ofMinutes(1));

        router.expectSilence();
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken router-down []", "lsp-1 recovered working");
    }

    @Test
    void bandwidthOfAnLspThatLosesItsFlagsSurvivesACrashAtOnce() {
        lab.sync(Lab.lsp(1, Wire.FORCE).bandwidth(8000)).say(Lab.lsp(1, null).bandwidth(8000).report());
        lab.restart();

        assertThat(lab.engine.bookings()).containsEntry("1-2", 8000L);
    }

    @Test
    void renamingAnOverbookedLinkLeavesTheSameLspInExcess() {
        lab.change(net -> net.link(2, 4).bandwidth = 10_000);
        var router = lab.sync(Lab.lsp(1, Wire.FORCE).bandwidth(2000), Lab.lsp(2, Wire.FORCE).bandwidth(6000));
        router.say(Lab.lsp(1, Wire.FORCE).bandwidth(6000).report());
        assertThat(Told.by(lab)).containsExactly("lsp-1 blocked [bandwidth]");

        lab.change(net -> net.link(2, 4).id = "renamed");
        assertThat(Told.by(lab)).isEmpty();
        assertThat(lab.engine.bookings()).containsOnlyKeys("1-2", "renamed");
    }

    @Test
    void nameThatComesUnderANewPlspIdBeforeTheOldOneGoesKeepsItsLinks() {
        var old = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        var next = Lab.lsp(2, Wire.FORCE).named("lsp-1").ero("");
        var router = lab.sync(old).say(next.report());
        assertThat(router.acceptUpdate(next).labels()).isEqualTo(Net.via(5));

        router.say(old.removal(0)).expectSilence();
        assertThat(Told.by(lab)).isEmpty();
    }

    @Test
    void tunnelThatWasTornDownByRemovalStaysSoUnderANewPlspId() {
        var lsp = Lab.lsp(1, Wire.FORCE);
        var router = lab.sync(lsp);
        lab.command(operator -> operator.tearDown(Lab.select(1)));
        router.say(lsp.removal(router.expect(Wire.PCUPD).srpId()));

        router.say(Lab.lsp(2, Wire.FORCE).named("lsp-1").ero("").report()).expectSilence();
        assertThat(lab.sink.lsps.values()).singleElement().matches(LspState::tornDown);
    }

    @Test
    void twoLspsOfOneNameFindTheirOwnRecordsInAnyOrder() {
        var one = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        var other = new WireLsp(2, Lab.HEAD, Net.address(3)).named("lsp-1").strict(true).recomputation(Wire.FORCE)
            .on(Net.sids(1, 3));
        lab.sync(one, other);
        lab.restart();

        var router = lab.sync(other.ero(""), one.ero(""));
        assertThat(router.inbox).extracting(Seen::labels).containsExactlyInAnyOrder(Net.via(5), Net.sids(1, 3));
    }

    @Test
    void placeholderAtTheEndOfASyncDoesNotHideTheInstanceBeforeIt() {
        var tunnel = Lab.lsp(1, Wire.FORCE).lspId(0).ero("");
        var router = lab.connect().say(Lab.lsp(1, Wire.FORCE).lspId(7).bandwidth(8000).syncReport())
            .say(Told.report(tunnel, LspObject.DOWN, 0, LspObject.SYNC)).sync();

        router.expectSilence();
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
    }

    @Test
    void pathThatWasLostBeforeThereWasATopologyIsGivenBack() {
        var early = new Lab(Net.diamond());
        var lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        var router = early.sync(lsp);
        router.say(lsp.ero("").report());
        early.load();

        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void moveThatARouterMakesOnOurReplyIsThePces() {
        var lsp = Lab.lsp(1, Wire.PLAIN).delegated(false);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        var reply = router.ask(Wire.request(1, 0, 1, Lab.HEAD, Lab.TAIL)
            + Wire.object(32, "00001000" + Wire.tlv(17, Wire.text("lsp-1"))));

        router.say(lsp.on(reply.labels()).report());
        assertThat(Told.by(lab)).contains("lsp-1 moved by pce to [1-3, 3-4]");
    }
}
