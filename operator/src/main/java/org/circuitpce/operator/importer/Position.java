/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;

/** A place on the earth, in degrees. */
record Position(BigDecimal longitude, BigDecimal latitude) {
    private static final double EARTH_RADIUS_KM = 6371;

    /** Of the nodes that have one. A drawing's coordinates are none, since delays would be made up from them. */
    static Map<Item, Position> allOf(Sketch sketch) throws IOException {
        var all = new LinkedHashMap<Item, Position>();
        for (Item node : sketch.nodes) {
            var east = node.number(Field.LONGITUDE, Long.MIN_VALUE, Long.MAX_VALUE);
            var north = node.number(Field.LATITUDE, Long.MIN_VALUE, Long.MAX_VALUE);
            east.flatMap(longitude -> north.map(latitude -> new Position(rounded(longitude), rounded(latitude))))
                .filter(Position::isKnown).ifPresent(at -> all.put(node, at));
        }
        var outside = all.keySet().stream().filter(node -> !all.get(node).isWithin(180, 90)).toList();
        // The layouts of NetworkX fill the square from -1 to 1, which is open sea.
        if (outside.size() == all.size() || all.values().stream().allMatch(at -> at.isWithin(1, 1))) {
            sketch.assume(all.size(), "nodes have the coordinates of a drawing, which are not read");
            return Map.of();
        }
        if (!outside.isEmpty()) {
            var node = outside.get(0);
            throw node.error(Field.LATITUDE, node.required(Field.LATITUDE) + " and longitude is "
                + node.required(Field.LONGITUDE) + ", which is no place on the earth. Correct it; or if the file is a "
                + "drawing, leave its coordinates out, as with " + ImportOptions.fieldOption("pos", "none"));
        }
        return all;
    }

    /** Inventories write 0, 0 for a place that they do not know. */
    boolean isKnown() {
        return !isWithin(0, 0);
    }

    private boolean isWithin(int east, int north) {
        return Math.abs(longitude.doubleValue()) <= east && Math.abs(latitude.doubleValue()) <= north;
    }

    private static BigDecimal rounded(BigDecimal degrees) {
        return degrees.setScale(6, RoundingMode.HALF_EVEN);
    }

    /** By the haversine formula. */
    double kilometresTo(Position other) {
        double from = Math.toRadians(latitude.doubleValue());
        double to = Math.toRadians(other.latitude.doubleValue());
        double across = Math.toRadians(other.longitude.subtract(longitude).doubleValue());
        return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(Math.pow(Math.sin((to - from) / 2), 2)
            + Math.cos(from) * Math.cos(to) * Math.pow(Math.sin(across / 2), 2))));
    }
}
