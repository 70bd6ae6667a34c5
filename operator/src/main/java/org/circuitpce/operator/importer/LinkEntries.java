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
import java.math.BigDecimal;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.operator.input.Measure;

/** The links of a sketch as RFC 8345 has them, one for each direction. */
final class LinkEntries {
    private static final long MAX_UINT32 = 0xFFFFFFFFL;
    private static final int MAX_KILOMETRES = 1_000_000;
    private static final int DEFAULT_METRIC = 10;
    private static final int MICROSECONDS_PER_KILOMETRE = 5;
    private static final int FIRST_SUBNET = 0x0A000000;

    final JsonArray json = new JsonArray();

    private final Names names = new Names();
    private final Pool<Long> sids = new Pool<>(n -> 100_001L + n);
    private final Pool<Integer> subnets = new Pool<>(n -> FIRST_SUBNET + 2 * n);
    private final Set<List<Object>> givenSids = new HashSet<>();
    /** The subnets of one-way links that wait for their reverse, by the ends that it will have. */
    private final ListMultimap<List<String>, Integer> unpaired = MultimapBuilder.hashKeys().linkedListValues().build();
    private final Sketch sketch;
    private final NodeEntries nodes;

    LinkEntries(Sketch sketch, NodeEntries nodes) throws IOException {
        this.sketch = sketch;
        this.nodes = nodes;
        var links = new ArrayList<Item>();
        var lengths = new ArrayList<Optional<Double>>();
        nodes.labels.forEach(label -> sids.reserve(Optional.of(label)));
        for (Item link : sketch.links) {
            if (!nodes.end(link, Field.SOURCE).equals(nodes.end(link, Field.TARGET))) {
                reserve(link, Field.SOURCE, Field.ADJACENCY_SID, Field.LOCAL_ADDRESS);
                reserve(link, Field.TARGET, Field.REVERSE_ADJACENCY_SID, Field.REMOTE_ADDRESS);
                links.add(link);
                lengths.add(length(link));
            }
        }
        var known = lengths.stream().flatMap(Optional::stream).sorted().toList();
        var median = known.stream().skip(known.size() / 2).findFirst();
        for (int i = 0; i < links.size(); i++) {
            add(links.get(i), lengths.get(i).or(() -> median));
        }
        sketch.assume(sketch.links.size() - links.size(), "links from a node to itself are left out");
        sketch.assume(lacking(links, Field.IGP_METRIC), median.isEmpty()
            ? "links got the IGP metric " + DEFAULT_METRIC : "links got their length in km as IGP metric");
        median.ifPresent(km -> {
            sketch.assume(lacking(links, Field.DELAY), "links got a delay of 5 microseconds a km");
            sketch.assume(links.size() - known.size(),
                "links of unknown length count as the median, " + Math.round(km) + " km");
        });
        sketch.assume(unitless(links, Field.DELAY), "links have a delay with no unit, which is read as microseconds;"
            + " for others, name the field as in delay-ms");
        sketch.assume(unitless(links, Field.BANDWIDTH), "links have a bandwidth with no unit, which is read as bit/s");
        sketch.assume(lacking(links, Field.BANDWIDTH), "links have no limit on bandwidth");
        sketch.assume(names.changed(), "one-way links whose id was taken got a number after it");
        sketch.assume(sids.made(), "one-way links got an adjacency SID from 100001 up");
        sketch.assume(subnets.made(), "links got a pair of addresses from 10.0.0.0 up");
    }

    private static long lacking(List<Item> links, Field field) {
        return links.stream().filter(link -> link.text(field).isEmpty()).count();
    }

    private static long unitless(List<Item> links, Field field) {
        return links.stream().filter(link -> link.text(field).isPresent() && !link.hasUnit(field)).count();
    }

    /** Planners' tables count in Mbit/s or Gbit/s, and no circuit would fit a link that was read as bit/s. */
    private static Optional<Long> bandwidth(Item link) throws IOException {
        if (!link.hasUnit(Field.BANDWIDTH) && link.number(Field.BANDWIDTH, 0, Long.MAX_VALUE)
                .filter(rate -> rate.signum() > 0 && rate.longValue() < Measure.LEAST_RATE_WITHOUT_UNIT)
                .isPresent()) {
            var text = link.required(Field.BANDWIDTH);
            throw link.error(Field.BANDWIDTH, text + ", which has no unit and is little for bit/s; write " + text
                + "G, " + text + "M or " + text + " bit/s, or name the field as in bandwidth-gbps");
        }
        return link.rounded(Field.BANDWIDTH, 0, Long.MAX_VALUE);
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

    private Optional<Double> length(Item link) throws IOException {
        var from = nodes.end(link, Field.SOURCE).position();
        var to = nodes.end(link, Field.TARGET).position();
        return link.number(Field.DISTANCE, 0, MAX_KILOMETRES).map(BigDecimal::doubleValue)
            .or(() -> from.flatMap(start -> to.map(start::kilometresTo)));
    }

    private void add(Item link, Optional<Double> kilometres) throws IOException {
        var te = new JsonObject();
        te.addProperty("igp-metric", link.rounded(Field.IGP_METRIC, 1, MAX_UINT32)
            .or(() -> kilometres.map(km -> Math.max(1, Math.round(km)))).orElse((long) DEFAULT_METRIC));
        link.rounded(Field.TE_METRIC, 0, MAX_UINT32).ifPresent(value -> te.addProperty("te-metric", value));
        link.rounded(Field.DELAY, 0, MAX_UINT32).or(() -> kilometres.map(km -> Math.round(km
            * MICROSECONDS_PER_KILOMETRE))).ifPresent(value -> te.addProperty("delay", value));
        bandwidth(link).ifPresent(value -> te.addProperty("bandwidth", value.toString()));
        link.whole(Field.ADMIN_GROUPS, 0, MAX_UINT32).ifPresent(value -> te.addProperty("admin-groups", value));
        var srlgs = new JsonArray();
        link.wholes(Field.SRLG, 0, MAX_UINT32).forEach(srlgs::add);
        if (!srlgs.isEmpty()) {
            te.add("srlg", srlgs);
        }
        var ends = List.of(nodes.end(link, Field.SOURCE), nodes.end(link, Field.TARGET));
        var addresses = addresses(link, Lists.transform(ends, NodeEntries.Router::id));
        addDirection(link, Field.ADJACENCY_SID, ends, addresses, te.deepCopy(), link.text(Field.LINK_ID));
        if (!sketch.directed) {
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
        if (sketch.directed && unpaired.containsKey(ends)) {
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
