/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChunkedListTest {
    @Test
    void editsAcrossChunksAreFoundAndLeaveTheOriginalAlone() {
        var numbers = IntStream.range(0, 600).boxed().toList();
        var original = ChunkedList.of(numbers.toArray(Integer[]::new), Integer[][]::new);
        var edited = original.with(List.of(-1, -255, -256, -599, 300), Math::abs);

        assertThat(original).isEqualTo(numbers);
        assertThat(edited).hasSize(600).filteredOn(number -> number < 0).containsExactly(-1, -255, -256, -599);
        assertThat(edited.differencesFrom(original)).containsExactly(1, 255, 256, 599);
    }
}
