/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a file can say about a node or a link, and the names that it may have for it. */
enum Field {
    ID("id"),
    NAME("name", "label"),
    LONGITUDE("longitude", "lon", "lng", "long"),
    LATITUDE("latitude", "lat"),
    ADDRESS("address", "routerid", "loopback"),
    PREFIX_SID("prefixsid"),
    SOURCE("source", "from", "src", "aend", "nodea", "sourcenode"),
    TARGET("target", "to", "dst", "destination", "dest", "zend", "bend", "nodeb", "destnode"),
    LINK_ID("linkid"),
    IGP_METRIC("igpmetric", "metric", "cost", "weight"),
    TE_METRIC("temetric"),
    DELAY("delay", "delayus"),
    DISTANCE("distance", "dist", "km", "distancekm"),
    BANDWIDTH("bandwidth", "capacity", "linkspeedraw"),
    ADMIN_GROUPS("admingroups"),
    SRLG("srlg", "srlgs"),
    LOCAL_ADDRESS("localaddress"),
    REMOTE_ADDRESS("remoteaddress"),
    ADJACENCY_SID("adjacencysid"),
    REVERSE_ADJACENCY_SID("reverseadjacencysid");

    private static final CharMatcher SIGNIFICANT = CharMatcher.inRange('a', 'z').or(CharMatcher.inRange('0', '9'));

    private final List<String> names;

    Field(String... names) {
        this.names = List.of(names);
    }

    /** Letter case, spaces and punctuation do not count. */
    static Optional<Field> named(String text) {
        var name = SIGNIFICANT.retainFrom(text.toLowerCase(Locale.ROOT));
        return Stream.of(values()).filter(field -> field.names.contains(name)).findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
