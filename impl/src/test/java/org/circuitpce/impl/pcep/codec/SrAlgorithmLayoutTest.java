/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import static org.assertj.core.api.Assertions.assertThat;

import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.api.tlv.SrAlgorithm;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

class SrAlgorithmLayoutTest {
    private static ObjectBody roundTrip(String object) {
        var hex = Wire.message(Wire.PCRPT, object).replace(" ", "");
        var message = Codecs.decode(hex);
        assertThat(Codecs.encode(message)).isEqualTo(hex);
        return message.objects().get(0).body();
    }

    private static Subobject hop(String hex) {
        return ((ExplicitRoute) roundTrip(Wire.object(7, hex))).hops().get(0).subobject();
    }

    @Test
    void tlvOfTheLspa() {
        assertThat(((Lspa) roundTrip(Wire.lspa(0, 0, "0042 0004 0000 03 80"))).tlvs().list())
            .containsExactly(new SrAlgorithm(3, 128));
    }

    @Test
    void labelHasItsAlgorithmAfterTheNai() {
        var segment = (SrSegment) hop("2410 1011 05208000 c0000204 00000081");
        assertThat(segment.label()).hasValue(21000);
        assertThat(segment.algorithm()).hasValue(129);
    }

    @Test
    void srv6SidHasItsAlgorithmBeforeTheBehaviour() {
        var segment = (Srv6Segment) hop("2818 0012 0080 0030" + Wire.ip("fcbb:bb08:4::"));
        assertThat(segment.behavior()).isEqualTo(48);
        assertThat(segment.algorithm()).hasValue(128);
    }
}
