/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.circuitpce.impl.pcep.codec.DecoderFuzzer;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

/** Replays inputs that Jazzer has made, and gives both targets seeded mutations of valid conversations. */
class HostileInputTest {
    private static void feed(byte[] input, String what) {
        assertThatCode(() -> {
            DecoderFuzzer.fuzzerTestOneInput(input);
            SessionFuzzer.fuzzerTestOneInput(input);
        }).as(what).doesNotThrowAnyException();
    }

    @Test
    void noInputFromJazzerBreaksAnything() throws IOException {
        var inputs = Files.readAllLines(Path.of("src", "test", "resources", "fuzzed.hex"));
        assertThat(inputs).isNotEmpty();
        inputs.forEach(hex -> feed(Wire.bytes(hex), hex));
    }

    @Test
    void noMutationBreaksAnything() {
        var random = new Random(6);
        var seeds = SessionFuzzer.seeds();
        for (int round = 0; round < 900; round++) {
            var input = Wire.bytes(seeds.get(round % seeds.size()));
            for (int changes = random.nextInt(5); changes > 0; changes--) {
                input[random.nextInt(input.length)] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8)
                    : random.nextInt());
            }
            feed(input, "round " + round);
        }
    }
}
