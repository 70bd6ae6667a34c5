/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.HexFormat;
import org.circuitpce.impl.wire.Seen;

/**
 * What a router says of one LSP-ID besides its path and state. The last three are for an LSP that the PCE created.
 *
 * @param groups ASSOCIATION objects in hex
 * @param attributes the objects that follow the ERO, in hex
 */
record Terms(Pin pin, long bandwidth, int excludeAny, long color, String groups, String attributes) {
    static Terms configured(Pin pin, long bandwidth) {
        return new Terms(pin, bandwidth, 0, 0, "", "");
    }

    /** Those of a PCUpd or PCInitiate. */
    static Terms of(Seen request, long color) {
        boolean lspa = request.classes().contains(9);
        var pin = lspa ? request.tlvIn(9, 16, 72).map(flags -> Pin.of(HexFormat.fromHexDigits(flags))).orElse(Pin.FREE)
            : Pin.FREE;
        long bandwidth = request.bodies(5).stream()
            .mapToLong(body -> 8 * (long) Float.intBitsToFloat(HexFormat.fromHexDigits(body))).max().orElse(0);
        return new Terms(pin, bandwidth, lspa ? HexFormat.fromHexDigits(request.body(9), 0, 8) : 0, color,
            request.hexOf(40), request.hexOf(9, 5, 6));
    }

    Terms with(long newBandwidth) {
        return configured(pin, newBandwidth);
    }

    @Override
    public String toString() {
        return pin + " " + bandwidth + " bit/s" + (excludeAny == 0 ? "" : " without " + excludeAny)
            + (color == 0 ? "" : " colour " + color);
    }
}
