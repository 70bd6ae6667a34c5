/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.LongFunction;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;

/** An alarm is raised for a fault, once, and lasts as long as the fault. */
class AlarmTest {
    private final Lab lab = Lab.diamond();

    private static void refuse(FakeRouter router) {
        router.say(Wire.error(Wire.srp(router.expect(Wire.PCUPD).srpId()), 24, 1));
    }

    private static String shutDown(String report) {
        return report.replace("00001009", "00001001");
    }

    private void answerFor(int seconds, FakeRouter router, LongFunction<String> answer) {
        for (int second = 0; second < seconds; second++) {
            lab.pass(Duration.ofSeconds(1));
            if (!router.inbox.isEmpty()) {
                router.say(answer.apply(router.expect(Wire.PCUPD).srpId()));
            }
        }
    }

    @Test
    void tryingTheOnlyPathAgainRaisesNothingNew() {
        lab.setLink(1, 3, false);
        lab.setLink(1, 5, false);
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp).say(Told.report(lsp, LspObject.DOWN));
        answerFor(120, router, srpId -> Told.report(lsp, LspObject.DOWN, srpId, 0));

        assertThat(Told.by(lab)).containsExactly("lsp-1 broken router-down []", "lsp-1 broken router-down [no-path]");
    }

    @Test
    void newSyncOfAnLspWithNowhereToGoRaisesNothingNew() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        lab.change(net -> net.node(4).up = false);
        lab.pass(Duration.ofMinutes(1));
        router.disconnect();
        lab.connect().say(lsp.syncReport()).say(Wire.END_OF_SYNC);

        assertThat(Told.by(lab)).containsExactly("lsp-1 broken [node-down, no-path]");
    }

    @Test
    void firstPathThatIsRefusedIsNoRecovery() {
        lab.change(net -> net.node(4).up = false);
        var lsp = Lab.lsp(1, Wire.FORCE).ero("");
        var router = lab.sync(lsp);
        lab.change(net -> net.node(4).up = true);
        refuse(router);
        lab.pass(Duration.ofSeconds(2));
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken [no-path]", "lsp-1 broken router-down []");
        assertThat(lab.state(1).broken()).isTrue();

        router.acceptUpdate(lsp);
        assertThat(Told.by(lab)).containsExactly("lsp-1 recovered working");
    }

    @Test
    void lspThatIsNotDelegatedDoesNotRecoverByLosingItsPath() {
        var lsp = Lab.lsp(1, null).delegated(false);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        router.say(lsp.ero("").report());
        lab.pass(Duration.ofMinutes(1));
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken [link-down]", "lsp-1 broken router-down []");
        assertThat(lab.state(1).broken()).isTrue();

        router.say(lsp.on(Net.via(3)).report());
        assertThat(Told.by(lab)).containsExactly("lsp-1 recovered working");
    }

    @Test
    void failuresOfLongAgoDoNotCountAgainstANewRepair() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        refuse(router);
        lab.pass(Duration.ofSeconds(2));
        refuse(router);
        lab.setLink(2, 4, true);
        lab.pass(Duration.ofHours(1));
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken update-failed [link-down]", "lsp-1 recovered working");
        lab.setLink(2, 4, false);
        router.acceptUpdate(lsp);

        assertThat(Told.by(lab)).containsExactly("lsp-1 moved by pce to [1-3, 3-4]");
    }

    @Test
    void shutdownWithAnEmptyEroIsNoOutageAndCostsNeitherTimeNorThePath() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp).say(shutDown(lsp.ero("").report()));
        answerFor(400, router, srpId -> shutDown(lsp.report(srpId)));
        router.say(lsp.report());

        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
        assertThat(Told.by(lab)).isEmpty();
    }

    @Test
    void clashOutlastsThePartnersRouterAndEndsWithThePartner() {
        var open = Wire.fullOpen(10, 2);
        var group = Wire.association(2, 9, Lab.HEAD, Wire.tlv(46, Wire.u32(0x11)));
        lab.connect(Lab.HEAD, open).sync(Lab.lsp(1, Wire.FORCE).in(group));
        lab.connect(Net.address(2), open).sync(new WireLsp(2, Net.address(2), Lab.TAIL).recomputation(Wire.FORCE)
            .on(Net.sids(2, 4)).in(group)).disconnect();
        lab.pass(Duration.ofHours(1));
        assertThat(lab.alarms())
            .containsExactlyInAnyOrder("lsp-1 blocked [not-disjoint]", "lsp-2 blocked [not-disjoint]");

        lab.connect(Net.address(2), open).sync();
        assertThat(lab.alarms()).contains("lsp-1 cleared");
    }
}
