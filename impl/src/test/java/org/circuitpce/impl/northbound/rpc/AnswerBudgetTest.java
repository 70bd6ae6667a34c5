/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.answers.rev261221.GetBookingsInput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.answers.rev261221.GetBookingsOutput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetBookingsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetBookingsOutput;
import org.opendaylight.yangtools.yang.common.Uint32;

class AnswerBudgetTest {
    private static GetBookingsOutput page(Map<String, Long> booked, int offset) {
        return Inquiries.bookings(new GetBookingsInputBuilder()
            .addAugmentation(new GetBookingsInput1Builder().setOffset(Uint32.valueOf(offset)).build()).build(), booked);
    }

    @Test
    void answerEndsAtItsBoundSaysSoAndGoesOnAtAnOffset() {
        var booked = IntStream.range(10, 70).boxed()
            .collect(Collectors.toMap(number -> number + "x".repeat(1 << 20), Long::valueOf));

        var first = page(booked, 0);
        assertThat(first.getLink().size()).isEqualTo(47);
        assertThat(first.augmentation(GetBookingsOutput1.class).getCutShort()).isTrue();

        var rest = page(booked, 47);
        assertThat(rest.getLink().stream().map(link -> link.getBooked().intValue())).startsWith(57).hasSize(13);
        assertThat(rest.augmentation(GetBookingsOutput1.class)).isNull();
    }
}
