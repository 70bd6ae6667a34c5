/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.collect.ImmutableListMultimap;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What users call nodes and links. Inside the PCE each goes by a key that never changes: the name that it first had,
 * with a number if that was taken. Names become keys where they come in, and keys become names where they go out.
 *
 * @param formerAddresses the nodes that last had addresses which none has now
 * @param formerHops the links that SIDs and addresses last stood for, by the node where they were read and their text
 * @param absentOnPorts the absent links of each LAN port, by one of its present ones
 */
public record Names(Index nodes, Index links, Map<InetAddress, String> formerAddresses,
        Map<List<String>, LinkRef> formerHops, ImmutableListMultimap<String, String> absentOnPorts) {
    public static final Names NONE = new Names(Index.NONE, Index.NONE, Map.of(), Map.of(), ImmutableListMultimap.of());
    private static final char BETWEEN = ':';
    private static final char BEFORE_TAG = '@';

    /** The id of a learned link. */
    public static String linkId(String source, String destination, String tag) {
        return source + BETWEEN + destination + (tag.isEmpty() ? "" : BEFORE_TAG + tag);
    }

    /** What a link with this name may have for its key. A learned link may be named by former names of its nodes. */
    Stream<String> linkKeys(String name) {
        // A node's name may hold the separators, so each reading is offered.
        var readings = IntStream.of(name.lastIndexOf(BEFORE_TAG), name.length()).boxed().flatMap(end ->
            IntStream.range(0, end).filter(at -> name.charAt(at) == BETWEEN).mapToObj(at ->
                present(name.substring(0, at)) + BETWEEN + present(name.substring(at + 1, end)) + name.substring(end)));
        return Stream.concat(Stream.of(name), readings).map(links::key);
    }

    private String present(String node) {
        return nodes.name(nodes.key(node));
    }

    public String node(String key) {
        return nodes.name(key);
    }

    public String link(String key) {
        return links.name(key);
    }

    /** For showing only: the result has names in the place of keys. */
    public List<LinkRef> of(List<LinkRef> path) {
        return nodes.names.isEmpty() && links.names.isEmpty() ? path
            : path.stream().map(link -> link.map(this::link, this::node)).toList();
    }

    public TeNode of(TeNode node) {
        return node.named(node(node.id()));
    }

    public TeLink of(TeLink link) {
        return link.named(link.ref().map(this::link, this::node));
    }

    /**
     * The nodes, or the links. Both maps leave out those whose name is their key.
     *
     * @param keys by present names, and by former ones that nothing else has taken
     * @param absent the keys of those that are remembered and are not in the snapshot
     */
    public record Index(Map<String, String> names, Map<String, String> keys, Set<String> absent) {
        static final Index NONE = new Index(Map.of(), Map.of(), Set.of());

        public String name(String key) {
            return names.getOrDefault(key, key);
        }

        public String key(String name) {
            return keys.getOrDefault(name, name);
        }
    }
}
