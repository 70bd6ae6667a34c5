/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A graph as a file has it, whatever the format. */
final class Sketch {
    private static final int MAX_NODES = 20_000;
    private static final int MAX_LINKS = 100_000;
    private static final int MAX_UNREAD_SHOWN = 20;

    final List<Item> nodes = new ArrayList<>();
    final List<Item> links = new ArrayList<>();
    final List<String> assumptions = new ArrayList<>();
    /** Whether a link stands for one direction only. */
    boolean directed;

    private final Set<String> unread = new LinkedHashSet<>();

    void addNode(Item node) throws IOException {
        add(nodes, node, MAX_NODES, "nodes");
    }

    void addLink(Item link) throws IOException {
        add(links, link, MAX_LINKS, "links");
    }

    private static void add(List<Item> items, Item item, int most, String what) throws IOException {
        if (items.size() == most) {
            throw item.error("the file has more than " + most + " " + what);
        }
        items.add(item);
    }

    /** The field of this name. A name that is not known is reported, since it may be a typing error. */
    Optional<Field> field(String name) {
        var field = Field.named(name);
        if (field.isEmpty() && !name.isBlank() && unread.size() < MAX_UNREAD_SHOWN) {
            unread.add(name.strip());
        }
        return field;
    }

    void put(Item item, String name, String value) throws IOException {
        var field = field(name);
        if (field.isPresent()) {
            item.put(field.orElseThrow(), value);
        }
    }

    /** Notes what had to be made up, if it had to be at all. */
    void assume(long times, String what) {
        if (times > 0) {
            assumptions.add(times + " " + what);
        }
    }

    List<String> allAssumptions() {
        return Stream.concat(assumptions.stream(), unread.isEmpty() ? Stream.empty()
            : Stream.of("These are not read: " + String.join(", ", unread))).toList();
    }
}
