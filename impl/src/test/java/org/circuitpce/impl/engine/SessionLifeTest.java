/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.message;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.common.net.InetAddresses;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

class SessionLifeTest {
    private final Lab lab = Lab.diamond();

    @Test
    void nothingIsSentBeforeTheEndOfTheSync() {
        var lsp = Lab.lsp(1, null).ero("");
        var router = lab.connect().say(lsp.syncReport());
        router.expectSilence();
        assertThat(peer().session().orElseThrow().sync()).hasValue(PeerState.Sync.ONGOING);
        assertThat(router.say(Wire.END_OF_SYNC).acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void lostSessionKeepsItsLspsAndBandwidthUntilTheStateTimeout() {
        lab.sync(Lab.lsp(1, null).bandwidth(10_000)).disconnect();
        lab.pass(EngineSettings.DEFAULT.stateTimeout().minusSeconds(1));
        assertThat(lab.state(1).stale()).isTrue();
        assertThat(lab.pathFor(1)).containsExactly("1-3", "3-4");
        lab.pass(Duration.ofSeconds(1));
        assertThat(lab.sink.lsps).isEmpty();
        assertThat(lab.sink.peers).isEmpty();
        assertThat(lab.pathFor(1)).containsExactly("1-2", "2-4");
    }

    @Test
    void brokenPathIsAnnouncedWhileItsRouterIsAway() {
        lab.sync(Lab.lsp(1, Wire.PERMANENT)).disconnect();
        lab.setLink(2, 4, false);
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]");
        lab.sync(Lab.lsp(1, Wire.PERMANENT));
        assertThat(lab.alarms()).isEmpty();
    }

    @Test
    void newSyncRemovesWhatItDoesNotReportAndOutlivesTheOldTimeout() {
        lab.sync(Lab.lsp(1, null), Lab.lsp(2, null)).disconnect();
        var router = lab.connect().say(Lab.lsp(2, null).syncReport());
        assertThat(lab.sink.lsps).hasSize(2);
        router.say(Wire.END_OF_SYNC);
        lab.pass(Duration.ofHours(1));
        assertThat(lab.sink.lsps.keySet()).map(LspInstanceId::plspId).containsExactly(2);
    }

    @Test
    void lateCloseOfAnOldSessionDoesNotTouchTheNew() {
        var old = lab.sync(Lab.lsp(1, null));
        old.disconnect();
        lab.sync(Lab.lsp(1, null));
        old.say(Lab.lsp(1, null).removal(0)).disconnect();
        assertThat(lab.state(1).stale()).isFalse();
        assertThat(peer().session()).isPresent();
    }

    @Test
    void rejectedUpdateReleasesItsBookingAndIsRetriedWithGrowingPauses() {
        var router = lab.sync(Lab.lsp(1, Wire.PLAIN).bandwidth(10_000));
        lab.setLink(2, 4, false);
        for (int pause : List.of(2, 4, 8)) {
            assertThat(lab.pathFor(1)).containsExactly("1-5", "5-4");
            router.say(Wire.error(Wire.srp(router.expect(Wire.PCUPD).srpId()), 19, 35));
            assertThat(lab.pathFor(1)).containsExactly("1-3", "3-4");
            assertThat(lab.state(1).lastUpdateFailure().orElseThrow()).contains("19/35 path-modification-blocked");
            assertThat(lab.reasons(1)).containsExactly("link-down");
            lab.pass(Duration.ofSeconds(pause).minusMillis(1));
            router.expectSilence();
            lab.pass(Duration.ofMillis(1));
        }
    }

    @Test
    void unansweredUpdateTimesOutAndAnErrorWithoutSrpDoesNotEndIt() {
        var lsp = Lab.lsp(1, Wire.PLAIN).bandwidth(10_000);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        final long first = router.expect(Wire.PCUPD).srpId();
        router.say(Wire.error("", 4, 2));
        lab.pass(Duration.ofSeconds(29));
        assertThat(lab.pathFor(1)).containsExactly("1-5", "5-4");
        lab.pass(Duration.ofSeconds(1));
        assertThat(lab.state(1).lastUpdateFailure().orElseThrow()).contains("did not answer");
        assertThat(lab.pathFor(1)).as("while the router may yet answer").containsExactly("1-5", "5-4");
        router.say(Wire.error(Wire.srp(first), 24, 2));
        assertThat(lab.pathFor(1)).containsExactly("1-3", "3-4");
        lab.pass(Duration.ofSeconds(2));
        assertThat(router.acceptUpdate(lsp).srpId()).isGreaterThan(first);
        assertThat(lab.state(1).lastUpdateFailure()).isEmpty();
    }

    @Test
    void oneUpdateAtATimeThenTheNewestPath() {
        var lsp = Lab.lsp(1, null);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        lab.setLink(3, 4, false);
        assertThat(router.inbox).hasSize(1);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void revokedDelegationEndsTheUpdate() {
        var lsp = Lab.lsp(1, Wire.PLAIN).bandwidth(10_000);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        router.expect(Wire.PCUPD);
        router.say(lsp.delegated(false).report());
        assertThat(lab.pathFor(1)).containsExactly("1-3", "3-4");
        lab.pass(Duration.ofHours(1));
        router.expectSilence();
    }

    @Test
    void overloadedRouterGetsItsRepairsAfterwards() {
        var lsp = Lab.lsp(1, null);
        var router = lab.sync(lsp).say(message(Wire.PCNTF, object(12, "00000201" + tlv(2, u32(10)))));
        lab.setLink(2, 4, false);
        router.expectSilence();
        lab.pass(Duration.ofSeconds(10));
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
        assertThat(lab.sink.events).filteredOn(PceEvent.PeerOverload.class::isInstance).hasSize(2);
    }

    @Test
    void countersAddUpOverSessionsAndCanBeReset() {
        lab.sync(Lab.lsp(1, null).ero("")).disconnect();
        lab.sync().ask(Wire.request(1, 0, 1, Lab.HEAD, Lab.TAIL));
        lab.pass(Duration.ofSeconds(1));
        assertThat(peer().counters()).isEqualTo(Map.of(Counter.SESSIONS_ESTABLISHED, 2L, Counter.REPORT_MESSAGES, 3L,
            Counter.REPORTS, 3L, Counter.UPDATES_SENT, 1L, Counter.REQUESTS, 1L, Counter.REQUESTS_GIVEN_PATH, 1L));
        assertThat(peer().session().orElseThrow().counters()).containsEntry(Counter.REPORTS, 1L);
        lab.engine.resetCounters();
        assertThat(peer().counters()).isEmpty();
    }

    private PeerState peer() {
        return lab.sink.peers.get(InetAddresses.forString(Lab.HEAD));
    }
}
