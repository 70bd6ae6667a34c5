/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.wire;

import com.google.common.net.InetAddresses;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** BGP and BGP-LS in hex, written from RFCs 4271, 9085, 9514 and 9552. */
public final class Bgp {
    public static final String FAMILY = "400447";
    public static final String KEEPALIVE = message(4, "");
    public static final String END_OF_RIB = update(attribute(0x80, 15, FAMILY));
    public static final String ORIGIN = attribute(0x40, 1, "00");
    public static final String AS_PATH = attribute(0x40, 2, "");
    public static final String LINK_STATE = capability(1, "40040047");
    public static final String GRACEFUL_RESTART = capability(64, "0078" + FAMILY + "80");
    /** The flags of an IS-IS adjacency SID that is a label, and two that may be added. */
    public static final int LABEL = 0x30;
    public static final int BACKUP = 0x40;
    public static final int PERSISTENT = 0x04;

    private Bgp() {
    }

    public static String number(long value, int size) {
        return HexFormat.of().toHexDigits(value, 2 * size);
    }

    public static String ip(String address) {
        return HexFormat.of().formatHex(InetAddresses.forString(address).getAddress());
    }

    private static String sized(String hex, int size) {
        return number(hex.length() / 2, size) + hex;
    }

    public static String message(int type, String body) {
        return "ff".repeat(16) + number(19 + body.length() / 2, 2) + number(type, 1) + body;
    }

    public static String capability(int code, String value) {
        return number(code, 1) + sized(value, 1);
    }

    public static String open(long as, int holdTime, String identifier, String capabilities) {
        return message(1, "04" + number(as > 0xFFFF ? 23_456 : as, 2) + number(holdTime, 2) + ip(identifier)
            + sized("02" + sized(capabilities, 1), 1));
    }

    /** Of an internal peer in AS 65000. */
    public static String open(String identifier, String moreCapabilities) {
        return open(65_000, 90, identifier, LINK_STATE + capability(65, number(65_000, 4)) + moreCapabilities);
    }

    public static String notification(int code, int subcode, String data) {
        return message(3, number(code, 1) + number(subcode, 1) + data);
    }

    public static String attribute(int flags, int type, String value) {
        boolean isLong = value.length() > 510;
        return number(flags | (isLong ? 0x10 : 0), 1) + number(type, 1) + sized(value, isLong ? 2 : 1);
    }

    public static String update(String attributes) {
        return message(2, "0000" + sized(attributes, 2));
    }

    public static String reach(String nlris) {
        return attribute(0x80, 14, FAMILY + "04c000020100" + nlris);
    }

    public static String announce(String nlris, String tlvs) {
        return update(reach(nlris) + ORIGIN + AS_PATH + (tlvs.isEmpty() ? "" : attribute(0x80, 29, tlvs)));
    }

    /** As a route reflector passes it on. */
    public static String reflect(String exporter, String nlris, String tlvs) {
        return update(reach(nlris) + ORIGIN + AS_PATH + attribute(0x80, 9, ip(exporter)) + attribute(0x80, 29, tlvs));
    }

    public static String withdraw(String nlris) {
        return update(attribute(0x80, 15, FAMILY + nlris));
    }

    public static String tlv(int type, String value) {
        return number(type, 2) + sized(value, 2);
    }

    public static String tlv(int type, long value, int size) {
        return tlv(type, number(value, size));
    }

    public static String name(String name) {
        return tlv(1026, HexFormat.of().formatHex(name.getBytes(StandardCharsets.UTF_8)));
    }

    public static String routerId(String address) {
        return tlv(address.contains(":") ? 1029 : 1028, ip(address));
    }

    /** Each range as its start and its size. */
    public static String srgb(int... ranges) {
        return tlv(1034, "8000" + IntStream.range(0, ranges.length / 2)
            .mapToObj(i -> number(ranges[2 * i + 1], 3) + tlv(1161, ranges[2 * i], 3)).collect(Collectors.joining()));
    }

    public static String addresses(String local, String remote) {
        int type = local.contains(":") ? 261 : 259;
        return tlv(type, ip(local)) + tlv(type + 1, ip(remote));
    }

    public static String metric(long metric) {
        return tlv(1095, metric, 3);
    }

    public static String bandwidth(int type, double bitsPerSecond) {
        return tlv(type, Float.floatToIntBits((float) (bitsPerSecond / 8)), 4);
    }

    public static String adjacencySid(int flags, int label) {
        return tlv(1099, number(flags, 1) + "000000" + number(label, 3));
    }

    public static String endX(int flags, int algorithm, String sid) {
        return tlv(1106, "0005" + number(flags, 1) + number(algorithm, 1) + "0000" + ip(sid));
    }

    public static String prefixSid(int flags, int algorithm, int index) {
        return tlv(1158, number(flags, 1) + number(algorithm, 1) + "0000" + number(index, 4));
    }

    /**
     * Where NLRIs are from. A node is its id in hex.
     *
     * @param descriptors those of every node, besides its id
     */
    public record Scope(int protocol, long instance, String descriptors) {
        public static final Scope LEVEL_1 = new Scope(1, tlv(512, 65_000, 4));
        public static final Scope LEVEL_2 = new Scope(2, tlv(512, 65_000, 4));

        public Scope(int protocol, String descriptors) {
            this(protocol, 0, descriptors);
        }

        public static Scope ospf(int area) {
            return new Scope(3, tlv(514, area, 4));
        }

        public String id(int router) {
            return number(router, protocol <= 2 ? 6 : 4);
        }

        private String nlri(int type, String node, String rest) {
            return tlv(type, number(protocol, 1) + number(instance, 8) + tlv(256, descriptors + tlv(515, node)) + rest);
        }

        public String node(int router) {
            return nlri(1, id(router), "");
        }

        public String link(int from, int to, String more) {
            return link(id(from), id(to), more);
        }

        public String link(String from, String to, String more) {
            return nlri(2, from, tlv(257, descriptors + tlv(515, to)) + more);
        }

        public String host(int router, String address, String more) {
            return nlri(address.contains(":") ? 4 : 3, id(router),
                more + tlv(265, number(ip(address).length() * 4L, 1) + ip(address)));
        }

        public String sid(int router, String sid) {
            return nlri(6, id(router), tlv(518, ip(sid)));
        }
    }
}
