/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.time.Duration;
import java.util.List;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorTest {
    private final Lab lab = Lab.diamond();

    @Test
    void recomputeMovesAPermanentLspAndAnswersWhenTheRouterHas() {
        var lsp = Lab.lsp(1, Wire.PERMANENT);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        var answer = lab.command(operator -> operator.recompute(Lab.select(1)));
        assertThat(answer).isNotDone();
        router.acceptUpdate(lsp);
        assertThat(answer.getNow(null).oldPath().links()).containsExactly("1-2", "2-4");
        assertThat(answer.getNow(null).newPath().links()).containsExactly("1-3", "3-4");
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]", "lsp-1 cleared");
    }

    @Test
    void recomputeLeavesAPathThatIsAsGoodAsAny() {
        lab.change(net -> net.join(1, 3, 10).join(3, 4, 10));
        var router = lab.sync(Lab.lsp(1, Wire.PERMANENT).on(Net.via(3)));
        assertThat(lab.command(operator -> operator.recompute(Lab.select(1))).getNow(null).changed()).isFalse();
        router.expectSilence();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void forceRefusesRecomputeByName(int flags) {
        var router = lab.sync(Lab.lsp(1, flags).on(Net.via(5)));
        var failure = Lab.failureOf(lab.command(operator -> operator.recompute(Lab.select(1))));
        assertThat(failure.failure().appTag()).isEqualTo("path-modification-blocked");
        assertThat(failure).hasMessageContaining("force flag");
        router.expectSilence();
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(ints = {0, 1, 2})
    void tornDownLspStaysDownThroughEverythingAndIsRestoredToItsLinks(Integer flags) {
        lab.configure(List.of(), Duration.ofMinutes(1), 100);
        var lsp = Lab.lsp(1, flags).on(Net.via(5)).bandwidth(10_000);
        var router = lab.sync(lsp);
        var down = lab.command(operator -> operator.tearDown(Lab.select(1)));
        assertThat(router.acceptUpdate(lsp).body(7)).isEmpty();
        assertThat(down.getNow(null).newPath().hops()).isEmpty();
        lab.restart();
        router = lab.sync(lsp);
        lab.change(net -> net.link(5, 4).sid = 30000);
        lab.pass(Duration.ofHours(1));
        assertThat(lab.command(operator -> operator.recompute(Lab.select(1)))).isCompletedExceptionally();
        router.expectSilence();
        assertThat(lab.state(1).tornDown()).isTrue();
        var up = lab.command(operator -> operator.restore(Lab.select(1), false));
        assertThat(router.acceptUpdate(lsp).labels()).containsExactly(24105, 30000);
        assertThat(up.getNow(null).changed()).isTrue();
        assertThat(lab.state(1).tornDown()).isFalse();
    }

    @Test
    void restoreOntoBrokenLinksFailsUnlessAskedToRecomputeWhichForceRefuses() {
        var permanent = Lab.lsp(1, Wire.PERMANENT);
        var forced = Lab.lsp(2, Wire.FORCE);
        var router = lab.sync(permanent, forced);
        for (WireLsp lsp : List.of(permanent, forced)) {
            lab.command(operator -> operator.tearDown(Lab.select(lsp.plspId())));
            router.acceptUpdate(lsp);
        }
        lab.setLink(2, 4, false);
        expect(PceException.Failure.HELD_PATH_INVALID, operator -> operator.restore(Lab.select(1), false));
        expect(PceException.Failure.PATH_MODIFICATION_BLOCKED, operator -> operator.restore(Lab.select(2), true));
        lab.command(operator -> operator.restore(Lab.select(1), true));
        assertThat(router.acceptUpdate(permanent).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void rejectedTearDownLeavesTheLspAsItWasAndNamesTheError() {
        var router = lab.sync(Lab.lsp(1, Wire.FORCE));
        var answer = lab.command(operator -> operator.tearDown(Lab.select(1)));
        router.say(Wire.error(Wire.srp(router.expect(Wire.PCUPD).srpId()), 24, 2));
        assertThat(Lab.failureOf(answer)).hasMessageContaining("24/2 internal-error");
        assertThat(lab.state(1).tornDown()).isFalse();
        assertThat(lab.store.durable.values()).noneMatch(HeldRecord::tornDown);
    }

    @Test
    void routerThatWeHoldBackGetsTenTimesTheTimeToAnswer() {
        lab.sync(Lab.lsp(1, Wire.FORCE)).heldBack = true;
        var answer = lab.command(operator -> operator.tearDown(Lab.select(1)));
        lab.pass(Duration.ofSeconds(299));
        assertThat(answer).isNotDone();
        lab.pass(Duration.ofSeconds(1));
        assertThat(Lab.failureOf(answer).failure()).isEqualTo(PceException.Failure.TIMEOUT);
    }

    @Test
    void unansweredTearDownTimesOutAndStillStands() {
        var lsp = Lab.lsp(1, Wire.FORCE);
        var router = lab.sync(lsp);
        var answer = lab.command(operator -> operator.tearDown(Lab.select(1)));
        lab.pass(Duration.ofMinutes(1));
        assertThat(Lab.failureOf(answer).failure()).isEqualTo(PceException.Failure.TIMEOUT);
        router.acceptUpdate(lsp);
        router.expectSilence();
    }

    @Test
    void rsvpRouterMayAnswerATearDownByRemovingTheInstance() {
        var lsp = Lab.lsp(1, Wire.FORCE).setupType(0).ero(Wire.hop("10.1.5.2", false) + Wire.hop("10.4.5.1", false));
        var router = lab.sync(lsp);
        var answer = lab.command(operator -> operator.tearDown(Lab.select(1)));
        router.say(lsp.removal(router.expect(Wire.PCUPD).srpId()));
        assertThat(answer).isCompleted();
        lab.command(operator -> operator.restore(Lab.select(1), false));
        router.acceptUpdate(lsp.lspId(2));
        assertThat(lab.state(1).path().links()).containsExactly("1-5", "5-4");
    }

    @Test
    void returnedDelegationKeepsThePathAndEndsUpdates() {
        var lsp = Lab.lsp(1, null);
        var router = lab.sync(lsp);
        var answer = lab.command(operator -> operator.returnDelegation(Lab.select(1)));
        var update = router.acceptUpdate(lsp.delegated(false));
        assertThat(update.lspFlags() & 1).isZero();
        assertThat(update.labels()).isEqualTo(Net.via(2));
        assertThat(answer).isCompleted();
        lab.setLink(2, 4, false);
        router.expectSilence();
    }

    @Test
    void eachObstacleHasItsName() {
        final var router = lab.sync(Lab.lsp(1, Wire.PERMANENT), Lab.lsp(2, null).delegated(false));
        expect(PceException.Failure.UNKNOWN_LSP, operator -> operator.recompute(Lab.select(9)));
        expect(PceException.Failure.NOT_DELEGATED, operator -> operator.tearDown(Lab.select(2)));
        lab.change(net -> net.node(4).up = false);
        expect(PceException.Failure.NO_PATH, operator -> operator.recompute(Lab.select(1)));
        var open = lab.command(operator -> operator.tearDown(Lab.select(1)));
        expect(PceException.Failure.UPDATE_IN_PROGRESS, operator -> operator.restore(Lab.select(1), false));
        router.disconnect();
        assertThat(Lab.failureOf(open).failure()).isEqualTo(PceException.Failure.ROUTER_UNAVAILABLE);
        expect(PceException.Failure.ROUTER_UNAVAILABLE, operator -> operator.tearDown(Lab.select(1)));
    }

    @Test
    void heldPathCanBeForgottenOnlyWhileNoRouterReportsItsLsp() {
        var name = new LspSelector.ByName(InetAddresses.forString(Lab.HEAD), "lsp-1");
        var lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        lab.sync(lsp);
        expect(PceException.Failure.LSP_IN_USE, operator -> operator.forgetHeldPath(name));
        lab.restart();
        assertThat(lab.command(operator -> operator.forgetHeldPath(name))).isCompleted();
        assertThat(lab.sync(lsp.ero("")).acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    private void expect(PceException.Failure failure, Lab.OperatorCommand<PathChange> command) {
        assertThat(Lab.failureOf(lab.command(command)).failure()).isEqualTo(failure);
    }
}
