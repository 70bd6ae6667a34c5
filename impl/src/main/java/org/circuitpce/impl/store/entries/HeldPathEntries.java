/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPath;
import org.opendaylight.yangtools.util.ImmutableOffsetMapTemplate;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stored form of held paths. It is a promise to later releases: see {@code circuit-pce-held-paths}. */
public final class HeldPathEntries {
    public static final InstanceIdentifier<HeldPaths> PATH = InstanceIdentifier.create(HeldPaths.class);

    public static final YangInstanceIdentifier LIST = YangInstanceIdentifier.of(HeldPaths.QNAME, HeldPath.QNAME);

    private static final Logger LOG = LoggerFactory.getLogger(HeldPathEntries.class);
    private static final NodeIdentifier PCC_ID = name("pcc-id");
    private static final NodeIdentifier NAME = name("name");
    private static final NodeIdentifier LINKS = name("links");
    private static final NodeIdentifier HOPS = name("hops");
    private static final NodeIdentifier DESTINATION = name("destination");
    private static final NodeIdentifier BANDWIDTH = name("bandwidth");
    private static final NodeIdentifier PERMANENT = name("permanent");
    private static final NodeIdentifier FORCE = name("force");
    private static final NodeIdentifier TORN_DOWN = name("torn-down");
    private static final NodeIdentifier LAST_SEEN = name("last-seen");
    private static final ImmutableOffsetMapTemplate<QName> KEY = ImmutableOffsetMapTemplate.ordered(
        List.of(PCC_ID.getNodeType(), NAME.getNodeType()));

    private final Memo<InetAddress, String> addresses = new Memo<>(14, Addresses::text);
    private final Memo<LinkRef, String> links = new Memo<>(16, HeldPathEntries::encode);
    private final Memo<Instant, String> times = new Memo<>(1, YangValues::timeText);

    private static NodeIdentifier name(String localName) {
        return Nodes.name(HeldPath.QNAME, localName);
    }

    /** Like {@link #entry}, it takes calls from one thread. */
    public NodeIdentifierWithPredicates key(HeldKey key) {
        return NodeIdentifierWithPredicates.of(HeldPath.QNAME,
            KEY.<Object>instantiateWithValues(addresses.of(key.pcc()), key.name()));
    }

    public MapEntryNode entry(HeldRecord held) {
        var entry = Nodes.entry(key(held.key())).common(PCC_ID, addresses.of(held.key().pcc()))
            .own(NAME, held.key().name()).common(BANDWIDTH, Uint64.valueOf(held.bandwidth()))
            .commonIf(DESTINATION, held.destination().map(addresses::of)).flag(TORN_DOWN, held.tornDown())
            .common(LAST_SEEN, times.of(held.lastSeen().truncatedTo(ChronoUnit.SECONDS)));
        held.recomputation().ifPresent(flags -> entry.common(PERMANENT, flags.permanent())
            .common(FORCE, flags.force()));
        held.placement().ifPresent(placement -> entry.own(HOPS, placement.hops())
            .own(LINKS, text(placement.links())));
        RecoveryLeaves.write(held, entry, this::text);
        return entry.build();
    }

    private String text(List<LinkRef> path) {
        return path.isEmpty() ? "" : String.join(" ", Lists.transform(path, links::of));
    }

    public static RecoveredState read(HeldPaths stored) {
        // Many paths have the same links.
        var known = new Memo<String, LinkRef>(16, HeldPathEntries::decode);
        return new RecoveredState(stored.nonnullHeldPath().values().stream()
            .flatMap(entry -> YangValues.parse(entry.getPccId())
                .map(pcc -> read(new HeldKey(pcc, entry.getName()), entry, known)).stream()).toList(),
            BuiltCircuitEntries.read(stored, known), BookingEntries.read(stored), MaintenanceEntries.read(stored,
                known),
            IdentityEntries.boundNames(stored), TransitEntries.read(stored, known));
    }

    private static HeldRecord read(HeldKey key, HeldPath entry, Memo<String, LinkRef> known) {
        var added = new RecoveryLeaves(entry, text -> links(key, text, known));
        return new HeldRecord(key,
            Optional.ofNullable(entry.getHops()).map(hops -> added.placement(links(key, entry.getLinks(), known),
                hops)),
            added.underWay(),
            YangValues.parse(entry.getDestination()),
            Math.min(YangValues.child(entry.getBandwidth(), YangValues::saturated).orElse(0L),
                Constraints.MAX_BANDWIDTH),
            Optional.ofNullable(entry.getPermanent())
                .map(permanent -> new PathRecomputation(permanent, Boolean.TRUE.equals(entry.getForce()))),
            added.stated(), Boolean.TRUE.equals(entry.getTornDown()), added.isRemoved(), added.seniority(),
                lastSeen(entry));
    }

    /** An entry that someone has damaged still says that its LSP had a path. */
    static List<LinkRef> links(Object key, String text, Memo<String, LinkRef> known) {
        try {
            return Splitter.on(' ').omitEmptyStrings().splitToStream(Objects.toString(text, ""))
                .map(known::of).toList();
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

    static String encode(List<LinkRef> path) {
        return path.stream().map(HeldPathEntries::encode).collect(Collectors.joining(" "));
    }

    private static String encode(LinkRef link) {
        return Stream.of(link.source(), link.id(), link.destination())
            .map(part -> URLEncoder.encode(part, StandardCharsets.UTF_8)).collect(Collectors.joining(","));
    }

    private static LinkRef decode(String link) {
        var parts = Splitter.on(',').splitToStream(link)
            .map(part -> URLDecoder.decode(part, StandardCharsets.UTF_8)).toList();
        if (parts.size() != 3) {
            throw new IllegalArgumentException("Not source, link and destination: " + link);
        }
        return new LinkRef(parts.get(1), parts.get(0), parts.get(2));
    }
}
