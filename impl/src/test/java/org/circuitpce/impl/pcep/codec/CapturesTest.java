/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.circuitpce.api.object.MalformedObject;
import org.junit.jupiter.api.Test;

class CapturesTest {
    @Test
    void everyCapturedMessageDecodesWholeAndEncodesToItsBytes() throws IOException {
        assertThat(Captures.all()).hasSizeGreaterThan(20).allSatisfy(hex -> {
            var message = Codecs.decode(hex);
            assertThat(message.all(MalformedObject.class)).isEmpty();
            assertThat(Codecs.encode(message)).isEqualTo(hex);
        });
    }
}
