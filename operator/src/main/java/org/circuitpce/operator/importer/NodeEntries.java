/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.net.InetAddresses;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The nodes of a sketch as RFC 8345 has them, with what a lab needs where the file has nothing. */
final class NodeEntries {
    static final long MIN_LABEL = 16;
    static final long MAX_LABEL = 0xFFFFF;
    static final String TE = "circuit-pce-topology:te";

    private static final int HOSTS = 250;

    final JsonArray json = new JsonArray();
    /** Shared with the links, since a prefix SID means the same at every node. */
    final Set<Long> labels = new HashSet<>();

    private final Map<String, Router> routers = new HashMap<>();

    NodeEntries(Sketch sketch) throws IOException {
        var addresses = new Pool<>(n -> InetAddresses.forString("127.64." + n / HOSTS + "." + (1 + n % HOSTS)));
        var sids = new Pool<>(n -> 16_001L + n);
        for (Item node : sketch.nodes) {
            reserve(addresses, address(node), node, InetAddresses::toAddrString);
            reserve(addresses, otherRouterId(node), node, InetAddresses::toAddrString);
            reserve(sids, prefixSid(node), node, sid -> "the prefix-sid " + sid);
        }
        for (Item link : sketch.links) {
            sids.reserve(link.whole(Field.ADJACENCY_SID, MIN_LABEL, MAX_LABEL));
            sids.reserve(link.whole(Field.REVERSE_ADJACENCY_SID, MIN_LABEL, MAX_LABEL));
        }
        var names = new Names();
        var positions = Position.allOf(sketch);
        for (Item node : sketch.nodes) {
            var key = node.required(Field.ID);
            var router = new Router(names.claim(node.text(Field.NAME).orElse(key), node),
                "fd00:0:" + Integer.toHexString(routers.size() + 1), Optional.ofNullable(positions.get(node)));
            if (routers.put(key, router) != null) {
                throw node.error("another node has the id " + key);
            }
            add(router, addresses.orNext(address(node)), otherRouterId(node), sids.orNext(prefixSid(node)),
                node.isUp(Field.UP));
        }
        sketch.assume(names.changed(), "nodes whose name was taken got a number after it");
        sketch.assume(addresses.made(), "nodes got an address from 127.64.0.1 up");
        sketch.assume(sids.made(), "nodes got a prefix SID from 16001 up");
        sketch.assume(routers.values().stream().filter(router -> router.position.isEmpty()).count(),
            "nodes have no position on the earth; the map places them");
        sketch.assumptions.add("Every node and link got an SRv6 SID in fd00::/32");
    }

    private static <T> void reserve(Pool<T> pool, Optional<T> given, Item node, Function<T, String> words)
            throws IOException {
        if (!pool.reserve(given)) {
            throw node.error("the node " + node.required(Field.ID) + " has " + words.apply(given.orElseThrow())
                + ", and so has another");
        }
    }

    private static Optional<InetAddress> address(Item node) throws IOException {
        return node.address(node.text(Field.ADDRESS).isPresent() ? Field.ADDRESS : Field.ROUTER_ID);
    }

    /** A node's only address is its router id anyway. */
    private static Optional<InetAddress> otherRouterId(Item node) throws IOException {
        return node.address(Field.ROUTER_ID).equals(address(node)) ? Optional.empty() : node.address(Field.ROUTER_ID);
    }

    private static Optional<Long> prefixSid(Item node) throws IOException {
        return node.whole(Field.PREFIX_SID, MIN_LABEL, MAX_LABEL);
    }

    private void add(Router router, InetAddress address, Optional<InetAddress> routerId, long prefixSid, boolean up) {
        var te = new JsonObject();
        if (!up) {
            te.addProperty("up", false);
        }
        var addresses = new JsonArray();
        addresses.add(InetAddresses.toAddrString(address));
        te.add("address", addresses);
        routerId.ifPresent(id -> te.addProperty("circuit-pce-sr:router-id", InetAddresses.toAddrString(id)));
        te.addProperty("prefix-sid", prefixSid);
        te.addProperty("srv6-sid", router.locator + "::1");
        router.position.ifPresent(at -> {
            te.addProperty("longitude", at.longitude().toPlainString());
            te.addProperty("latitude", at.latitude().toPlainString());
        });
        var node = new JsonObject();
        node.addProperty("node-id", router.id);
        node.add(TE, te);
        json.add(node);
        labels.add(prefixSid);
    }

    Router end(Item link, Field end) throws IOException {
        var key = link.required(end);
        return Optional.ofNullable(routers.get(key))
            .orElseThrow(() -> link.error("its " + end + " " + key + " is not the id of a node"));
    }

    /** A node. Its SRv6 SIDs begin with the locator. */
    record Router(String id, String locator, Optional<Position> position) {
    }
}
