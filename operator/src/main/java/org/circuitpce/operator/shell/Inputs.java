/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.operator.input.Measure;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.DateAndTime;
import org.opendaylight.yangtools.yang.binding.EnumTypeObject;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** Checks what was typed. */
final class Inputs {
    private static final int MAX_KEY = 200;
    private static final Pattern WHOLE = Pattern.compile("\\d{1,10}|0[xX](\\p{XDigit}{1,8})");
    private static final Pattern AGO = Pattern.compile("(\\d{1,5})([smhd])");
    private static final Map<String, ChronoUnit> SPANS =
        Map.of("s", ChronoUnit.SECONDS, "m", ChronoUnit.MINUTES, "h", ChronoUnit.HOURS, "d", ChronoUnit.DAYS);

    private Inputs() {
    }

    static IpAddressNoZone address(String text) throws IOException {
        if (!InetAddresses.isInetAddress(text) || text.contains("%")) {
            throw new IOException(text + " is not an IP address");
        }
        return IetfInetUtil.ipAddressNoZoneFor(InetAddresses.forString(text));
    }

    static Uint32 number(String option, long value, long highest) throws IOException {
        if (value < 0 || value > highest) {
            throw new IOException(option + " must be from 0 to " + highest);
        }
        return Uint32.valueOf(value);
    }

    /** In decimal, or in hexadecimal after 0x. */
    static Uint32 uint32(String option, String text, long lowest) throws IOException {
        return Optional.of(WHOLE.matcher(text)).filter(Matcher::matches)
            .map(found -> found.group(1) == null ? Long.parseLong(text) : Long.parseLong(found.group(1), 16))
            .filter(value -> value >= lowest && value <= Uint32.MAX_VALUE.toJava()).map(Uint32::valueOf)
            .orElseThrow(() -> new IOException(option + " must be a whole number from " + lowest + " to "
                + Uint32.MAX_VALUE + ", not " + text));
    }

    static Uint64 rate(String option, String text) throws IOException {
        return Uint64.valueOf(Measure.rate(option, text));
    }

    /** In microseconds. */
    static Uint32 delay(String option, String text) throws IOException {
        return Measure.TIME.whole(text, Uint32.MAX_VALUE.toJava()).map(Uint32::valueOf)
            .orElseThrow(() -> new IOException(option + " must be a time with its unit, as in 12.5ms, not " + text));
    }

    /** A time with its zone, or how long before now. */
    static DateAndTime time(String option, String text, Instant now) throws IOException {
        var ago = AGO.matcher(text);
        try {
            return new DateAndTime((ago.matches() ? now.minus(Long.parseLong(ago.group(1)), SPANS.get(ago.group(2)))
                : OffsetDateTime.parse(text).toInstant()).toString());
        } catch (DateTimeParseException | IllegalArgumentException e) {
            throw new IOException(option + " must be as in 2026-03-01T22:00Z, 30m, 8h or 2d, not " + text, e);
        }
    }

    static String word(String option, String text, List<String> choices) throws IOException {
        return choices.stream().filter(text::equalsIgnoreCase).findFirst().orElseThrow(
            () -> new IOException(option + " must be one of " + String.join(", ", choices) + ", not " + text));
    }

    static boolean yes(String option, String text) throws IOException {
        return word(option, text, List.of("yes", "no")).equals("yes");
    }

    static <E extends Enum<E> & EnumTypeObject> E choice(String option, String text, Class<E> kind)
            throws IOException {
        var names = Stream.of(kind.getEnumConstants()).map(each -> each.getName()).toList();
        return kind.getEnumConstants()[names.indexOf(word(option, text, names))];
    }

    /** The name of a new circuit or maintenance. */
    static String key(String what, String text) throws IOException {
        if (text.isEmpty() || text.codePointCount(0, text.length()) > MAX_KEY) {
            throw new IOException(what + " must have 1 to " + MAX_KEY + " characters");
        }
        return text;
    }

    static String pattern(String what, String text) throws IOException {
        if (text.isEmpty() || text.length() > 255) {
            throw new IOException(what + " must have 1 to 255 characters");
        }
        return text;
    }
}
