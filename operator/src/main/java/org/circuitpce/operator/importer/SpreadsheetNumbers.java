/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.operator.input.Measure;
import org.circuitpce.operator.input.Notation;

/** Tells from a table's own numbers whether it has a decimal point or a decimal comma. */
final class SpreadsheetNumbers {
    /** For each notation, the first value that makes sense in no other. */
    private final Map<Notation, Cell> proofs = new EnumMap<>(Notation.class);
    private Optional<Cell> doubtful = Optional.empty();

    private SpreadsheetNumbers() {
    }

    static void settle(Sketch sketch, char separator) throws IOException {
        var numbers = new SpreadsheetNumbers();
        for (Item item : Iterables.concat(sketch.links, sketch.nodes)) {
            for (Field field : Field.values()) {
                var text = item.text(field).filter(any -> field.measure().isPresent());
                if (text.isPresent()) {
                    numbers.weigh(new Cell(item, field, text.orElseThrow()));
                }
            }
        }
        sketch.readNumbersWith(numbers.conclude(sketch, separator));
    }

    private void weigh(Cell cell) throws IOException {
        var byPoint = cell.value(Notation.DECIMAL_POINT);
        var byComma = cell.value(Notation.DECIMAL_COMMA);
        if (byPoint.isPresent() != byComma.isPresent()) {
            var notation = byPoint.isPresent() ? Notation.DECIMAL_POINT : Notation.DECIMAL_COMMA;
            proofs.putIfAbsent(notation, cell);
            for (var other : proofs.entrySet()) {
                if (other.getKey() != notation) {
                    throw cell.item.error(cell.field, cell.text + ", as in a file with a " + notation + ", but the "
                        + other.getValue().field + " " + other.getValue().text + " is as in one with a "
                        + other.getKey() + "; write all numbers in one way");
                }
            }
        } else if (doubtful.isEmpty() && !byPoint.equals(byComma)) {
            doubtful = Optional.of(cell);
        }
    }

    private Notation conclude(Sketch sketch, char separator) throws IOException {
        var proof = proofs.entrySet().stream().findFirst();
        var notation = proof.map(Map.Entry::getKey).orElse(Notation.DECIMAL_POINT);
        if (doubtful.isPresent()) {
            var cell = doubtful.orElseThrow();
            // Spreadsheets with a decimal comma separate by other marks, or else quote their numbers.
            if (proof.isEmpty() && (separator != ',' || cell.text.contains(","))) {
                throw ambiguity(cell);
            }
            sketch.assumptions.add("Numbers have a " + notation + proof.map(found -> ", as " + found.getValue().text
                + " shows").orElse(", since commas separate the values") + ", so " + cell.text + " is "
                + cell.value(notation).orElseThrow().toPlainString());
        }
        return notation;
    }

    private static IOException ambiguity(Cell cell) {
        var asFraction = cell.text.contains(".") ? Notation.DECIMAL_POINT : Notation.DECIMAL_COMMA;
        var asGrouped = cell.text.contains(".") ? Notation.DECIMAL_COMMA : Notation.DECIMAL_POINT;
        var large = cell.value(asGrouped).orElseThrow();
        var small = cell.value(asFraction).orElseThrow();
        return cell.item.error(cell.field, cell.text + ", which may be " + large.toPlainString() + " or "
            + asFraction.write(small) + ", and no other number tells which. Write it as "
            + asGrouped.write(large.setScale(1)) + " or as " + asFraction.write(small.setScale(4))
            + ", and the others are read in the same way");
    }

    private record Cell(Item item, Field field, String text) {
        /** Absent where that reading makes no sense: no place has a thousand degrees, and no SID a fraction. */
        Optional<BigDecimal> value(Notation notation) {
            return notation.read(text)
                .filter(amount -> !amount.grouped() || !field.measure().equals(Optional.of(Measure.DEGREES)))
                .map(Notation.Amount::value).filter(value -> value.scale() <= 0 || !field.isIdentifier());
        }
    }
}
