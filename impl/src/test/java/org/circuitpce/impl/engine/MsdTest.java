/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkIgp;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;

/** How many SIDs a head end is given (RFC 8491, section 4; RFC 8664, section 5.1). */
class MsdTest {
    private static final String FRR = Wire.open(0, 0, tlv(16, u32(5)) + tlv(34, "00000001 01000000"
        + tlv(26, u32(16))));

    private final Lab lab = Lab.diamond();

    private void limit(int from, int to, int msd) {
        lab.change(net -> net.link(from, to).sr = LinkSr.NONE.with(LinkIgp.NONE.withMsds(Map.of(SetupType.SR_MPLS,
            msd))));
    }

    /** Nodes 1 and 4, joined by a cheap way of ten links and a dearer one of nine. */
    private static Lab tenAndNine() {
        var net = new Net().join(1, 11, 1).join(19, 4, 1).join(1, 21, 5).join(28, 4, 5);
        IntStream.range(11, 19).forEach(node -> net.join(node, node + 1, 1));
        IntStream.range(21, 28).forEach(node -> net.join(node, node + 1, 5));
        var made = new Lab(net);
        made.load();
        return made;
    }

    @Test
    void onlyTheLinkThatAPathLeavesByCounts() {
        limit(1, 5, 1);
        limit(2, 4, 1);
        assertThat(lab.pathFor(0)).containsExactly("1-2", "2-4");
        limit(1, 2, 1);
        assertThat(lab.pathFor(0)).containsExactly("1-3", "3-4");
    }

    @Test
    void linkGoesBeforeItsNodeAndTheOpenUpwardsToo() {
        lab.change(net -> net.node(1).msd = 1);
        limit(1, 5, 2);
        var lsp = Lab.lsp(1, Wire.PERMANENT).on(List.of());
        var router = lab.connect(Lab.HEAD, Wire.open(Wire.CIRCUIT_STYLE, 1)).sync(lsp);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
        assertThat(lab.reasons(1)).isEmpty();

        limit(1, 3, 9);
        limit(1, 5, 1);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [sid-depth]");
    }

    @Test
    void circuitMindsTheFirstLinkOfEachDirectionAndNamesIt() {
        var bench = new CircuitBench();
        Consumer<String> shallow = id -> bench.lab.change(net -> net.links().stream().filter(link -> link.id.equals(id))
            .forEach(link -> link.sr = link.sr.with(LinkIgp.NONE.withMsds(Map.of(SetupType.SR_MPLS, 1)))));
        Stream.of("1-2", "4-3", "1-6").forEach(shallow);
        bench.build("c", order -> order.bandwidth = 0);
        bench.expectOn("c.working", 5);

        bench.put("d", order -> order.excludedNodes = List.of("2", "5", "6"));
        bench.expect("d", CircuitState.Status.FAILED, "msd: it needs 2 SIDs, and router 4 takes 1 over link 4-3");
    }

    @Test
    void frrIsSentNineHopsInAReplyAnUpdateAndACreation() {
        var far = tenAndNine();
        far.change(net -> net.node(1).msd = 12);
        far.policies(new LspPolicy("strict", Optional.empty(), Optional.empty(), Optional.empty(), new Flags(true,
            Optional.empty())));
        var end = new CircuitEnd(far, 1).connect(FRR, true);
        assertThat(end.session.ask(Wire.request(1, 0, 1, Lab.HEAD, Lab.TAIL)).labels()).hasSize(9);

        var lsp = new WireLsp(77, Lab.HEAD, Lab.TAIL);
        assertThat(end.session.say(lsp.report()).acceptUpdate(lsp).labels()).hasSize(9);

        var order = new Order();
        order.bidirectional = false;
        far.pass(Duration.ofSeconds(10));
        far.order(order.spec());
        assertThat(end.session.expect(Wire.PCINITIATE).labels()).hasSize(9);
    }

    @Test
    void routerThatOnlyLooksLikeFrrKeepsTheLongerPathThatItReports() {
        var far = tenAndNine();
        far.connect(Lab.HEAD, FRR).sync(new WireLsp(1, Lab.HEAD, Lab.TAIL).recomputation(Wire.PLAIN)
            .on(Net.sids(1, 11, 12, 13, 14, 15, 16, 17, 18, 19, 4))).expectSilence();
        assertThat(far.reasons(1)).isEmpty();
    }
}
