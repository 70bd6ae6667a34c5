/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/** A place on the earth, in degrees. */
record Position(BigDecimal longitude, BigDecimal latitude) {
    private static final double EARTH_RADIUS_KM = 6371;

    /** Absent also for the coordinates of a drawing, which need not be degrees. */
    static Optional<Position> of(Item node) throws IOException {
        var east = node.number(Field.LONGITUDE, Long.MIN_VALUE, Long.MAX_VALUE);
        var north = node.number(Field.LATITUDE, Long.MIN_VALUE, Long.MAX_VALUE);
        return east.flatMap(longitude -> north.map(latitude -> new Position(rounded(longitude), rounded(latitude))))
            .filter(at -> Math.abs(at.longitude.doubleValue()) <= 180 && Math.abs(at.latitude.doubleValue()) <= 90);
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
