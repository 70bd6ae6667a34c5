/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.circuitpce.operator.input.Measure;

/** What a file can say about a node or a link, and the names that it may have for it. */
enum Field {
    ID(Part.NODE, null, "id"),
    NAME(Part.NODE, null, "name label"),
    LONGITUDE(Part.NODE, Measure.DEGREES, "longitude lon lng long"),
    LATITUDE(Part.NODE, Measure.DEGREES, "latitude lat"),
    ADDRESS(Part.NODE, null, "address loopback"),
    ROUTER_ID(Part.NODE, null, "routerid"),
    PREFIX_SID(Part.NODE, Measure.COUNT, "prefixsid"),
    UP(Part.NODE, null, "up"),
    SOURCE(Part.LINK, null, "source from src aend nodea sourcenode", "fromnode anode node1 sitea asite aside origin"),
    TARGET(Part.LINK, null, "target to dst destination dest zend bend nodeb destnode",
        "tonode targetnode destinationnode nodez bnode znode node2 siteb sitez bsite zsite bside zside"),
    LINK_ID(Part.LINK, null, "linkid"),
    /** It only tells parallel links apart. */
    KEY(Part.LINK, null, "key id name circuitid"),
    STATUS(Part.LINK, null, "status state up enabled inservice adminstatus adminstate operstatus operstate"),
    IGP_METRIC(Part.LINK, Measure.COUNT, "igpmetric metric cost weight", "igpcost isismetric ospfcost ospfmetric"),
    TE_METRIC(Part.LINK, Measure.COUNT, "temetric", "tecost"),
    DELAY(Part.LINK, Measure.TIME, "delay latency", "onewaydelay onewaylatency propagationdelay"),
    DISTANCE(Part.LINK, Measure.LENGTH, "distance dist km",
        "length len fibrelength fiberlength routelength cablelength spanlength routekm fibrekm fiberkm miles"),
    BANDWIDTH(Part.LINK, Measure.RATE, "bandwidth capacity",
        "speed bw rate bitrate datarate linerate portspeed interfacespeed maxbandwidth gbps mbps gbits mbits"),
    ADMIN_GROUPS(Part.LINK, Measure.COUNT, "admingroups", "admingroup"),
    SRLG(Part.LINK, null, "srlg srlgs srlgid srlgids srlgname srlgnames riskgroup riskgroups sharedrisk "
        + "sharedriskgroup sharedriskgroups sharedrisklinkgroup sharedrisklinkgroups"),
    LOCAL_ADDRESS(Part.LINK, null, "localaddress"),
    REMOTE_ADDRESS(Part.LINK, null, "remoteaddress"),
    ADJACENCY_SID(Part.LINK, Measure.COUNT, "adjacencysid", "adjsid"),
    REVERSE_ADJACENCY_SID(Part.LINK, Measure.COUNT, "reverseadjacencysid", "reverseadjsid");

    private final Part part;
    private final Measure measure;
    private final List<String> names;
    private final List<String> relatives;

    Field(Part part, Measure measure, String names) {
        this(part, measure, names, "");
    }

    Field(Part part, Measure measure, String names, String relatives) {
        this.part = part;
        this.measure = measure;
        this.names = Splitter.on(' ').splitToList(names);
        this.relatives = Splitter.on(' ').omitEmptyStrings().splitToList(relatives);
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

    /** Names that count only where none of {@link #names} has a value, as a port's speed beside a capacity. */
    List<String> relatives() {
        return relatives;
    }

    /** Whether the values of several columns add up. */
    boolean isList() {
        return this == SRLG || this == KEY || this == STATUS;
    }

    /** What it is when the link is seen from its other end. */
    Field mirrored() {
        return switch (this) {
            case SOURCE -> TARGET;
            case TARGET -> SOURCE;
            case LOCAL_ADDRESS -> REMOTE_ADDRESS;
            case REMOTE_ADDRESS -> LOCAL_ADDRESS;
            case ADJACENCY_SID -> REVERSE_ADJACENCY_SID;
            case REVERSE_ADJACENCY_SID -> ADJACENCY_SID;
            default -> this;
        };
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
