/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Bgp;

/** One IS-IS level as BGP-LS advertises it: the attributes by the NLRIs, in hex. */
final class LinkStateTable {
    private static final String PSEUDONODE = Bgp.number(1, 6) + "07";
    private static final String LABEL_FLAGS = Bgp.number(Bgp.LABEL | Bgp.PERSISTENT, 1) + "000000";
    /** End.X, persistent, of algorithm 0. */
    private static final String END_X = "000520000000";

    private LinkStateTable() {
    }

    static Map<String, String> of(Bgp.Scope level, Stream<Node> nodes, Stream<Link> links) {
        var routes = new LinkedHashMap<String, String>();
        nodes.forEach(node -> {
            var address = Node.address(node.number);
            routes.put(level.node(node.number), Bgp.name(node.hostName) + Bgp.routerId(address)
                + Bgp.srgb(Hops.NODE_SIDS, 1000) + Bgp.tlv(1027, "490001"));
            routes.put(level.host(node.number, address, ""), Bgp.prefixSid(0x40, 0, node.number));
            routes.put(level.host(node.number, node.secondAddress().getHostAddress(), ""), Bgp.tlv(1170, "20"));
            routes.put(level.sid(node.number, Hops.srv6Sid(Hops.NODE_SIDS + node.number)), Bgp.tlv(1250, "00010000"));
        });
        links.forEach(link -> {
            var port = link.port;
            var from = level.id(link.from.number);
            var neighbour = port.lan ? level.id(link.to.number) : "";
            var sids = Bgp.tlv(port.lan ? 1100 : 1099, LABEL_FLAGS + neighbour + Bgp.number(link.label, 3))
                + Bgp.tlv(port.lan ? 1107 : 1106, END_X + neighbour + Bgp.ip(Hops.srv6Sid(link.label)));
            var nlri = port.lan ? level.link(from, PSEUDONODE, Bgp.tlv(259, Bgp.ip(port.address(link.from))))
                : level.link(link.from.number, link.to.number, port.unnumbered
                    ? Bgp.tlv(258, port.interfaceId(link.from) << 32 | port.interfaceId(link.to), 8)
                    : Bgp.addresses(port.address(link.from), port.address(link.to)));
            routes.put(nlri, routes.getOrDefault(nlri, Bgp.metric(port.igp) + Bgp.tlv(1092, port.te, 4)
                + Bgp.tlv(1114, port.delay, 4) + Bgp.tlv(1088, port.groups, 4) + Bgp.bandwidth(1089, port.capacity))
                + sids);
            if (port.lan) {
                routes.put(level.link(PSEUDONODE, from, ""), Bgp.metric(0));
            }
        });
        return routes;
    }
}
