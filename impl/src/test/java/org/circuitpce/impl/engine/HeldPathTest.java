/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.List;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeldPathTest {
    private final Lab lab = Lab.diamond();

    private static WireLsp onWorstPath(int flags) {
        return Lab.lsp(1, flags).named("gold").on(Net.via(5)).bandwidth(10_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void heldLinksComeBackAfterACrashUnderANewPlspId(int flags) {
        var lsp = onWorstPath(flags);
        lab.sync(lsp);
        lab.restart();
        assertThat(lab.sync(lsp.plspId(9).ero("")).acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void emptyEroRightBehindThePathStillGetsThatPath() {
        var lsp = onWorstPath(Wire.FORCE);
        assertThat(lab.sync().say(lsp.report() + lsp.ero("").report()).acceptUpdate(lsp).labels())
            .isEqualTo(Net.via(5));
    }

    @Test
    void lspsThatSwapTheirPlspIdsKeepTheirOwnPaths() {
        var gold = onWorstPath(Wire.FORCE);
        var silver = Lab.lsp(2, Wire.FORCE).named("silver").on(Net.via(3));
        lab.sync(gold, silver).disconnect();
        var router = lab.sync(silver.plspId(1).ero(""), gold.plspId(2).ero(""));
        assertThat(router.acceptUpdate(gold).labels()).isEqualTo(Net.via(5));
        assertThat(router.acceptUpdate(silver).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void brokenHeldPathGivesNothingUntilItMends() {
        var lsp = onWorstPath(Wire.PERMANENT);
        lab.sync(lsp);
        lab.restart();
        lab.setLink(5, 4, false);
        var router = lab.sync(lsp.ero(""));
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("gold blocked [link-down]");
        lab.setLink(5, 4, true);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
        assertThat(lab.alarms()).containsExactly("gold cleared");
    }

    @Test
    void sidThatChangedWhileThePceWasDownIsRecognised() {
        var lsp = onWorstPath(Wire.PERMANENT);
        lab.sync(lsp);
        lab.restart();
        lab.change(net -> net.link(5, 4).sid = 30000);
        assertThat(lab.sync(lsp).acceptUpdate(lsp).labels()).containsExactly(24105, 30000);
    }

    @Test
    void pathThatWasNeverResolvedStillCountsAsHad() {
        var lsp = onWorstPath(Wire.PERMANENT).on(List.of(99999));
        lab.sync(lsp);
        lab.restart();
        lab.sync(lsp.ero("")).expectSilence();
        assertThat(lab.alarms()).containsExactly("gold blocked [unknown-sid]");
    }

    @Test
    void routersPathReplacesTheRecordAndItsRemovalDeletesIt() {
        var lsp = onWorstPath(Wire.FORCE);
        var router = lab.sync(lsp).say(lsp.on(Net.via(3)).report());
        assertThat(router.say(lsp.ero("").report()).acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
        router.say(lsp.removal(0));
        lab.pass(EngineSettings.DEFAULT.removalGrace());
        assertThat(lab.store.durable).isEmpty();
        assertThat(router.say(lsp.ero("").report()).acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void updateWaitsUntilItsRecordIsDurable() {
        lab.storeKeepsUp = false;
        var lsp = Lab.lsp(1, Wire.FORCE).ero("");
        lab.sync(lsp).expectSilence();
        lab.store.flush();
        lab.restart();
        lab.storeKeepsUp = true;
        lab.change(net -> net.link(1, 2).te = 500);
        assertThat(lab.sync(lsp).acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void repairThatIsPinnedWhileItsRecordIsStoredIsNotSent() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        lab.storeKeepsUp = false;
        lab.setLink(2, 4, false);
        router.say(lsp.recomputation(Wire.PERMANENT).report());
        lab.storeKeepsUp = true;
        lab.settle();
        router.expectSilence();
        assertThat(Iterables.getOnlyElement(lab.store.durable.values()).links()).map(LinkRef::id)
            .containsExactly("1-2", "2-4");
    }

    @Test
    void unansweredFirstPathIsSentAgainUnchanged() {
        var lsp = Lab.lsp(1, Wire.FORCE).ero("");
        var router = lab.sync(lsp);
        router.expect(Wire.PCUPD);
        lab.change(net -> net.link(1, 2).te = 500);
        lab.pass(Duration.ofSeconds(32));
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void afterARestartBandwidthStaysBookedForRoutersThatAreNotBackYet() {
        lab.sync(Lab.lsp(1, Wire.PERMANENT).bandwidth(10_000));
        lab.restart();
        assertThat(lab.pathFor(1)).containsExactly("1-3", "3-4");
        lab.pass(EngineSettings.DEFAULT.stateTimeout());
        assertThat(lab.pathFor(1)).as("while its router may still forward").containsExactly("1-3", "3-4");
        lab.sync();
        lab.pass(Duration.ofSeconds(3));
        assertThat(lab.pathFor(1)).containsExactly("1-2", "2-4");
    }

    @Test
    void recordsOfLspsUnseenExpireAndThoseOfLiveOnesDoNot() {
        lab.sync(onWorstPath(Wire.FORCE), Lab.lsp(2, Wire.FORCE)).disconnect();
        lab.sync(Lab.lsp(2, Wire.FORCE));
        lab.pass(Duration.ofDays(29));
        assertThat(lab.store.durable).hasSize(2);
        lab.pass(Duration.ofDays(2));
        assertThat(lab.store.durable.keySet()).map(HeldKey::name).containsExactly("lsp-2");
    }
}
