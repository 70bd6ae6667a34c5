/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.circuitpce.api.service.Decision;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private final Lab lab = Lab.diamond();

    private List<String> history() {
        return lab.state(1).history().stream().map(decision -> decision.kind() + " " + decision.detail()).toList();
    }

    @Test
    void moveIsExplainedByItsCause() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        assertThat(history()).isEmpty();
        lab.setLink(2, 4, false);
        router.acceptUpdate(lsp);
        assertThat(history()).containsExactly("UPDATED It moved because link 2-4 is down. The new path is 1 > 3 > 4");
    }

    @Test
    void stayIsExplainedByTheFlag() {
        lab.sync(Lab.lsp(1, Wire.FORCE));
        lab.setLink(2, 4, false);
        lab.command(operator -> operator.recompute(Lab.select(1)));
        lab.setLink(2, 4, true);
        assertThat(history()).containsExactly(
            "BLOCKED It stays where it is although link 2-4 is down, because it has the force flag",
            "REFUSED The operator asked for a new path, which the force flag refused",
            "VALID_AGAIN Its path is valid again, and it did not move");
    }

    @Test
    void whatTheRouterDoesIsNotedToo() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp).say(lsp.on(Net.via(3)).report());
        lab.setLink(3, 4, false);
        router.say(Wire.error(Wire.srp(router.expect(Wire.PCUPD).srpId()), 24, 2));
        lab.change(net -> net.node(4).up = false);
        router.say(lsp.delegated(false).report());
        assertThat(lab.state(1).history()).map(Decision::kind).containsExactly(Decision.Kind.MOVED_BY_ROUTER,
            Decision.Kind.UPDATE_FAILED, Decision.Kind.NO_PATH, Decision.Kind.NOT_CONTROLLED);
    }

    @Test
    void onlyTheLastEightAreKept() {
        lab.sync(Lab.lsp(1, Wire.PERMANENT));
        IntStream.rangeClosed(1, 21).forEach(flap -> lab.setLink(2, 4, flap % 2 == 0));
        assertThat(history()).hasSize(8).last().asString().startsWith("BLOCKED");
    }
}
