/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.operator.input.Notation;
import org.circuitpce.operator.input.TextFile;

/** A graph as a file has it, whatever the format. */
final class Sketch {
    private static final int MAX_NODES = 20_000;
    private static final int MAX_LINKS = 100_000;

    final List<Item> nodes = new ArrayList<>();
    final List<Item> links = new ArrayList<>();
    final List<String> assumptions = new ArrayList<>();
    final TextFile file;
    final ImportOptions options;
    final Headings headings;
    /** Whether a link stands for one direction only, if the file says. */
    Optional<Boolean> directed = Optional.empty();
    /** Whether the file says that it has parallel links. */
    boolean multigraph;

    private final Map<Field, List<String>> roundings = new EnumMap<>(Field.class);
    private Optional<Notation> ofSpreadsheet = Optional.empty();

    Sketch(TextFile file, ImportOptions options) {
        this.file = file;
        this.options = options;
        headings = new Headings(options);
    }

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

    /** For a spreadsheet. The other formats have a decimal point, and do not group digits. */
    void readNumbersWith(Notation notation) {
        ofSpreadsheet = Optional.of(notation);
    }

    Notation notation() {
        return ofSpreadsheet.orElse(Notation.DECIMAL_POINT);
    }

    boolean groupsDigits() {
        return ofSpreadsheet.isPresent();
    }

    void rounded(Field field, String how) {
        roundings.computeIfAbsent(field, key -> new ArrayList<>()).add(how);
    }

    /** Notes what had to be made up, if it had to be at all. */
    void assume(long times, String what) {
        if (times > 0) {
            assumptions.add(times + " " + what);
        }
    }

    List<String> allAssumptions() {
        var all = new ArrayList<>(assumptions);
        roundings.forEach((field, how) -> all.add(how.size() + " values of " + field
            + " were rounded to whole numbers, such as " + how.get(0)));
        headings.report().ifPresent(all::add);
        return all;
    }
}
