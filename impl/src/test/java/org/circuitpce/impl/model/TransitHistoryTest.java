/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Plays histories in which most paths are longer than their head ends' MSDs. */
class TransitHistoryTest {
    /** These seeds reach faults that are rare. */
    private final Runs runs = new Runs(8, 19, 31, 48, 66, 109);

    @Test
    void noHistoryBreaksARule() {
        var breaches = runs.breaches(800, RoughHistory.STEPS, play -> new RoughHistory(play.with(Feature.TRANSIT))
            .play());
        var idle = Rule.OF_TRANSIT.stream().filter(rule -> Runs.areUsual() && !runs.checked.contains(rule))
            .map(rule -> "\n" + rule + " had no case to judge");
        assertThat(breaches + idle.collect(Collectors.joining())).isEmpty();
    }

    /** The seed chooses the disturbance. */
    @Test
    void disturbancesChangeNothing() {
        assertThat(new Runs().breaches(80, CalmHistory.STEPS, play -> CalmHistory.playTwice(play.with(Feature.TRANSIT),
            Disturbance.values()[(int) (1 + play.seed() / 4 + play.seed()) % Disturbance.values().length]))).isEmpty();
    }
}
