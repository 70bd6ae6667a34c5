/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.circuitpce.operator.input.Measure;

/** What a file can say about a node or a link, and the names that it may have for it. */
enum Field {
    ID(Part.NODE, null, "id"),
    NAME(Part.NODE, null, "name", "label"),
    LONGITUDE(Part.NODE, Measure.DEGREES, "longitude", "lon", "lng", "long"),
    LATITUDE(Part.NODE, Measure.DEGREES, "latitude", "lat"),
    ADDRESS(Part.NODE, null, "address", "loopback"),
    ROUTER_ID(Part.NODE, null, "routerid"),
    PREFIX_SID(Part.NODE, Measure.COUNT, "prefixsid"),
    SOURCE(Part.LINK, null, "source", "from", "src", "aend", "nodea", "sourcenode"),
    TARGET(Part.LINK, null, "target", "to", "dst", "destination", "dest", "zend", "bend", "nodeb", "destnode"),
    LINK_ID(Part.LINK, null, "linkid"),
    IGP_METRIC(Part.LINK, Measure.COUNT, "igpmetric", "metric", "cost", "weight"),
    TE_METRIC(Part.LINK, Measure.COUNT, "temetric"),
    DELAY(Part.LINK, Measure.TIME, "delay", "latency"),
    DISTANCE(Part.LINK, Measure.LENGTH, "distance", "dist", "km"),
    BANDWIDTH(Part.LINK, Measure.RATE, "bandwidth", "capacity", "linkspeedraw"),
    ADMIN_GROUPS(Part.LINK, Measure.COUNT, "admingroups"),
    SRLG(Part.LINK, null, "srlg", "srlgs"),
    LOCAL_ADDRESS(Part.LINK, null, "localaddress"),
    REMOTE_ADDRESS(Part.LINK, null, "remoteaddress"),
    ADJACENCY_SID(Part.LINK, Measure.COUNT, "adjacencysid"),
    REVERSE_ADJACENCY_SID(Part.LINK, Measure.COUNT, "reverseadjacencysid");

    private final Part part;
    private final Measure measure;
    private final List<String> names;

    Field(Part part, Measure measure, String... names) {
        this.part = part;
        this.measure = measure;
        this.names = List.of(names);
    }

    Part part() {
        return part;
    }

    /** Absent unless it holds one number. */
    Optional<Measure> measure() {
        return Optional.ofNullable(measure);
    }

    /** In small letters, with no punctuation. */
    List<String> names() {
        return names;
    }

    /** Whether its number names something, so that it cannot be rounded. */
    boolean isIdentifier() {
        return measure == Measure.COUNT && this != IGP_METRIC && this != TE_METRIC;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    enum Part { NODE, LINK }
}
