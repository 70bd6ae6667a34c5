/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.web;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.operator.client.BgpPeers;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.Peer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.peer.State;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Counter64;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The figures of each BGP-LS peer. There are none without a peer. */
record BgpMetrics(List<Peer> peers) {
    private static final Logger LOG = LoggerFactory.getLogger(BgpMetrics.class);
    private static final String PREFIX = "circuit_pce_bgp_";

    static Stream<MetricSnapshot> read(PceClient pce) {
        try {
            var peers = BgpPeers.of(pce);
            return peers.isEmpty() ? Stream.empty() : new BgpMetrics(peers).all();
        } catch (IOException e) {
            LOG.debug("The BGP peers are not known", e);
            return Stream.empty();
        }
    }

    private Stream<MetricSnapshot> all() {
        return Stream.of(
            flag("peer_up", "1 if the peer's session is established",
                state -> state.getSession() == State.Session.Established),
            flag("peer_synchronised", "1 if the peer has told its whole table and keeps it up to date",
                state -> state.getTable() == State.Table.Synchronised),
            flag("peer_stale", "1 if what the peer told is kept, but no longer known to be true",
                state -> state.getTable() == State.Table.Stale),
            routes(), counter("sessions", "Sessions that have come up", State::getSessions),
            counter("updates", "UPDATE messages received", State::getUpdates),
            counter("malformed_updates", "UPDATEs that lost an NLRI or an attribute to a fault", State::getMalformed),
            counter("throttles", "How often the peer has reached its message rate", State::getThrottled));
    }

    private MetricSnapshot flag(String name, String help, Predicate<State> test) {
        var gauge = GaugeSnapshot.builder().name(PREFIX + name).help(help);
        peers.forEach(peer -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder().labels(labels(peer))
            .value(test.test(peer.getState()) ? 1 : 0).build()));
        return gauge.build();
    }

    private MetricSnapshot routes() {
        var gauge = GaugeSnapshot.builder().name(PREFIX + "routes").help("The peer's NLRIs, by their type");
        for (Peer peer : peers) {
            var state = peer.getState();
            Map.of("node", state.getNodes(), "link", state.getLinks(), "prefix", state.getPrefixes(), "srv6-sid",
                state.getSrv6Sids()).forEach((type, count) -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot
                    .builder().labels(labels(peer).add("type", type)).value(count.getValue().doubleValue()).build()));
        }
        return gauge.build();
    }

    private MetricSnapshot counter(String name, String help, Function<State, Counter64> value) {
        var counter = CounterSnapshot.builder().name(PREFIX + name).help(help);
        peers.forEach(peer -> counter.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder().labels(labels(peer))
            .value(value.apply(peer.getState()).getValue().doubleValue()).build()));
        return counter.build();
    }

    private static Labels labels(Peer peer) {
        return Labels.of("peer", peer.getAddress().stringValue());
    }
}
