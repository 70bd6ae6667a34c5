/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.wire;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A message from the PCE, read without the codec. */
public record Seen(String hex) {
    public int type() {
        return number(hex, 1, 1);
    }

    public List<Integer> classes() {
        return objects().stream().map(object -> number(object, 0, 1)).toList();
    }

    public List<String> bodies(int objectClass) {
        return objects().stream().filter(object -> number(object, 0, 1) == objectClass)
            .map(object -> object.substring(8)).toList();
    }

    public String body(int objectClass) {
        return bodies(objectClass).stream().findFirst()
            .orElseThrow(() -> new AssertionError("No object " + objectClass + " in " + hex));
    }

    /** The value of a TLV that follows the fixed part of an object. */
    public Optional<String> tlvIn(int objectClass, int fixedBytes, int type) {
        var rest = body(objectClass).substring(2 * fixedBytes);
        while (!rest.isEmpty()) {
            int length = number(rest, 2, 2);
            if (number(rest, 0, 2) == type) {
                return Optional.of(rest.substring(8, 8 + 2 * length));
            }
            rest = rest.substring(8 + 2 * (length + 3 & ~3));
        }
        return Optional.empty();
    }

    public long srpId() {
        return Integer.toUnsignedLong(number(body(33), 4, 4));
    }

    public int plspId() {
        return number(body(32), 0, 4) >>> 12;
    }

    public int lspFlags() {
        return number(body(32), 0, 4) & 0xFFF;
    }

    /** As "type/value". */
    public String error() {
        return number(body(13), 2, 1) + "/" + number(body(13), 3, 1);
    }

    public int closeReason() {
        return number(body(15), 3, 1);
    }

    public int statefulFlags() {
        return number(tlvIn(1, 4, 16).orElseThrow(), 0, 4);
    }

    public List<String> subobjects() {
        return split(body(7), 1, 1);
    }

    public List<Integer> labels() {
        return subobjects().stream().map(hop -> number(hop, 4, 4) >>> 12).toList();
    }

    /** The SIDs of an SRv6 ERO. */
    public List<String> sids() {
        return subobjects().stream().map(hop -> {
            try {
                return InetAddresses.toAddrString(InetAddress.getByAddress(Wire.bytes(hop.substring(16, 48))));
            } catch (UnknownHostException e) {
                throw new AssertionError(e);
            }
        }).toList();
    }

    public boolean isRemoval() {
        return (number(body(33), 0, 4) & 1) != 0;
    }

    public String name() {
        return new String(Wire.bytes(tlvIn(32, 4, 17).orElseThrow()), StandardCharsets.UTF_8);
    }

    /** The objects of these classes, whole. */
    public String hexOf(Integer... classes) {
        return objects().stream().filter(object -> List.of(classes).contains(number(object, 0, 1)))
            .collect(Collectors.joining());
    }

    private List<String> objects() {
        return split(hex.substring(8), 2, 2);
    }

    private static List<String> split(String all, int lengthAt, int lengthSize) {
        var parts = new ArrayList<String>();
        var rest = all;
        while (!rest.isEmpty()) {
            int end = 2 * number(rest, lengthAt, lengthSize);
            parts.add(rest.substring(0, end));
            rest = rest.substring(end);
        }
        return parts;
    }

    private static int number(String digits, int offset, int size) {
        return HexFormat.fromHexDigits(digits, 2 * offset, 2 * (offset + size));
    }
}
