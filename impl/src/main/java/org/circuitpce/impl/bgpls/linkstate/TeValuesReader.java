/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Reads a link's TE attributes: those for SR Policy, else those for any application, else the plain ones. */
final class TeValuesReader {
    private static final int GROUPS = 1088;
    private static final int MAXIMUM = 1089;
    private static final int RESERVABLE = 1090;
    private static final int METRIC = 1092;
    private static final int SRLGS = 1096;
    private static final int DELAY = 1114;
    private static final int DELAY_RANGE = 1115;
    private static final int PER_APPLICATION = 1122;
    private static final int EXTENDED_GROUPS = 1173;
    private static final int SR_POLICY = 0x40;
    /** What a float has of a round number, such as 100 Gbit/s. */
    private static final MathContext DIGITS = new MathContext(6);

    private TeValuesReader() {
    }

    // RFC 9294, section 2
    static TeValues read(AttributeReader link) {
        var values = plain(link);
        var specific = link.all(PER_APPLICATION, length -> length >= 4);
        for (LsTlv tlv : specific) {
            values = tlv.byteAt(0) == 0 && tlv.byteAt(1) == 0 ? over(values, tlv) : values;
        }
        for (LsTlv tlv : specific) {
            values = tlv.byteAt(0) > 0 && tlv.length() > 4 && (tlv.byteAt(4) & SR_POLICY) != 0 ? over(values, tlv)
                : values;
        }
        return values;
    }

    private static TeValues over(TeValues general, LsTlv specific) {
        return specific.nested(4 + specific.byteAt(0) + specific.byteAt(1))
            .map(tlvs -> plain(new AttributeReader(tlvs)).or(general)).orElse(general);
    }

    private static TeValues plain(AttributeReader link) {
        var srlgs = new HashSet<Long>();
        for (LsTlv tlv : link.all(SRLGS, length -> length % 4 == 0)) {
            for (int at = 0; at < tlv.length(); at += 4) {
                srlgs.add(tlv.number(at, 4));
            }
        }
        var groups = link.first(GROUPS, length -> length == 4)
            .or(() -> link.first(EXTENDED_GROUPS, length -> length >= 4));
        var range = link.first(DELAY_RANGE, length -> length == 8);
        var delay = link.first(DELAY, length -> length == 4).or(() -> range);
        return new TeValues(number(link.first(METRIC, length -> length == 3 || length == 4), 0), number(delay, 1),
            number(range, 1), bandwidth(link, MAXIMUM), bandwidth(link, RESERVABLE), number(groups, 0),
                Set.copyOf(srlgs));
    }

    /** Of the first word. */
    private static OptionalLong number(Optional<LsTlv> found, int from) {
        return found.map(tlv -> OptionalLong.of(tlv.number(from, Math.min(tlv.length(), 4) - from)))
            .orElse(OptionalLong.empty());
    }

    private static OptionalLong bandwidth(AttributeReader link, int type) {
        return link.first(type, length -> length == 4).map(tlv -> (double) tlv.value().getFloat(0) * Byte.SIZE)
            .filter(bits -> bits >= 0 && bits < Long.MAX_VALUE / 2.0)
            .map(bits -> OptionalLong.of(new BigDecimal(bits).round(DIGITS).longValue())).orElse(OptionalLong.empty());
    }
}
