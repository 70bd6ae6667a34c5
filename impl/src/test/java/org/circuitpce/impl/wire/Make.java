/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.wire;

import static org.circuitpce.impl.wire.Wire.ip;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u16;
import static org.circuitpce.impl.wire.Wire.u32;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes of router as hex: the Open of each, and how it states and finds a colour. */
public enum Make {
    IOS_XR(2, 3, 5, 6, 9), JUNOS(1, 6), SR_OS(2, 3, 6), FRR, OLD_IOS_XR(20), OLD_JUNOS(65_505),
    /** One with the colour capability of RFC 9863 and no associations. */
    COLOR_TLV;

    private final List<Integer> associationTypes;

    Make(Integer... associationTypes) {
        this.associationTypes = List.of(associationTypes);
    }

    public String open() {
        return open(10);
    }

    public String open(int msd) {
        var sr = tlv(26, u32(msd));
        var setup = switch (this) {
            case FRR -> tlv(34, "00000001 01000000" + sr);
            case OLD_IOS_XR, OLD_JUNOS, COLOR_TLV -> sr;
            case JUNOS -> tlv(34, "00000003 00010300" + sr);
            default -> tlv(34, "00000002 01030000" + sr + tlv(27, u32(0)));
        };
        var more = switch (this) {
            case IOS_XR -> tlv(73, u32(0) + u32(0));
            case JUNOS -> tlv(7, u32(2636)) + tlv(60, u16(128) + u16(1));
            case SR_OS -> tlv(71, u32(0)) + tlv(60, u16(32) + u16(1)) + tlv(101, u32(0));
            default -> "";
        };
        return Wire.open(0, 0, tlv(16, u32(this == COLOR_TLV ? 0x805 : 0x5)) + setup + (associationTypes.isEmpty() ? ""
            : tlv(35, associationTypes.stream().map(Wire::u16).collect(Collectors.joining()))) + more);
    }

    /** What it adds to the LSP object of a report to state a colour. */
    public String colorTlvs(long color) {
        return this == COLOR_TLV ? tlv(67, u32(color)) : "";
    }

    /** The objects with which it states a colour, and the preference 150. */
    public String colorObjects(String head, long color, String tail, long discriminator) {
        return switch (this) {
            case FRR, COLOR_TLV -> "";
            case OLD_IOS_XR -> object(34, u32(9) + tlv(1, u32(color)) + tlv(3, u32(150)));
            case OLD_JUNOS -> Wire.association(65_505, 0, head, tlv(65_507, u32(color) + ip(tail))
                + tlv(65_508, "00".repeat(28)) + tlv(65_509, u32(150)));
            default -> Wire.association(6, 1, head, tlv(31, u32(color) + ip(tail))
                + tlv(57, "1e000000" + u32(0) + "00".repeat(12) + ip(head) + u32(discriminator)) + tlv(59, u32(150)));
        };
    }

    /** What follows the LSPA of a report. SR OS has there what is in operation, and then its constraints. */
    public String bandwidth(double bitsPerSecond) {
        return this != SR_OS ? Wire.bandwidth(bitsPerSecond) : Wire.bandwidth(0)
            + Wire.required(9, "00".repeat(12) + "07070000") + Wire.required(5, Wire.f32(bitsPerSecond / 8));
    }

    /** The colour that it finds in a PCInitiate with IPv4 ends. It knows only its own way. */
    public Optional<Long> colorIn(Seen initiate) {
        var digits = switch (this) {
            case COLOR_TLV -> initiate.tlvIn(32, 4, 67);
            case FRR, OLD_IOS_XR -> after(initiate.bodies(34), u32(9) + "00010004");
            case OLD_JUNOS -> after(initiate.bodies(40), "00000000ffe10000.{8}ffe30008");
            default -> after(initiate.bodies(40), "0000000000060001.{8}001f0008");
        };
        return digits.map(hex -> Long.parseLong(hex, 16));
    }

    private static Optional<String> after(List<String> bodies, String start) {
        return bodies.stream().map(Pattern.compile(start + "(.{8}).*")::matcher).filter(Matcher::matches)
            .map(found -> found.group(1)).findFirst();
    }
}
