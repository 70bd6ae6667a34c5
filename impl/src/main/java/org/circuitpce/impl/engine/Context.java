/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Lists;
import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.impl.lsp.Ledger;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.topology.LinkRef;
import org.circuitpce.impl.topology.TeTopology;

/** What the parts of the engine share. */
final class Context {
    final Timers timers;
    final StateSink sink;
    final Ledger ledger = new Ledger();
    final Map<InetAddress, Pcc> pccs = new LinkedHashMap<>();
    /** The LSPs to be looked at before the engine rests. */
    final Set<Tunnel> dirty = new LinkedHashSet<>();
    EngineSettings settings = EngineSettings.DEFAULT;
    IgpRouting igp = new IgpRouting(TeTopology.EMPTY);
    /** Once true it stays so: a network that is deleted has failed, it is not still to come. */
    boolean topologyLoaded;

    Context(Timers timers, StateSink sink) {
        this.timers = timers;
        this.sink = sink;
    }

    TeTopology topology() {
        return igp.topology();
    }

    Stream<Tunnel> tunnels() {
        return pccs.values().stream().flatMap(pcc -> pcc.tunnels.values().stream());
    }

    PathDescription describe(List<Hop> hops, List<LinkRef> links) {
        return new PathDescription(hops, Lists.transform(links, LinkRef::id), metrics(links));
    }

    PathDescription describe(Tunnel tunnel) {
        return describe(tunnel.current().hops(), tunnel.current().links);
    }

    Optional<PathDescription.Metrics> metrics(List<LinkRef> links) {
        var hopCount = Measure.HOPS.along(links, topology());
        return links.isEmpty() || hopCount.isEmpty() ? Optional.empty()
            : Optional.of(new PathDescription.Metrics(Measure.IGP.along(links, topology()).orElseThrow(),
                Measure.TE.along(links, topology()).orElseThrow(), Measure.DELAY.along(links, topology()).orElseThrow(),
                hopCount.orElseThrow()));
    }
}
