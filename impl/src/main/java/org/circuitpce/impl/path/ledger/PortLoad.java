/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.ledger;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/** What paths that are planned together would add to each link, or on a LAN to its port. */
public final class PortLoad {
    private final Map<Object, Long> added = new HashMap<>();
    private final TeTopology topology;

    public PortLoad(TeTopology topology) {
        this.topology = topology;
    }

    /** Adds a path, but not where it has been so far. */
    public void add(List<LinkRef> links, List<LinkRef> before, long bandwidth) {
        Sets.difference(ports(links), ports(before)).forEach(port -> added.merge(port, bandwidth, Long::sum));
    }

    private Set<Object> ports(List<LinkRef> links) {
        return links.stream().map(topology::indexOf).filter(link -> link != TeTopology.NONE)
            .map(link -> topology.link(link).port()).collect(Collectors.toSet());
    }

    public long on(TeLink link) {
        return added.isEmpty() ? 0 : added.getOrDefault(link.port(), 0L);
    }
}
