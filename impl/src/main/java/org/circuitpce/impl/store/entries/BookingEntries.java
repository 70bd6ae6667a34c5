/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Splitter;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.circuitpce.impl.northbound.model.YangValues;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.Booking;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BookingBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BookingKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stored form of what routers have booked; see {@code circuit-pce-held-paths}. */
public final class BookingEntries {
    private static final Logger LOG = LoggerFactory.getLogger(BookingEntries.class);
    private static final Pattern LINK = Pattern.compile("((?:[\\w.*+-]|%\\p{XDigit}{2})*+),(\\d{1,18})");

    private BookingEntries() {
    }

    public static InstanceIdentifier<Booking> path(InetAddress pcc) {
        return HeldPathEntries.PATH.child(Booking.class, new BookingKey(YangValues.address(pcc)));
    }

    public static Booking entry(InetAddress pcc, Map<String, Long> links) {
        return new BookingBuilder().setPccId(YangValues.address(pcc)).setLinks(links.entrySet().stream()
            .map(link -> URLEncoder.encode(link.getKey(), StandardCharsets.UTF_8) + "," + link.getValue())
            .collect(Collectors.joining(" "))).build();
    }

    static Map<InetAddress, Map<String, Long>> read(HeldPaths stored) {
        var all = new HashMap<InetAddress, Map<String, Long>>();
        stored.nonnullBooking().values()
            .forEach(entry -> YangValues.parse(entry.getPccId()).ifPresent(pcc -> all.put(pcc, links(entry))));
        return all;
    }

    private static Map<String, Long> links(Booking entry) {
        var links = new HashMap<String, Long>();
        for (String text : Splitter.on(' ').omitEmptyStrings().split(Objects.toString(entry.getLinks(), ""))) {
            var link = LINK.matcher(text);
            if (link.matches()) {
                links.put(URLDecoder.decode(link.group(1), StandardCharsets.UTF_8), Long.valueOf(link.group(2)));
            } else {
                LOG.error("A part of the booking {} cannot be read and is left out", entry.key());
            }
        }
        return links;
    }
}
