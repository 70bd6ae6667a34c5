/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.wire;

import com.google.common.net.InetAddresses;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** PCEP as hex, written from the RFCs and sharing nothing with the codec. Spaces in hex are for the reader. */
public final class Wire {
    public static final int OPEN = 1;
    public static final int KEEPALIVE = 2;
    public static final int PCREQ = 3;
    public static final int PCREP = 4;
    public static final int PCNTF = 5;
    public static final int PCERR = 6;
    public static final int CLOSE = 7;
    public static final int PCRPT = 10;
    public static final int PCUPD = 11;
    public static final int PCINITIATE = 12;
    public static final int START_TLS = 13;

    public static final int UPDATE_CAPABILITY = 0x1;
    public static final int INITIATE_CAPABILITY = 0x4;
    public static final int COLOR_CAPABILITY = 0x800;
    public static final int RECOMPUTATION_CAPABILITY = 0x1000;
    public static final int STRICT_CAPABILITY = 0x2000;
    public static final int CIRCUIT_STYLE = UPDATE_CAPABILITY | RECOMPUTATION_CAPABILITY | STRICT_CAPABILITY;
    public static final int PLAIN = 0;
    public static final int FORCE = 1;
    public static final int PERMANENT = 2;

    public static final String KEEPALIVE_MESSAGE = "20020004";
    public static final String END_OF_SYNC = "200a0010 20100008 00000000 07100004";

    private Wire() {
    }

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    public static String u8(int value) {
        return HexFormat.of().toHexDigits((byte) value);
    }

    public static String u16(int value) {
        return HexFormat.of().toHexDigits((short) value);
    }

    public static String u32(long value) {
        return HexFormat.of().toHexDigits((int) value);
    }

    public static String f32(double value) {
        return u32(Float.floatToIntBits((float) value));
    }

    public static String ip(String address) {
        return HexFormat.of().formatHex(InetAddresses.forString(address).getAddress());
    }

    public static String text(String text) {
        return HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    public static String tlv(int type, String value) {
        int length = bytes(value).length;
        return u16(type) + u16(length) + value + "00".repeat(-length & 3);
    }

    public static String object(int objectClass, String body) {
        return object(objectClass, 0x10, body);
    }

    public static String object(int objectClass, int typeAndFlags, String body) {
        return u8(objectClass) + u8(typeAndFlags) + u16(4 + bytes(body).length) + body;
    }

    /** An object of type 1 with the P flag. */
    public static String required(int objectClass, String body) {
        return object(objectClass, 0x12, body);
    }

    public static String message(int type, String body) {
        return "20" + u8(type) + u16(4 + bytes(body).length) + body;
    }

    /** SR-ERO subobjects that have a label and no NAI. */
    public static String labels(List<Integer> labels) {
        return labels.stream().map(label -> "24080009" + u32((long) label << 12)).collect(Collectors.joining());
    }

    public static String hop(String address, boolean loose) {
        boolean ipv6 = address.contains(":");
        return u8((loose ? 0x80 : 0) | (ipv6 ? 2 : 1)) + (ipv6 ? "14" : "08") + ip(address) + (ipv6 ? "8000" : "2000");
    }

    public static String bandwidth(double bitsPerSecond) {
        return object(5, f32(bitsPerSecond / 8));
    }

    public static String bound(int metricType, double value) {
        return object(6, "000001" + u8(metricType) + f32(value));
    }

    public static String objective(int metricType) {
        return object(6, "000002" + u8(metricType) + f32(0));
    }

    public static String lspa(int excludeAny, int flags, String tlvs) {
        return lspa(excludeAny, 7, flags, tlvs);
    }

    public static String lspa(int excludeAny, int setupPriority, int flags, String tlvs) {
        return object(9, u32(excludeAny) + u32(0) + u32(0) + u8(setupPriority) + "07" + u8(flags) + "00" + tlvs);
    }

    public static String srp(long id) {
        return object(33, u32(0) + u32(id));
    }

    public static String error(String subject, int type, int value) {
        return message(PCERR, subject + object(13, "0000" + u8(type) + u8(value)));
    }

    /** An Open without keepalives that offers RSVP-TE and SR-MPLS. */
    public static String open(int statefulFlags, int msd) {
        return open(0, 0, tlv(16, u32(statefulFlags)) + tlv(34, "00000002 00010000" + tlv(26, "000000" + u8(msd))));
    }

    public static String open(int keepalive, int deadTimer, String tlvs) {
        return message(OPEN, object(1, "20" + u8(keepalive) + u8(deadTimer) + "01" + tlvs));
    }

    /**
     * An Open that offers PCE-initiated LSPs, circuit style, all three setup types, and with these association types
     * drop-upon-invalid.
     */
    public static String fullOpen(int msd, int... associationTypes) {
        return fullOpen("", msd, associationTypes);
    }

    public static String fullOpen(String moreTlvs, int msd, int... associationTypes) {
        var types = IntStream.of(associationTypes).mapToObj(Wire::u16).collect(Collectors.joining());
        return open(0, 0, tlv(16, u32(CIRCUIT_STYLE | INITIATE_CAPABILITY))
            + tlv(34, "00000003 00010300" + tlv(26, "000000" + u8(msd)) + tlv(27, "00000002 290a 2c" + u8(msd)))
            + (types.isEmpty() ? "" : tlv(35, types) + tlv(71, u32(4))) + moreTlvs);
    }

    /** SRv6-ERO subobjects that have a SID and no NAI. */
    public static String srv6(int behavior, String... sids) {
        return Stream.of(sids).map(sid -> "28180002" + u32(behavior) + ip(sid)).collect(Collectors.joining());
    }

    public static String association(int type, int id, String source, String tlvs) {
        return object(40, u32(0) + u16(type) + u16(id) + ip(source) + tlvs);
    }

    /** The association of a candidate path that was configured on the router. */
    public static String srPolicy(String headend, long color, String endpoint, long discriminator) {
        return association(6, 1, headend, tlv(31, u32(color) + ip(endpoint))
            + tlv(57, "1e000000" + u32(64496) + "00".repeat(12) + ip(headend) + u32(discriminator)));
    }

    /** The RP and END-POINTS of a request. */
    public static String request(long id, int rpFlags, int setupType, String source, String destination) {
        return required(2, u32(rpFlags) + u32(id) + tlv(28, u32(setupType)))
            + object(4, source.contains(":") ? 0x22 : 0x12, ip(source) + ip(destination));
    }
}
