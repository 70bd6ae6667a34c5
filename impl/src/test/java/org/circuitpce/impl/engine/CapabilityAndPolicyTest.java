/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.common.net.InetAddresses;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.pcep.session.Offer;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.util.Glob;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapabilityAndPolicyTest {
    private static final String LEGACY = Wire.open(Wire.UPDATE_CAPABILITY, 10);

    private final Lab lab = Lab.diamond();

    @ParameterizedTest
    @ValueSource(ints = {18, 19})
    void flagWhoseCapabilityIsSwitchedOffGetsError2AndNoUpdates(int bit) {
        lab.offer = new Offer(true, Set.of(new StatefulFlag(bit)), Set.of());
        expectRefusedButRecorded(lab.sync(Lab.lsp(1, Wire.PLAIN)));
    }

    @Test
    void strictFlagFromARouterThatDidNotOfferItGetsError2() {
        expectRefusedButRecorded(lab.connect(Lab.HEAD, LEGACY).sync(Lab.lsp(1, null)));
    }

    private void expectRefusedButRecorded(FakeRouter router) {
        assertThat(router.expect(Wire.PCERR).error()).isEqualTo("2/0");
        lab.setLink(2, 4, false);
        router.expectSilence();
        assertThat(lab.reasons(1)).containsExactly("link-down", "capability-not-negotiated");
        assertThat(Lab.failureOf(lab.command(operator -> operator.tearDown(Lab.select(1)))).failure())
            .isEqualTo(PceException.Failure.CAPABILITY_NOT_NEGOTIATED);
    }

    @Test
    void tlvFromARouterThatDidNotOfferItIsHonoured() {
        var router = lab.connect(Lab.HEAD, LEGACY).sync(Lab.lsp(1, Wire.PERMANENT).strict(false));
        lab.setLink(2, 4, false);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]");
    }

    @Test
    void srIsNotSentToARouterThatDidNotOfferIt() {
        lab.connect(Lab.HEAD, Wire.open(0, 0, tlv(16, u32(1))))
            .sync(Lab.lsp(1, null).strict(false).ero("")).expectSilence();
        assertThat(lab.reasons(1)).containsExactly("capability-not-negotiated");
    }

    @Test
    void delegationWithoutTheUpdateCapabilityIsRefused() {
        var router = lab.connect(Lab.HEAD, Wire.open(0, 10)).sync(Lab.lsp(1, null).strict(false).ero(""));
        assertThat(router.expect(Wire.PCERR).error()).isEqualTo("19/1");
        router.expectSilence();
    }

    @Test
    void policyAppliesTheRulesWithNothingNewOnTheWire() {
        lab.policies(policy("other", "127.0.9.9", "*", false, true), policy("gold", Lab.HEAD, "gold-*", true, false),
            policy("late", Lab.HEAD, "g*", false, true));
        var lsp = Lab.lsp(1, null).strict(false).named("gold-7").ero("");
        var router = lab.connect(Lab.HEAD, LEGACY).sync(lsp);
        var update = router.acceptUpdate(lsp);
        assertThat(update.labels()).isEqualTo(Net.via(2));
        assertThat(update.tlvIn(32, 4, 64)).isEmpty();
        assertThat(update.tlvIn(9, 16, 72)).isEmpty();
        assertThat(lab.state(1).policy()).hasValue("gold");
        lab.setLink(2, 4, false);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("gold-7 blocked [link-down]");
        lab.policies();
        assertThat(router.acceptUpdate(lsp).labels()).containsExactly(16004);
    }

    @Test
    void stricterOfEachFlagWins() {
        lab.sync(Lab.lsp(1, Wire.PERMANENT).strict(false));
        lab.policies(policy("all", Lab.HEAD, "*", false, true));
        assertThat(lab.state(1).strict()).isTrue();
        assertThat(lab.state(1).recomputation()).hasValue(new PathRecomputation(true, true));
        assertThat(Lab.failureOf(lab.command(operator -> operator.recompute(Lab.select(1)))))
            .hasMessageContaining("set by lsp-policy all");
    }

    static LspPolicy policy(String name, String pcc, String pattern, boolean permanent, boolean force) {
        return new LspPolicy(name, Optional.of(InetAddresses.forString(pcc)), Optional.of(new Glob(pattern)),
            Optional.empty(), new Flags(true, Optional.of(new PathRecomputation(permanent, force))));
    }
}
