/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateTest {
    private static final List<Flags> COLUMNS = List.of(Flags.NONE, flags(false, false), flags(true, false),
        flags(false, true), flags(true, true));

    private static Flags flags(boolean permanent, boolean force) {
        return new Flags(false, Optional.of(new PathRecomputation(permanent, force)));
    }

    @ParameterizedTest
    @CsvSource({
        // trigger, links change, then: no TLV, plain, P, F, P and F
        "FIRST_PATH,        false, y y y y y",
        "FIRST_PATH,        true,  y n n n n",
        "OPTIMISE,          true,  y n n n n",
        "OPTIMISE,          false, y n n n n",
        "REPAIR,            true,  y y n n n",
        "REPAIR,            false, y y y n n",
        "RECOMPUTE,         true,  y y y n n",
        "RECOMPUTE,         false, y y y n n",
        "TEAR_DOWN,         false, y y y y y",
        "RESTORE,           false, y y y y y",
        "RESTORE,           true,  n n n n n",
        "RESUME,            false, y y y y y",
        "RESUME,            true,  n n n n n",
        "RETRY,             false, y y y y y",
        "RETRY,             true,  n n n n n",
        "RESIGNAL,          false, y y y y y",
        "RESIGNAL,          true,  n n n n n",
        "RETURN_DELEGATION, false, y y y y y",
        "RETURN_DELEGATION, true,  n n n n n",
    })
    void table(Trigger trigger, boolean linksChange, String expected) {
        assertThat(COLUMNS.stream().map(flags -> Gate.allows(flags, trigger, linksChange) ? "y" : "n")
            .collect(Collectors.joining(" "))).isEqualTo(expected);
    }
}
