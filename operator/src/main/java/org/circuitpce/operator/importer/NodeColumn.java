/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A column of a table of links that tells about the node at one of their ends.
 *
 * @param end {@link Field#SOURCE} or {@link Field#TARGET}
 */
record NodeColumn(Field end, Heading heading) {
    private static final List<Field> ENDS = List.of(Field.SOURCE, Field.TARGET);

    /** Those of a header, by their place in it. */
    static Map<Integer, NodeColumn> allOf(List<String> header, Sketch sketch) {
        var columns = new HashMap<Integer, NodeColumn>();
        var bare = new HashSet<Field>();
        for (int place = 0; place < header.size(); place++) {
            var name = sketch.headings.renamed(header.get(place));
            var column = ENDS.stream().flatMap(side -> Heading.ofEnd(name, side).filter(NodeColumn::describesNode)
                .map(found -> new NodeColumn(side, found)).stream()).findFirst();
            var endless = Heading.of(name, Field.Part.NODE).filter(NodeColumn::describesNode);
            // A bare "address" is as likely an interface's.
            if (column.isEmpty() && endless.isPresent() && !name.strip().equalsIgnoreCase("address")) {
                var side = bare.add(endless.orElseThrow().field()) ? Field.SOURCE : Field.TARGET;
                sketch.assumptions.add("Column " + (place + 1) + ", " + name.strip() + ", is of each row's " + side);
                column = Optional.of(new NodeColumn(side, endless.orElseThrow()));
            }
            if (column.isPresent()) {
                columns.put(place, column.orElseThrow());
            }
        }
        return columns;
    }

    private static boolean describesNode(Heading heading) {
        return !List.of(Field.ID, Field.NAME, Field.UP).contains(heading.field());
    }
}
