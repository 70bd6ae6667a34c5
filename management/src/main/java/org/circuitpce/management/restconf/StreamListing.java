/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.circuitpce.management.event.Follower;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.circuitpce.management.wiring.Waiting;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Uri;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.restconf.monitoring.rev170126.RestconfState;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.restconf.monitoring.rev170126.RestconfStateBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.restconf.monitoring.rev170126.restconf.state.Streams;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.restconf.monitoring.rev170126.restconf.state.StreamsBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.restconf.monitoring.rev170126.restconf.state.streams.Stream;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.restconf.monitoring.rev170126.restconf.state.streams.StreamBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.restconf.monitoring.rev170126.restconf.state.streams.StreamKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.restconf.monitoring.rev170126.restconf.state.streams.stream.AccessBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.DateAndTime;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists the event stream under ietf-restconf-monitoring. */
public final class StreamListing {
    private static final Need<DataBroker> DATA = Need.of(DataBroker.class);

    public static final List<Need<?>> NEEDS = List.of(DATA, Endpoints.CONFIGURATION, Follower.LOG_SERVICE);

    private static final Logger LOG = LoggerFactory.getLogger(StreamListing.class);
    private static final InstanceIdentifier<Stream> ENTRY = InstanceIdentifier.create(RestconfState.class)
        .child(Streams.class).child(Stream.class, new StreamKey(RestconfStream.NAME));

    private StreamListing() {
    }

    public static Registration open(final Services services, final Optional<InetSocketAddress> https)
            throws IOException {
        final var broker = services.get(DATA);
        final var begun = new DateAndTime(services.get(Follower.LOG_SERVICE).completeSince().toString());
        final var entry = entry(Endpoints.read(services), https, begun);
        final var transaction = broker.newWriteOnlyTransaction();
        transaction.merge(LogicalDatastoreType.OPERATIONAL, InstanceIdentifier.create(RestconfState.class),
            new RestconfStateBuilder().setStreams(new StreamsBuilder().setStream(BindingMap.of(entry)).build())
                .build());
        Waiting.forResult(transaction.commit(), "list the event stream");
        return () -> remove(broker);
    }

    private static Stream entry(final Endpoints endpoints, final Optional<InetSocketAddress> https,
            final DateAndTime begun) {
        final var root = https.map(address -> "https://" + hostAndPort(address))
            .orElseGet(() -> "http://" + hostAndPort(endpoints.http())) + endpoints.restconfRoot();
        return new StreamBuilder()
            .setName(RestconfStream.NAME)
            .setDescription("Notifications of the PCE")
            .setReplaySupport(true)
            .setReplayLogCreationTime(begun)
            .setAccess(Arrays.stream(Encoding.values())
                .map(encoding -> new AccessBuilder().setEncoding(encoding.label())
                    .setLocation(new Uri(root + RestconfStream.pathUnderRoot(encoding))).build())
                .collect(BindingMap.toOrderedMap()))
            .build();
    }

    private static HostAndPort hostAndPort(final InetSocketAddress listening) {
        return HostAndPort.fromParts(host(listening), listening.getPort());
    }

    private static String host(final InetSocketAddress listening) {
        if (!listening.getAddress().isAnyLocalAddress()) {
            return InetAddresses.toAddrString(listening.getAddress());
        }
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            LOG.debug("This host cannot resolve its own name", e);
            return "localhost";
        }
    }

    private static void remove(final DataBroker broker) {
        final var transaction = broker.newWriteOnlyTransaction();
        transaction.delete(LogicalDatastoreType.OPERATIONAL, ENTRY);
        try {
            Waiting.forResult(transaction.commit(), "unlist the event stream");
        } catch (IOException e) {
            LOG.warn("The event stream is gone but still listed", e);
        }
    }
}
