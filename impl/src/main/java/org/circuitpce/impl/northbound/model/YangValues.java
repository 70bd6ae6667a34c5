/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv4AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv6AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.DateAndTime;
import org.opendaylight.yangtools.yang.common.Uint64;

/** Addresses and times as YANG has them. */
public final class YangValues {
    private YangValues() {
    }

    public static IpAddressNoZone address(InetAddress address) {
        var text = Addresses.text(address);
        return address instanceof Inet4Address ? new IpAddressNoZone(new Ipv4AddressNoZone(text))
            : new IpAddressNoZone(new Ipv6AddressNoZone(text));
    }

    public static Ipv6AddressNoZone ipv6(InetAddress address) {
        return new Ipv6AddressNoZone(Addresses.text(address));
    }

    /** Absent for the few texts that the type's pattern admits and that are no address. */
    public static Optional<InetAddress> parse(IpAddressNoZone address) {
        return Optional.ofNullable(address).map(IpAddressNoZone::stringValue).flatMap(Addresses::parse);
    }

    public static DateAndTime time(Instant time) {
        return new DateAndTime(timeText(time));
    }

    public static String timeText(Instant time) {
        return time.truncatedTo(ChronoUnit.MILLIS).toString();
    }

    public static long saturated(Uint64 value) {
        return value.longValue() < 0 ? Long.MAX_VALUE : value.longValue();
    }

    /** A leaf or container that may be absent. */
    public static <P, T> Optional<T> child(P parent, Function<P, T> getter) {
        return Optional.ofNullable(parent).map(getter);
    }

    /** A leaf-list that may be absent. */
    public static <T> Stream<T> each(Collection<T> values) {
        return values == null ? Stream.empty() : values.stream();
    }

    /** True for a leaf that is shown only when it is true. */
    public static Boolean flag(boolean value) {
        return Optional.of(value).filter(set -> set).orElse(null);
    }
}
