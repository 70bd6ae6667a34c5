/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.datastore;

import com.google.common.base.Splitter;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.Stored;
import org.circuitpce.impl.lsp.HeldKey;
import org.circuitpce.impl.lsp.HeldRecord;
import org.circuitpce.impl.lsp.Placement;
import org.circuitpce.impl.model.YangValues;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.topology.LinkRef;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPathBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPathKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stored form of held paths. It is a promise to later releases: see {@code circuit-pce-held-paths}. */
public final class HeldPathEntries {
    public static final InstanceIdentifier<HeldPaths> PATH = InstanceIdentifier.create(HeldPaths.class);

    private static final Logger LOG = LoggerFactory.getLogger(HeldPathEntries.class);

    private HeldPathEntries() {
    }

    static InstanceIdentifier<HeldPath> path(HeldKey key) {
        return PATH.child(HeldPath.class, key(key));
    }

    private static HeldPathKey key(HeldKey key) {
        return new HeldPathKey(key.name(), YangValues.address(key.pcc()));
    }

    static HeldPath entry(HeldRecord held) {
        var entry = new HeldPathBuilder().withKey(key(held.key())).setBandwidth(Uint64.valueOf(held.bandwidth()))
            .setDestination(held.destination().map(YangValues::address).orElse(null))
            .setTornDown(YangValues.flag(held.tornDown())).setLastSeen(YangValues.time(held.lastSeen()));
        held.recomputation().ifPresent(flags -> entry.setPermanent(flags.permanent()).setForce(flags.force()));
        held.placement().ifPresent(placement -> entry.setHops(placement.hops())
            .setLinks(placement.links().stream().map(HeldPathEntries::encode).collect(Collectors.joining(" "))));
        return entry.build();
    }

    public static Stored read(HeldPaths stored) {
        return new Stored(stored.nonnullHeldPath().values().stream().flatMap(entry -> YangValues.parse(entry.getPccId())
            .map(pcc -> read(new HeldKey(pcc, entry.getName()), entry)).stream()).toList(),
            BuiltCircuitEntries.read(stored), BookingEntries.read(stored));
    }

    private static HeldRecord read(HeldKey key, HeldPath entry) {
        return new HeldRecord(key,
            Optional.ofNullable(entry.getHops()).map(hops -> new Placement(links(key, entry.getLinks()), hops)),
            YangValues.parse(entry.getDestination()),
            Math.min(YangValues.child(entry.getBandwidth(), YangValues::saturated).orElse(0L),
                Constraints.MAX_BANDWIDTH),
            Optional.ofNullable(entry.getPermanent())
                .map(permanent -> new PathRecomputation(permanent, Boolean.TRUE.equals(entry.getForce()))),
            Boolean.TRUE.equals(entry.getTornDown()), lastSeen(entry));
    }

    /** An entry that someone has damaged still says that its LSP had a path. */
    private static List<LinkRef> links(HeldKey key, String text) {
        try {
            return Splitter.on(' ').omitEmptyStrings().splitToStream(Objects.toString(text, ""))
                .map(HeldPathEntries::decode).toList();
        } catch (IllegalArgumentException e) {
            LOG.error("The links of the held path {} cannot be read, and count as unknown", key, e);
            return List.of();
        }
    }

    private static Instant lastSeen(HeldPath entry) {
        try {
            return YangValues.child(entry.getLastSeen(), time -> OffsetDateTime.parse(time.getValue()).toInstant())
                .orElseGet(Instant::now);
        } catch (DateTimeParseException e) {
            LOG.warn("The held path {} has no valid last-seen, and counts as seen now", entry.key(), e);
            return Instant.now();
        }
    }

    private static String encode(LinkRef link) {
        return Stream.of(link.source(), link.id(), link.destination())
            .map(part -> URLEncoder.encode(part, StandardCharsets.UTF_8)).collect(Collectors.joining(","));
    }

    private static LinkRef decode(String link) {
        var parts = Splitter.on(',').splitToStream(link).map(part -> URLDecoder.decode(part, StandardCharsets.UTF_8))
            .toList();
        if (parts.size() != 3) {
            throw new IllegalArgumentException("Not source, link and destination: " + link);
        }
        return new LinkRef(parts.get(1), parts.get(0), parts.get(2));
    }
}
