/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Bgp;

/** A test's {@link Net} as BGP-LS tells it. Node n has the host name "rn", unless the test gives it another. */
public final class NetRoutes {
    public final Map<Integer, String> names = new HashMap<>();

    private final Net net;

    public NetRoutes(Net net) {
        this.net = net;
    }

    /** The attributes by the NLRIs, of what is up among the nodes that pass the test. */
    public Map<String, String> of(Bgp.Scope scope, IntPredicate among) {
        var routes = new LinkedHashMap<String, String>();
        for (Net.NodeSpec node : net.nodes()) {
            if (node.up && among.test(node.number)) {
                routes.put(scope.node(node.number), Bgp.name(names.getOrDefault(node.number, "r" + node.number))
                    + Bgp.routerId(node.address) + Bgp.srgb(16_000, 1000) + Bgp.tlv(1027, "490001"));
                routes.put(scope.host(node.number, node.address, ""), Bgp.prefixSid(0x40, 0, node.number));
            }
        }
        for (Net.LinkSpec link : net.links()) {
            if (link.up && net.node(link.from).up && net.node(link.to).up
                    && among.test(link.from) && among.test(link.to)) {
                routes.put(nlri(scope, link), Bgp.metric(link.igp) + Bgp.tlv(1092, link.te == 0 ? link.igp : link.te, 4)
                    + Bgp.tlv(1114, link.delay, 4) + Bgp.bandwidth(1089, link.bandwidth)
                    + Bgp.adjacencySid(scope.protocol() <= 2 ? Bgp.LABEL | Bgp.PERSISTENT : 0x68, link.sid));
            }
        }
        return routes;
    }

    private static String nlri(Bgp.Scope scope, Net.LinkSpec link) {
        return scope.link(link.from, link.to, Bgp.addresses(link.at(link.from), link.at(link.to)));
    }

    public static String announce(Map<String, String> routes) {
        return routes.entrySet().stream().map(route -> Bgp.announce(route.getKey(), route.getValue()))
            .collect(Collectors.joining());
    }

    public static String reflect(String exporter, Map<String, String> routes) {
        return routes.entrySet().stream().map(route -> Bgp.reflect(exporter, route.getKey(), route.getValue()))
            .collect(Collectors.joining());
    }

    public static String withdraw(Map<String, String> routes) {
        return routes.keySet().stream().map(Bgp::withdraw).collect(Collectors.joining());
    }

    /** All of it, in level 2. */
    public String all() {
        return announce(of(Bgp.Scope.LEVEL_2, node -> true));
    }

    /** Withdraws both directions, in level 2. */
    public String cut(int one, int other) {
        return Bgp.withdraw(nlri(Bgp.Scope.LEVEL_2, net.link(one, other)))
            + Bgp.withdraw(nlri(Bgp.Scope.LEVEL_2, net.link(other, one)));
    }
}
