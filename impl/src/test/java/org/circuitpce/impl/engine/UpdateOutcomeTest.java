/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.Outage;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An update is done when its path is up. */
class UpdateOutcomeTest {
    private static final int REMOVE = 0x4;
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Lab lab = Lab.diamond();

    private static WireLsp next(Seen update, Integer flags, int lspId) {
        return Lab.lsp(1, flags).lspId(lspId).ero(update.body(7));
    }

    @ParameterizedTest
    @ValueSource(ints = {LspObject.GOING_UP, LspObject.UP})
    void abortedMakeBeforeBreakBacksOff(int stateReached) {
        var router = lab.sync(Lab.lsp(1, Wire.PLAIN));
        lab.setLink(1, 2, false);
        for (int pause : List.of(2, 4, 8)) {
            var update = router.expect(Wire.PCUPD);
            var instance = next(update, Wire.PLAIN, pause);
            router.say(Told.report(instance, stateReached, update.srpId(), 0))
                .say(Told.report(instance, LspObject.DOWN, 0, REMOVE));
            lab.pass(Duration.ofSeconds(pause).minusMillis(1));
            router.expectSilence();
            lab.pass(Duration.ofMillis(1));
        }
        assertThat(lab.state(1).outage()).map(Outage::cause).hasValue(Outage.Cause.UPDATE_FAILED);
    }

    @Test
    void operatorLearnsOfAPathThatStaysDownAndTheAlarmStays() {
        var router = lab.sync(Lab.lsp(1, Wire.PERMANENT));
        lab.setLink(1, 2, false);
        var answer = lab.command(operator -> operator.recompute(Lab.select(1)));
        var update = router.expect(Wire.PCUPD);
        router.say(Told.report(next(update, Wire.PERMANENT, 1), LspObject.DOWN, update.srpId(), 0));
        assertThat(answer).isNotDone();
        assertThat(lab.state(1).broken()).isTrue();
        lab.pass(PATIENCE);

        assertThat(Lab.failureOf(answer)).hasMessageContaining("stays down");
        assertThat(Told.by(lab)).containsExactly("lsp-1 blocked [link-down]", "lsp-1 moved by operator to [1-3, 3-4]",
            "lsp-1 broken router-down []");
    }

    @Test
    void downFirstAndThenGoingUpForEverIsDone() {
        var router = lab.sync(Lab.lsp(1, Wire.PERMANENT));
        lab.setLink(1, 2, false);
        final var answer = lab.command(operator -> operator.recompute(Lab.select(1)));
        var update = router.expect(Wire.PCUPD);
        var moved = next(update, Wire.PERMANENT, 1);
        router.say(Told.report(moved, LspObject.DOWN, update.srpId(), 0))
            .say(Told.report(moved, LspObject.GOING_UP, update.srpId(), 0));
        lab.pass(Duration.ofHours(1));

        router.expectSilence();
        assertThat(answer.getNow(null).newPath().links()).containsExactly("1-3", "3-4");
        assertThat(Told.by(lab)).containsExactly("lsp-1 blocked [link-down]", "lsp-1 moved by operator to [1-3, 3-4]",
            "lsp-1 cleared");
    }

    @Test
    void failedSignallingOfAnLspWithoutFlagsIsTriedAgain() {
        var router = lab.sync(Lab.lsp(1, null).ero(""));
        var update = router.expect(Wire.PCUPD);
        var lsp = next(update, null, 1);
        router.say(Told.report(lsp, LspObject.GOING_UP, update.srpId(), 0)
            + Told.report(lsp.lspTlvs(Wire.tlv(20, Wire.u32(8))), LspObject.DOWN));
        assertThat(lab.state(1).lastUpdateFailure().orElseThrow()).contains("LSP-ERROR-CODE 8");
        lab.pass(PATIENCE);

        assertThat(router.expect(Wire.PCUPD).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void answerByTheOldInstanceKeepsTheNewLinksBooked() {
        var old = Lab.lsp(1, Wire.PLAIN).bandwidth(10_000);
        var router = lab.sync(old);
        lab.setLink(1, 2, false);
        router.say(old.report(router.expect(Wire.PCUPD).srpId()));
        lab.pass(PATIENCE);

        assertThat(lab.state(1).lastUpdateFailure().orElseThrow()).contains("another path");
        assertThat(lab.pathFor(1)).containsExactly("1-5", "5-4");
    }

    @Test
    void slowAnswerDoesNotUndoATearDown() {
        var lsp = Lab.lsp(1, Wire.PERMANENT);
        var router = lab.sync(lsp);
        lab.command(operator -> operator.tearDown(Lab.select(1)));
        long srpId = router.expect(Wire.PCUPD).srpId();
        lab.pass(Duration.ofSeconds(31));
        router.say(lsp.report()).say(Told.report(lsp, LspObject.GOING_DOWN, srpId, 0))
            .say(Told.report(lsp, LspObject.DOWN, srpId, 0)).say(lsp.ero("").report());
        lab.pass(Duration.ofHours(1));

        router.expectSilence();
        assertThat(lab.state(1).tornDown()).isTrue();
        assertThat(Told.by(lab)).isEmpty();
    }

    @Test
    void removalIsNoAnswerToATearDownThatWasNotSent() {
        var lsp = Lab.lsp(1, Wire.PERMANENT);
        final var router = lab.sync(lsp);
        lab.storeKeepsUp = false;
        lab.command(operator -> operator.tearDown(Lab.select(1)));
        lab.storeKeepsUp = true;

        router.say(lsp.removal(0)).expectSilence();
        assertThat(lab.sink.lsps).isEmpty();
    }

    @Test
    void linksOfAnUpdateUnderWayAndOfThePathBeforeItAreBothKeptOverACrash() {
        lab.sync(Lab.lsp(1, Wire.PERMANENT).bandwidth(10_000));
        lab.change(net -> net.link(1, 2).te = 500);
        lab.command(operator -> operator.recompute(Lab.select(1)));
        lab.restart();

        assertThat(lab.engine.bookings()).containsOnlyKeys("1-2", "2-4", "1-3", "3-4");
    }

    @Test
    void answerOfAnotherSetupTypeEndsTheSession() {
        var lsp = Lab.lsp(1, null).ero("");
        var router = lab.sync(lsp);
        router.say(lsp.setupType(0).report(router.expect(Wire.PCUPD).srpId()));

        assertThat(router.expect(Wire.PCERR).error()).isEqualTo("21/2");
        assertThat(router.closed).isTrue();
    }
}
