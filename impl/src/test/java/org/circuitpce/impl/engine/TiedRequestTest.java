/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.required;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.signal.RequestQueue;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;

/** Requests with an objective function, in an SVEC or in associations. */
class TiedRequestTest {
    private static final String SOURCE = "192.0.2.100";

    private final Lab lab = Lab.diamond();

    private static String request(int id) {
        return Wire.request(id, 0, 1, Lab.HEAD, Lab.TAIL);
    }

    private static String svec(int flags, int... ids) {
        return required(11, u32(flags) + IntStream.of(ids).mapToObj(Wire::u32).collect(Collectors.joining()));
    }

    private static String disjoint(int flags) {
        return Wire.association(2, 1, SOURCE, tlv(46, u32(flags)));
    }

    private static List<Seen> ask(FakeRouter router, String objects) {
        var answers = List.copyOf(router.say(Wire.message(Wire.PCREQ, objects)).inbox);
        router.inbox.clear();
        return answers;
    }

    @Test
    void minimumCostIsServedAndNamedWhenAskedFor() {
        var router = lab.sync();
        for (String objects : List.of(request(1) + required(21, "00010000"),
                request(1) + Wire.object(21, "00020000"), Wire.request(1, 0x80, 1, Lab.HEAD, Lab.TAIL))) {
            var reply = router.ask(objects);
            assertThat(reply.labels()).isEqualTo(Net.via(2));
            assertThat(reply.body(21)).isEqualTo("00010000");
        }
        assertThat(router.ask(request(1)).classes()).containsExactly(2, 7);
    }

    @Test
    void diversePathsAreFoundTogetherWhereTheBestWouldBlockTheOther() {
        var trap = new Lab(new Net().join(1, 2, 1).join(2, 3, 1).join(3, 4, 1).join(1, 3, 5).join(2, 4, 5));
        trap.load();
        assertThat(ask(trap.sync(), svec(1, 1, 2) + request(1) + request(2) + request(3))).map(Seen::labels)
            .containsExactlyInAnyOrder(Net.via(2), Net.via(3), Net.sids(1, 2, 3, 4));
    }

    @Test
    void sharedRiskCountsOnlyWhereTheSetAsks() {
        lab.change(net -> Stream.of(2, 3).forEach(middle -> net.link(1, middle).srlgs = Set.of(9L)));
        var router = lab.sync();
        assertThat(ask(router, svec(4, 1, 2) + request(1) + request(2))).map(Seen::labels)
            .containsExactlyInAnyOrder(Net.via(2), Net.via(5));
        assertThat(ask(router, svec(2, 1, 2) + request(1) + request(2))).map(Seen::labels)
            .containsExactlyInAnyOrder(Net.via(2), Net.via(3));
    }

    @Test
    void setThatCannotBeApartGetsNoPathAtAll() {
        assertThat(ask(lab.sync(), svec(1, 1, 2, 3, 4) + request(1) + request(2) + request(3) + request(4))).hasSize(4)
            .allSatisfy(reply -> assertThat(reply.tlvIn(3, 4, 1)).contains(u32(0x100000)));
    }

    @Test
    void bandwidthOfASetFitsTogether() {
        var router = lab.sync();
        var three = IntStream.of(1, 2, 3).mapToObj(id -> request(id) + Wire.bandwidth(4000))
            .collect(Collectors.joining());
        assertThat(ask(router, svec(0, 1, 2, 3) + three)).map(Seen::labels)
            .containsExactly(Net.via(2), Net.via(2), Net.via(3));
        assertThat(ask(router, three)).map(Seen::labels).containsOnly(Net.via(2));
    }

    @Test
    void setWaitsForALaterMessageAndHoldsNoOtherRequestUp() {
        var router = lab.sync();
        assertThat(ask(router, svec(1, 2, 1) + request(2) + request(9))).hasSize(1);
        lab.pass(Duration.ofSeconds(15));
        assertThat(ask(router, request(1))).map(Seen::labels).containsExactlyInAnyOrder(Net.via(2), Net.via(3));
        lab.pass(Duration.ofMinutes(1));
        router.expectSilence();
    }

    @Test
    void setWhoseMemberIsRefusedOrNeverComesIsCancelledAndNamesIt() {
        var router = lab.sync();
        assertThat(ask(router, svec(1, 1, 2, 3, 4) + request(1) + request(2) + request(3) + required(21, "00020000")))
            .map(Seen::error).containsExactly("4/4");
        lab.pass(RequestQueue.MAX_WAIT);
        assertThat(router.inbox).map(error -> error.body(13))
            .containsExactlyElementsOf(Collections.nCopies(2, "00000700" + tlv(3, u32(3)) + tlv(3, u32(4))));
    }

    @Test
    void onlySoManyRequestsWaitForOthers() {
        var router = lab.sync();
        for (int id = 1; id <= 256; id++) {
            assertThat(ask(router, svec(1, id, 1000 + id) + request(id))).isEmpty();
        }
        assertThat(ask(router, svec(1, 257, 2000) + request(257))).map(Seen::error).containsExactly("7/0");
    }

    @Test
    void heldPathIsNotMovedForASetWhoseOtherPathKeepsOffIt() {
        var held = Lab.lsp(1, Wire.FORCE).on(Net.via(2));
        var router = lab.sync(held);
        assertThat(ask(router, svec(1, 1, 2) + request(1) + Wire.bandwidth(8) + request(2)
            + Wire.object(32, u32(1 << 12)))).map(Seen::labels).containsExactly(Net.via(2), Net.via(3));
    }

    @Test
    void requestKeepsOffTheReportedMembersOfItsGroupAndIsToldSo() {
        var router = lab.sync(Lab.lsp(1, null).in(disjoint(0x11)));
        var reply = router.ask(request(1) + disjoint(0x11));
        assertThat(reply.labels()).isEqualTo(Net.via(3));
        assertThat(reply.tlvIn(40, 12, 47)).contains(u32(1));
        assertThat(router.ask(request(1) + Wire.object(32, u32(1 << 12)) + disjoint(0x11)).labels())
            .as("its own LSP is not in its way").isEqualTo(Net.via(2));
    }

    @Test
    void onlyAGroupThatIsNotStrictIsRelaxed() {
        lab.change(net -> Stream.of(3, 5).forEach(middle -> net.link(1, middle).up = false));
        var router = lab.sync();
        assertThat(ask(router, request(1) + disjoint(0x01) + request(2) + disjoint(0x01))).hasSize(2)
            .allMatch(reply -> reply.labels().equals(Net.via(2))
                && reply.tlvIn(40, 12, 47).orElseThrow().equals(u32(0)));
        assertThat(ask(router, request(1) + disjoint(0x11) + request(2) + disjoint(0x11)))
            .map(reply -> reply.classes().contains(3)).containsExactly(false, true);
    }

    @Test
    void protectingRequestKeepsOffTheWorkingLsp() {
        var router = lab.sync(Lab.lsp(1, null).in(Wire.association(1, 1, SOURCE, "")));
        assertThat(router.ask(request(1) + Wire.association(1, 1, SOURCE, tlv(38, u32(1)))).labels())
            .isEqualTo(Net.via(3));
    }

    @Test
    void coRoutedRequestTakesTheLinksOfItsReverseOrNone() {
        var group = Wire.association(5, 1, SOURCE, tlv(54, u32(2)));
        lab.connect(Lab.TAIL, Make.IOS_XR.open())
            .sync(new WireLsp(1, Lab.TAIL, Lab.HEAD).delegated(false).on(Net.sids(4, 5, 1)).in(group));
        var router = lab.sync();
        assertThat(router.ask(request(1) + group).labels()).isEqualTo(Net.via(5));
        lab.setLink(1, 5, false);
        assertThat(router.ask(request(1) + group).classes()).contains(3);
    }

    @Test
    void bothDirectionsInOneMessageTakeTheSameLinks() {
        lab.setLink(2, 1, false);
        var group = Wire.association(4, 1, SOURCE, tlv(54, u32(2)));
        assertThat(ask(lab.sync(), request(1) + group + Wire.request(2, 0, 1, Lab.TAIL, Lab.HEAD) + group))
            .map(Seen::labels).containsExactly(Net.via(3), Net.sids(4, 3, 1));
    }
}
