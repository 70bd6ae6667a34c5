/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Addresses;

/**
 * One direction of a link.
 *
 * @param delay in microseconds
 * @param bandwidth what may be booked, in bits per second
 */
public record TeLink(LinkRef ref, boolean up, long igpMetric, long teMetric, long delay, long bandwidth,
        int adminGroups, Set<Long> srlgs, Optional<InetAddress> localAddress, Optional<InetAddress> remoteAddress,
        OptionalInt adjacencySid, OptionalInt protectedAdjacencySid, Optional<InetAddress> srv6Sid, LinkSr sr) {
    /** For a link that states no capacity. */
    public static final long UNLIMITED = Long.MAX_VALUE;
    /** The most that an IGP can advertise (RFC 8570, section 4.1). */
    public static final long UNKNOWN_DELAY = 0xFF_FFFF;

    public TeLink {
        srlgs = Set.copyOf(srlgs);
    }

    public TeLink(LinkRef ref, boolean up, long igpMetric, long teMetric, long delay, long bandwidth,
            int adminGroups, Set<Long> srlgs, Optional<InetAddress> localAddress, Optional<InetAddress> remoteAddress,
            OptionalInt adjacencySid, OptionalInt protectedAdjacencySid, Optional<InetAddress> srv6Sid) {
        this(ref, up, igpMetric, teMetric, delay, bandwidth, adminGroups, srlgs, localAddress, remoteAddress,
            adjacencySid, protectedAdjacencySid, srv6Sid, LinkSr.NONE);
    }

    public String id() {
        return ref.id();
    }

    public boolean statesCapacity() {
        return bandwidth != UNLIMITED;
    }

    public boolean statesDelay() {
        return delay != UNKNOWN_DELAY;
    }

    /** The least that its router has measured (RFC 8570, section 4.2), or else its delay. */
    public long minDelay() {
        return Math.min(delay, sr.igp().minDelay());
    }

    public boolean isLearned() {
        return !sr.igp().areas().isEmpty();
    }

    /** Whether the shortest paths of a domain may take it. One that no domain claims is in all. */
    public boolean isIn(String domain) {
        return sr.igp().domains().isEmpty() || sr.igp().domains().containsKey(domain);
    }

    public long igpMetricIn(String domain) {
        var role = sr.igp().domains().get(domain);
        return role == null ? igpMetric : role.metric().orElse(igpMetric);
    }

    Set<String> areasIn(String domain) {
        var role = sr.igp().domains().get(domain);
        return role == null ? Set.of() : role.areas();
    }

    /** What its bandwidth belongs to: the link itself, or on a LAN the interface that it shares with others. */
    public Object port() {
        return sr.igp().lanPort().<Object>map(port -> List.of(ref.source(), port)).orElse(ref);
    }

    /** The SIDs that stand for it, as text. */
    public List<String> sids() {
        return Stream.concat(labels().mapToObj(Integer::toString), srv6Sid.map(Addresses::text).stream()).toList();
    }

    public List<InetAddress> addresses() {
        return Stream.of(localAddress, remoteAddress, sr.localIpv6(), sr.remoteIpv6())
            .flatMap(Optional::stream).toList();
    }

    public boolean hasLabel(int label) {
        return adjacencySid.orElse(-1) == label || protectedAdjacencySid.orElse(-1) == label
            || sr.igp().otherLabels().containsKey(label);
    }

    /** Only for one of its labels. */
    public boolean isProtected(int label) {
        return adjacencySid.orElse(-1) != label && sr.igp().otherLabels().getOrDefault(label, true);
    }

    /** Whether the interface at its source has this address, in either family. */
    public boolean startsAt(InetAddress address) {
        return address.equals(localAddress.orElse(null)) || address.equals(sr.localIpv6().orElse(null));
    }

    public boolean endsAt(InetAddress address) {
        return address.equals(remoteAddress.orElse(null)) || address.equals(sr.remoteIpv6().orElse(null));
    }

    public TeLink with(LinkSr newSr) {
        return new TeLink(ref, up, igpMetric, teMetric, delay, bandwidth, adminGroups, srlgs, localAddress,
            remoteAddress, adjacencySid, protectedAdjacencySid, srv6Sid, newSr);
    }

    IntStream labels() {
        return IntStream.concat(adjacencySid.stream(), protectedAdjacencySid.stream());
    }

    public TeLink named(LinkRef newRef) {
        return newRef.equals(ref) ? this : new TeLink(newRef, up, igpMetric, teMetric, delay, bandwidth, adminGroups,
            srlgs, localAddress, remoteAddress, adjacencySid, protectedAdjacencySid, srv6Sid, sr);
    }

    public TeLink down() {
        return new TeLink(ref, false, igpMetric, teMetric, delay, bandwidth, adminGroups, srlgs, localAddress,
            remoteAddress, adjacencySid, protectedAdjacencySid, srv6Sid, sr);
    }

    public TeLink withCapacityUnlessStated(long capacity) {
        return statesCapacity() || capacity == UNLIMITED ? this : new TeLink(ref, up, igpMetric, teMetric, delay,
            capacity, adminGroups, srlgs, localAddress, remoteAddress, adjacencySid, protectedAdjacencySid, srv6Sid,
            sr);
    }
}
