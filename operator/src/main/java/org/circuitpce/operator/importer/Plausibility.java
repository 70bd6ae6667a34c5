/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.operator.input.Measure;

/** Refuses lengths, delays and bandwidths that cannot be, or whose unit cannot be told. */
final class Plausibility {
    static final int FIBRE_MICROSECONDS_PER_KM = 5;

    private static final double LIGHT_KM_PER_MICROSECOND = 0.299_792_458;
    private static final int HALF_THE_EQUATOR_KM = 20_000;
    /** A position is often that of the town and not of the router. */
    private static final int POSITION_ERROR_KM = 20;
    private static final double LEAST_SHARE_OF_STRAIGHT_LINE = 0.9;
    /** How many times the straight line a fibre may be, and how many times the fibre's delay a link may have. */
    private static final int MAX_DETOUR = 10;
    private static final int MAX_EQUIPMENT_MICROSECONDS = 10_000;
    /** Routers count in kbit/s, and this many of those would be more than a port has. */
    private static final long SURELY_BITS = 1_000_000_000;

    private Plausibility() {
    }

    static void check(Sketch sketch, List<Span> spans) throws IOException {
        for (Span span : spans) {
            checkDistance(span);
        }
        sketch.assume(lackingUnit(spans, Field.DISTANCE).size(), "links have a distance with no unit, which is read as "
            + "km; " + ImportOptions.DISTANCE_UNIT + " names another");
        checkDelayUnit(sketch, lackingUnit(spans, Field.DELAY));
        for (Span span : spans) {
            checkLight(span);
        }
        checkBandwidthUnit(sketch, lackingUnit(spans, Field.BANDWIDTH));
    }

    /** Zero is the same in every unit. */
    private static List<Reading> lackingUnit(List<Span> spans, Field field) throws IOException {
        var readings = new ArrayList<Reading>();
        for (Span span : spans) {
            if (span.link().lacksUnit(field)) {
                span.link().number(field, 0, Long.MAX_VALUE).filter(value -> value.signum() > 0)
                    .ifPresent(value -> readings.add(new Reading(span, field, value.doubleValue())));
            }
        }
        return readings;
    }

    private static void checkDistance(Span span) throws IOException {
        if (span.stated().isEmpty()) {
            return;
        }
        var distance = new Reading(span, Field.DISTANCE, span.stated().orElseThrow());
        boolean bare = span.link().lacksUnit(Field.DISTANCE);
        var advice = "; add " + ImportOptions.DISTANCE_UNIT + " m, km or mi";
        double straight = span.straight().orElse(0.0);
        if (distance.value < LEAST_SHARE_OF_STRAIGHT_LINE * straight - POSITION_ERROR_KM) {
            throw distance.error(", but its ends are " + brief(straight) + " km apart"
                + (bare ? advice + ", or" : ";") + " correct it or their positions");
        }
        if (bare && distance.value > Math.min(HALF_THE_EQUATOR_KM, span.straight()
                .map(km -> MAX_DETOUR * (km + POSITION_ERROR_KM)).orElse(Double.MAX_VALUE))) {
            throw distance.error(", which has no unit and is much for km" + advice);
        }
    }

    /** Microseconds, if the links' lengths leave no other choice. */
    private static void checkDelayUnit(Sketch sketch, List<Reading> delays) throws IOException {
        if (delays.isEmpty()) {
            return;
        }
        var advice = "; add " + ImportOptions.DELAY_UNIT + " us or ms, or name the field as in delay-ms";
        for (Reading delay : delays) {
            if (!fits(delay.span, delay.value)) {
                throw delay.error(", which has no unit, and as microseconds is "
                    + (isFasterThanLight(delay.span, delay.value) ? "faster than light over " : "very slow for ")
                    + brief(delay.span.kilometres().orElseThrow()) + " km" + advice);
            }
        }
        if (DoubleStream.of(1e-3, 1e3).anyMatch(factor -> delays.stream()
                .allMatch(delay -> fits(delay.span, delay.value * factor)))) {
            throw delays.get(0).error(", which has no unit, and nothing in the file tells which" + advice);
        }
        sketch.assume(delays.size(), "links have a delay with no unit; only microseconds fit their lengths");
    }

    private static boolean fits(Span span, double microseconds) {
        return !isFasterThanLight(span, microseconds) && span.kilometres()
            .filter(km -> microseconds > MAX_DETOUR * FIBRE_MICROSECONDS_PER_KM * km + MAX_EQUIPMENT_MICROSECONDS)
            .isEmpty();
    }

    private static boolean isFasterThanLight(Span span, double microseconds) {
        return span.kilometres().filter(km -> isFasterThanLight(km, microseconds)).isPresent();
    }

    /** In a vacuum, which a radio link comes close to. A delay may have been rounded down. */
    private static boolean isFasterThanLight(double km, double microseconds) {
        return microseconds + 1 < km / LIGHT_KM_PER_MICROSECOND;
    }

    private static void checkLight(Span span) throws IOException {
        var delay = span.link().number(Field.DELAY, 0, Long.MAX_VALUE).map(BigDecimal::doubleValue)
            .filter(value -> isFasterThanLight(span, value));
        if (delay.isPresent()) {
            throw new Reading(span, Field.DELAY, delay.orElseThrow())
                .error(tooFast(delay.orElseThrow(), span.kilometres().orElseThrow(), span.stated().isPresent()));
        }
    }

    /** For a network of RFC 8345 that fits the models. */
    static void checkLight(JsonFile network) throws IOException {
        var root = network.value().getAsJsonObject();
        var places = new HashMap<String, Position>();
        for (Entry node : Entry.allOf(root, "node")) {
            node.leaf("longitude").flatMap(east -> node.leaf("latitude")
                .map(north -> new Position(east.getAsBigDecimal(), north.getAsBigDecimal())))
                .filter(Position::isKnown).ifPresent(at -> places.put(node.id(), at));
        }
        var links = Entry.allOf(root, ImportedNetwork.LINKS);
        for (Entry link : links) {
            var ends = link.ends().stream().filter(places::containsKey).map(places::get).toList();
            double km = ends.size() == 2 ? ends.get(0).kilometresTo(ends.get(1)) : 0;
            var delay = link.leaf("delay").map(JsonElement::getAsLong).filter(value -> isFasterThanLight(km, value));
            if (delay.isPresent()) {
                throw network.items(ImportedNetwork.LINKS).get(links.indexOf(link)).error("the delay of " + link.id()
                    + " is " + delay.orElseThrow() + tooFast(delay.orElseThrow(), km, false));
            }
        }
    }

    private static String tooFast(double microseconds, double km, boolean stated) {
        return ", and " + brief(microseconds / 1e3) + " ms is faster than light, which takes "
            + brief(km / LIGHT_KM_PER_MICROSECOND / 1e3) + " ms for "
            + (stated ? "its " + brief(km) + " km" : "the " + brief(km) + " km between its ends")
            + "; correct one of them, or leave the delay out";
    }

    /** Planners' tables count in Mbit/s or Gbit/s. */
    private static void checkBandwidthUnit(Sketch sketch, List<Reading> rates) throws IOException {
        boolean sure = rates.stream().anyMatch(rate -> rate.value >= SURELY_BITS);
        for (Reading rate : rates) {
            if (!sure || rate.value < Measure.LEAST_RATE_WITHOUT_UNIT) {
                throw rate.error(", which has no unit and is little for bit/s; add " + ImportOptions.BANDWIDTH_UNIT
                    + " bps, kbps, Mbps or Gbps, or name the field as in bandwidth-gbps");
            }
        }
        sketch.assume(rates.size(), "links have a bandwidth with no unit, which is read as bit/s");
    }

    private static String brief(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    private record Reading(Span span, Field field, double value) {
        IOException error(String what) {
            return span.link().error(field, span.link().text(field).orElseThrow() + what);
        }
    }
}
