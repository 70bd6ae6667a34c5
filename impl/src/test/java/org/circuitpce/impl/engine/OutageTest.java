/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a router says and does is listed and announced, whatever the topology says. */
class OutageTest {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Lab lab = Lab.diamond();

    private static Seen staysDown(Lab lab, FakeRouter router, WireLsp lsp) {
        var update = router.expect(Wire.PCUPD);
        router.say(Told.report(lsp.ero(update.body(7)), LspObject.DOWN, update.srpId(), 0));
        lab.pass(PATIENCE);
        return update;
    }

    @Test
    void pinnedLspThatIsCalledDownGetsItsPathOnceMoreAndIsThenBlocked() {
        var lsp = Lab.lsp(1, Wire.PERMANENT);
        final var router = lab.sync(lsp).say(Told.report(lsp, LspObject.DOWN));
        lab.pass(PATIENCE.minusMillis(1));
        assertThat(Told.by(lab)).isEmpty();
        lab.pass(Duration.ofMillis(1));
        assertThat(staysDown(lab, router, lsp).labels()).isEqualTo(Net.via(2));
        lab.pass(Duration.ofHours(1));
        router.expectSilence();
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken router-down []", "lsp-1 blocked []");

        lab.command(operator -> operator.recompute(Lab.select(1)));
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
        assertThat(Told.by(lab)).containsExactlyInAnyOrder("lsp-1 cleared", "lsp-1 recovered working",
            "lsp-1 moved by operator to [1-3, 3-4]");
    }

    @Test
    void plainLspTriesEachPathTwiceAndDoesNotGoBackToOneThatFailed() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp).say(Told.report(lsp, LspObject.DOWN));
        var tried = new ArrayList<List<Integer>>();
        while (tried.size() < 4) {
            lab.pass(Duration.ofSeconds(1));
            if (!router.inbox.isEmpty()) {
                tried.add(staysDown(lab, router, lsp).labels());
            }
        }
        assertThat(tried).containsExactly(Net.via(2), Net.via(3), Net.via(3), Net.via(5));
    }

    @Test
    void shortFlapAndAdministrativeShutdownAreNoOutage() {
        var lsp = Lab.lsp(1, Wire.FORCE);
        var router = lab.sync(lsp).say(Told.report(lsp, LspObject.DOWN));
        lab.pass(Duration.ofSeconds(2));
        router.say(lsp.report());
        lab.pass(PATIENCE);
        router.say(Told.report(lsp, LspObject.DOWN).replace("00001009", "00001001"));
        lab.pass(Duration.ofHours(1));

        router.expectSilence();
        assertThat(Told.by(lab)).isEmpty();
    }

    @Test
    void lspThatSwingsBetweenDownAndGoingUpIsDown() {
        var lsp = Lab.lsp(1, Wire.FORCE).delegated(false);
        var router = lab.sync(lsp);
        for (int second = 0; second < 10; second++) {
            router.say(Told.report(lsp, second % 2 == 0 ? LspObject.DOWN : LspObject.GOING_UP));
            lab.pass(Duration.ofSeconds(1));
        }
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken router-down []");
    }

    @Test
    void standbyIsNoOutageUnlessItsRouterHasCalledItUpBesideTheBestOrThatIsDownToo() {
        var best = Lab.lsp(1, Wire.FORCE).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1));
        var standby = Lab.lsp(2, Wire.FORCE).on(Net.via(3)).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 2));
        var router = lab.connect(Lab.HEAD, Wire.fullOpen(10, 6)).sync(best).say(Told.report(standby, LspObject.DOWN));
        lab.pass(Duration.ofMinutes(1));
        assertThat(Told.by(lab)).isEmpty();

        router.say(Told.report(best, LspObject.DOWN));
        lab.pass(PATIENCE);
        assertThat(Told.by(lab))
            .containsExactlyInAnyOrder("lsp-1 broken router-down []", "lsp-2 broken router-down []");
        router.say(best.report()).say(standby.report());
        lab.pass(Duration.ofMinutes(1));
        Told.by(lab);
        router.say(Told.report(standby, LspObject.DOWN));
        lab.pass(PATIENCE);
        assertThat(Told.by(lab)).containsExactly("lsp-2 broken router-down []");
    }

    @ParameterizedTest
    @ValueSource(ints = {LspObject.GOING_UP, LspObject.DOWN})
    void pathThatWasUpBesideTheBestIsNoStandbyWhenItFailsAsThatReturns(int between) {
        var best = Lab.lsp(1, Wire.FORCE).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1));
        var second = Lab.lsp(2, Wire.FORCE).on(Net.via(3)).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 2));
        var router = lab.connect(Lab.HEAD, Wire.fullOpen(10, 6)).sync(best, second);
        lab.pass(Duration.ofMinutes(1));

        router.say(Told.report(best, between) + best.report() + Told.report(second, LspObject.DOWN));
        lab.pass(PATIENCE);
        assertThat(Told.by(lab)).containsExactly("lsp-2 broken router-down []");
    }

    @Test
    void alarmOutlastsItsRouterAndEndsWithItsFault() {
        var lsp = Lab.lsp(1, Wire.PERMANENT);
        lab.sync(lsp).disconnect();
        lab.setLink(2, 4, false);
        lab.pass(Duration.ofHours(1));
        assertThat(lab.sink.lsps).isEmpty();
        assertThat(lab.sink.unreported.values()).singleElement().matches(LspState::blocked)
            .matches(state -> state.key().plspId() >= 1 << 20);
        lab.sync(lsp.plspId(7));
        assertThat(lab.sink.unreported).isEmpty();
        assertThat(Told.by(lab)).containsExactly("lsp-1 blocked [link-down]", "lsp-1 broken router-away [link-down]");

        lab.setLink(2, 4, true);
        assertThat(Told.by(lab)).containsExactly("lsp-1 cleared", "lsp-1 recovered working");
    }

    @Test
    void faultThatCannotBeCheckedWithoutAReportStillStands() {
        var router = lab.sync(Lab.lsp(1, Wire.FORCE));
        lab.change(net -> net.link(2, 4).sid = 30000);
        router.disconnect();
        lab.pass(Duration.ofHours(1));

        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [sid-changed]");
    }

    @Test
    void heldLspThatASyncLacksIsMissingUntilItIsForgotten() {
        lab.sync(Lab.lsp(1, Wire.PLAIN));
        lab.restart();
        lab.sync();
        lab.pass(PATIENCE);
        lab.command(operator -> operator.forgetHeldPath(
            new LspSelector.ByName(InetAddresses.forString(Lab.HEAD), "lsp-1")));

        assertThat(Told.by(lab)).containsExactly("lsp-1 broken missing []", "lsp-1 recovered deleted");
        assertThat(lab.sink.unreported).isEmpty();
    }

    @Test
    void violationThatIsNotRepairedIsAnnouncedAndOneThatIsIsNot() {
        var plain = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(plain, Lab.lsp(2, null).delegated(false));
        lab.setLink(2, 4, false);
        router.acceptUpdate(plain);
        lab.change(net -> net.node(4).up = false);

        assertThat(Told.by(lab)).containsExactlyInAnyOrder("lsp-2 broken [link-down]",
            "lsp-1 moved by pce to [1-3, 3-4]", "lsp-1 broken [node-down, no-path]",
            "lsp-2 broken [link-down, node-down]");
    }

    @Test
    void brokenLspWithoutFlagsStaysListedWhileItsRouterIsAway() {
        lab.sync(Lab.lsp(1, null)).disconnect();
        lab.setLink(2, 4, false);
        lab.pass(Duration.ofHours(1));
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken [link-down]", "lsp-1 broken router-away [link-down]");

        lab.sync();
        assertThat(Told.by(lab)).containsExactly("lsp-1 recovered deleted");
    }
}
