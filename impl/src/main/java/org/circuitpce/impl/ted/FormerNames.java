/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Addresses;

/** The ids that nodes and links have now, by ids that they had before. */
public record FormerNames(Map<String, String> nodes, Map<String, String> links) {
    public static final FormerNames NONE = new FormerNames(Map.of(), Map.of());

    private static final char BETWEEN = ':';
    private static final char BEFORE_TAG = '@';

    public FormerNames {
        nodes = Map.copyOf(nodes);
        links = Map.copyOf(links);
    }

    /** The id of a learned link. It follows from its nodes' ids, so their former names give its former ones. */
    public static String linkId(String source, String destination, String tag) {
        return source + BETWEEN + destination + (tag.isEmpty() ? "" : BEFORE_TAG + tag);
    }

    /** The local address in the id of a learned link. */
    public static Optional<InetAddress> addressIn(String linkId) {
        return Addresses.parse(linkId.substring(linkId.lastIndexOf(BEFORE_TAG) + 1));
    }

    public String node(String id) {
        return nodes.getOrDefault(id, id);
    }

    /** What a link that had this id may be called now. Names may hold the separators, so each reading is offered. */
    Stream<String> readingsOf(String id) {
        if (nodes.isEmpty()) {
            return Stream.ofNullable(links.get(id));
        }
        var renamed = IntStream.of(id.lastIndexOf(BEFORE_TAG), id.length()).boxed().flatMap(end ->
            IntStream.range(0, end).filter(at -> id.charAt(at) == BETWEEN).mapToObj(at ->
                node(id.substring(0, at)) + BETWEEN + node(id.substring(at + 1, end)) + id.substring(end)));
        return Stream.concat(Stream.of(id), renamed).map(each -> links.getOrDefault(each, each));
    }
}
