/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin.warmup;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.graph.Configured;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.NetworkGraph;

/** A made-up network of two rails with rungs between them. Every LSP runs along the first rail, past its middle. */
final class Ladder {
    static final int LENGTH = 12;
    static final int MIDDLE = LENGTH / 2;
    private static final int FIRST_LABEL = 24_000;
    private static final long METRIC = 10;
    private static final long BANDWIDTH = 100_000_000_000L;

    private final NetworkGraph graph = new NetworkGraph(Precedence.NONE, Map.of());

    Ladder() {
        for (int node = 0; node < 2 * LENGTH; node++) {
            graph.configureNode(name(node), Optional.of(new Configured<>(new TeNode(name(node),
                List.of(address(node)), true, OptionalInt.empty(), Optional.empty()), Set.of(), Optional.empty())));
            if (node % LENGTH > 0) {
                join(node - 1, node, true);
            }
            if (node >= LENGTH) {
                join(node - LENGTH, node, true);
            }
        }
    }

    GraphUpdate whole() {
        return cut(-1);
    }

    /** With the middle of one rail down, and that of the other up. */
    GraphUpdate cut(int rail) {
        for (int each = 0; each < 2; each++) {
            join(each * LENGTH + MIDDLE, each * LENGTH + MIDDLE + 1, each != rail);
        }
        return graph.update(Instant.now());
    }

    private void join(int one, int other, boolean up) {
        link(one, other, up);
        link(other, one, up);
    }

    private void link(int from, int to, boolean up) {
        var ref = new LinkRef(name(from) + "-" + name(to), name(from), name(to));
        graph.configureLink(ref.id(), Optional.of(new Configured<>(new TeLink(ref, up, METRIC, METRIC, METRIC,
            BANDWIDTH, 0, Set.of(), Optional.of(port(from, to)), Optional.of(port(to, from)), OptionalInt.of(label(to)),
            OptionalInt.empty(), Optional.empty()), Set.of(), Optional.empty())));
    }

    private static String name(int node) {
        return "warm-up" + node;
    }

    /** From the range for documentation (RFC 5737). */
    static InetAddress address(int node) {
        return InetAddresses.forString("192.0.2." + (node + 1));
    }

    /** Of a node's interface to another, from the range for benchmarks (RFC 2544). */
    static InetAddress port(int node, int neighbour) {
        return InetAddresses.forString("198.18." + node + "." + neighbour);
    }

    /** Of any adjacency that leads to the node. */
    static int label(int node) {
        return FIRST_LABEL + node;
    }
}
