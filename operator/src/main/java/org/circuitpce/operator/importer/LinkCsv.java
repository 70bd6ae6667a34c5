/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.circuitpce.operator.input.TextFile;

/** Reads a table with a link in each row. The nodes are those that the rows name. */
final class LinkCsv {
    private static final String SEPARATORS = ",;\t|";
    private static final int MAX_TITLE_LINES = 20;

    private final Sketch sketch;
    private final Map<String, Item> nodes = new HashMap<>();
    private final TextFile file;
    private int comments;

    private LinkCsv(Sketch sketch) {
        this.sketch = sketch;
        file = sketch.file;
    }

    static void read(Sketch sketch) throws IOException {
        var file = sketch.file;
        var lines = file.text().lines().limit(MAX_TITLE_LINES + 1L).toList();
        for (int skipped = 0; skipped < lines.size(); skipped++) {
            for (char separator : SEPARATORS.toCharArray()) {
                if (Splitter.on(separator).splitToStream(lines.get(skipped))
                        .flatMap(name -> sketch.headings.meaning(name, Field.Part.LINK).stream()).map(Heading::field)
                        .toList().containsAll(List.of(Field.SOURCE, Field.TARGET))) {
                    new LinkCsv(sketch).table(skipped, separator);
                    return;
                }
            }
        }
        throw file.error(1, "it is not JSON or GML, and no header row names the columns source and target; name "
            + "others as in " + ImportOptions.fieldOption("Start", Field.SOURCE));
    }

    private void table(int skipped, char separator) throws IOException {
        if (file.text().lines().limit(skipped).anyMatch(line -> !line.isBlank())) {
            sketch.assumptions.add("The header is line " + (skipped + 1) + "; what is above it is a title");
        }
        var text = file.text().lines().skip(skipped).collect(Collectors.joining("\n"));
        var format = CSVFormat.DEFAULT.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false).build();
        long line = skipped + 1L;
        try (var parser = format.parse(new StringReader(text))) {
            var rows = parser.iterator();
            var header = rows.next().toList();
            var ofNodes = NodeColumn.allOf(header, sketch);
            for (line = skipped + parser.getCurrentLineNumber() + 1; rows.hasNext();
                    line = skipped + parser.getCurrentLineNumber() + 1) {
                row(header, ofNodes, rows.next().toList(), line);
            }
        } catch (UncheckedIOException e) {
            throw (IOException) file.error(line, "a quoted value is not closed where it should be").initCause(e);
        }
        SpreadsheetNumbers.settle(sketch, separator);
        sketch.assume(comments, "rows that begin with # are left out");
    }

    private void row(List<String> header, Map<Integer, NodeColumn> ofNodes, List<String> cells, long line)
            throws IOException {
        var first = cells.get(0).strip();
        comments += first.startsWith("#") ? 1 : 0;
        if (cells.stream().allMatch(String::isBlank) || first.startsWith("#") || cells.equals(header)) {
            return;
        }
        var link = new Item(sketch, Field.Part.LINK, () -> "line " + line);
        if (cells.size() < header.size() && !header.subList(cells.size(), header.size()).stream()
                .allMatch(String::isBlank) || !cells.stream().skip(header.size()).allMatch(String::isBlank)) {
            throw link.error("it has " + cells.size() + " values where the header has " + header.size());
        }
        for (int column = 0; column < Math.min(header.size(), cells.size()); column++) {
            if (!ofNodes.containsKey(column)) {
                link.put(header.get(column).isBlank() ? "column " + (column + 1) : header.get(column),
                    cells.get(column));
            }
        }
        var ends = Map.of(Field.SOURCE, node(link, Field.SOURCE), Field.TARGET, node(link, Field.TARGET));
        for (var column : ofNodes.entrySet()) {
            ends.get(column.getValue().end()).put(column.getValue().heading(), cells.get(column.getKey()), link);
        }
        sketch.addLink(link);
    }

    private Item node(Item link, Field end) throws IOException {
        var name = link.required(end);
        // A slip of the hand must not split a node in two.
        var key = CharMatcher.is('.').trimTrailingFrom(Normalizer.normalize(name, Normalizer.Form.NFKC))
            .toLowerCase(Locale.ROOT);
        var node = nodes.get(key);
        if (node == null) {
            node = new Item(sketch, Field.Part.NODE, link::place);
            node.put(Field.ID, name);
            nodes.put(key, node);
            sketch.addNode(node);
        } else if (!node.required(Field.ID).equals(name)) {
            throw link.error("the node " + name + " was spelt " + node.required(Field.ID) + " before");
        }
        return node;
    }
}
