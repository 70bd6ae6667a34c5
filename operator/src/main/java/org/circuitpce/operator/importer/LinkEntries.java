/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The links of a sketch as RFC 8345 has them, one for each direction. */
final class LinkEntries {
    private static final long MAX_UINT32 = 0xFFFFFFFFL;
    private static final long DEFAULT_METRIC = 10;
    private static final int FIRST_SUBNET = 0x0A000000;

    final JsonArray json = new JsonArray();

    private final Names names = new Names();
    private final Pool<Long> sids = new Pool<>(n -> 100_001L + n);
    private final Pool<Integer> subnets = new Pool<>(n -> FIRST_SUBNET + 2 * n);
    private final Set<List<Object>> givenSids = new HashSet<>();
    /** The subnets of one-way links that wait for their reverse, by the ends that it will have. */
    private final ListMultimap<List<String>, Integer> unpaired = MultimapBuilder.hashKeys().linkedListValues().build();
    private final NodeEntries nodes;
    private final boolean directed;
    private final Srlgs srlgs;

    LinkEntries(Sketch sketch, NodeEntries nodes, Wiring wiring) throws IOException {
        this.nodes = nodes;
        directed = wiring.directed;
        var spans = new ArrayList<Span>();
        nodes.labels.forEach(label -> sids.reserve(Optional.of(label)));
        for (Item link : wiring.links) {
            reserve(link, Field.SOURCE, Field.ADJACENCY_SID, Field.LOCAL_ADDRESS);
            if (!directed) {
                reserve(link, Field.TARGET, Field.REVERSE_ADJACENCY_SID, Field.REMOTE_ADDRESS);
            }
            spans.add(Span.of(link, nodes));
        }
        Plausibility.check(sketch, spans);
        srlgs = new Srlgs(sketch, wiring.links);
        var known = spans.stream().flatMap(span -> span.kilometres().stream()).sorted().toList();
        long usualMetric = known.stream().skip(known.size() / 2).findFirst().map(LinkEntries::metric)
            .orElse(DEFAULT_METRIC);
        for (Span span : spans) {
            add(span.link(), span.kilometres(), usualMetric);
        }
        sketch.assume(lacking(spans, Field.IGP_METRIC, span -> span.kilometres().isPresent()),
            "links got their length in km as IGP metric");
        sketch.assume(lacking(spans, Field.IGP_METRIC, span -> span.kilometres().isEmpty()),
            "links got the IGP metric " + usualMetric + (known.isEmpty() ? "" : ", the median of the known lengths"));
        sketch.assume(lacking(spans, Field.DELAY, span -> span.stated().isPresent()),
            "links got a delay of 5 microseconds a km");
        sketch.assume(lacking(spans, Field.DELAY, span -> span.stated().isEmpty() && span.straight().isPresent()),
            "links got a delay of 5 microseconds a km of the straight line, which a real fibre exceeds");
        sketch.assume(names.changed(), "one-way links whose id was taken got a number after it");
        sketch.assume(sids.made(), "one-way links got an adjacency SID from 100001 up");
        sketch.assume(subnets.made(), "links got a pair of addresses from 10.0.0.0 up");
    }

    private static long lacking(List<Span> spans, Field field, Predicate<Span> test) {
        return spans.stream().filter(span -> span.link().text(field).isEmpty()).filter(test).count();
    }

    private static long metric(double kilometres) {
        return Math.max(1, Math.round(kilometres));
    }

    private void reserve(Item link, Field end, Field sid, Field address) throws IOException {
        var label = link.whole(sid, NodeEntries.MIN_LABEL, NodeEntries.MAX_LABEL);
        if (label.isPresent() && !givenSids.add(List.of(link.required(end), label))) {
            throw link.error("another link of its " + end + " has the SID " + label.orElseThrow());
        }
        sids.reserve(label);
        subnets.reserve(link.address(address).filter(Inet4Address.class::isInstance)
            .map(given -> Ints.fromByteArray(given.getAddress()) & ~1));
    }

    private void add(Item link, Optional<Double> kilometres, long usualMetric) throws IOException {
        var te = new JsonObject();
        if (!link.isUp(Field.STATUS)) {
            te.addProperty("up", false);
        }
        te.addProperty("igp-metric", link.rounded(Field.IGP_METRIC, 1, MAX_UINT32)
            .or(() -> kilometres.map(LinkEntries::metric)).orElse(usualMetric));
        link.rounded(Field.TE_METRIC, 0, MAX_UINT32).ifPresent(value -> te.addProperty("te-metric", value));
        link.rounded(Field.DELAY, 0, MAX_UINT32).or(() -> kilometres.map(km -> Math.round(km
            * Plausibility.FIBRE_MICROSECONDS_PER_KM))).ifPresent(value -> te.addProperty("delay", value));
        link.rounded(Field.BANDWIDTH, 0, Long.MAX_VALUE)
            .ifPresent(value -> te.addProperty("bandwidth", value.toString()));
        link.whole(Field.ADMIN_GROUPS, 0, MAX_UINT32).ifPresent(value -> te.addProperty("admin-groups", value));
        var groups = new JsonArray();
        srlgs.of(link).forEach(groups::add);
        if (!groups.isEmpty()) {
            te.add("srlg", groups);
        }
        var ends = List.of(nodes.end(link, Field.SOURCE), nodes.end(link, Field.TARGET));
        var addresses = addresses(link, Lists.transform(ends, NodeEntries.Router::id));
        addDirection(link, Field.ADJACENCY_SID, ends, addresses, te.deepCopy(), link.text(Field.LINK_ID));
        if (!directed) {
            addDirection(link, Field.REVERSE_ADJACENCY_SID, Lists.reverse(ends), Lists.reverse(addresses), te,
                link.text(Field.LINK_ID).map(id -> id + "-reverse"));
        }
    }

    /** Mirrored addresses are what pairs the two directions of parallel links. */
    private List<InetAddress> addresses(Item link, List<String> ends) throws IOException {
        var given = Stream.concat(link.address(Field.LOCAL_ADDRESS).stream(),
            link.address(Field.REMOTE_ADDRESS).stream()).toList();
        if (given.size() == 1 || given.stream().map(Object::getClass).distinct().count() > 1) {
            throw link.error("it needs both a local-address and a remote-address, of one family, or neither");
        }
        if (!given.isEmpty()) {
            return given;
        }
        int local;
        if (directed && unpaired.containsKey(ends)) {
            local = unpaired.get(ends).remove(0) + 1;
        } else {
            local = subnets.orNext(Optional.empty());
            unpaired.put(List.copyOf(Lists.reverse(ends)), local);
        }
        return List.of(InetAddresses.fromInteger(local), InetAddresses.fromInteger(local ^ 1));
    }

    private void addDirection(Item link, Field sid, List<NodeEntries.Router> ends, List<InetAddress> addresses,
            JsonObject te, Optional<String> id) throws IOException {
        te.addProperty("local-address", InetAddresses.toAddrString(addresses.get(0)));
        te.addProperty("remote-address", InetAddresses.toAddrString(addresses.get(1)));
        te.addProperty("adjacency-sid", sids.orNext(link.whole(sid, NodeEntries.MIN_LABEL, NodeEntries.MAX_LABEL)));
        int number = json.size() + 1;
        te.addProperty("srv6-adjacency-sid", ends.get(0).locator() + ":e::" + Integer.toHexString(number >> 16) + ":"
            + Integer.toHexString(number & 0xFFFF));
        var entry = new JsonObject();
        entry.addProperty("link-id", names.claim(id.orElse(ends.get(0).id() + "-" + ends.get(1).id()), link));
        entry.add("source", wrapped("source-node", ends.get(0).id()));
        entry.add("destination", wrapped("dest-node", ends.get(1).id()));
        entry.add(NodeEntries.TE, te);
        json.add(entry);
    }

    private static JsonObject wrapped(String name, String value) {
        var object = new JsonObject();
        object.addProperty(name, value);
        return object;
    }
}
