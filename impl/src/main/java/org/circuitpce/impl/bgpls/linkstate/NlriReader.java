/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.extension.WireAddresses;

/** Reads one NLRI (RFC 9552, section 5.2, and RFC 9514, section 6). */
public final class NlriReader {
    private static final int NODE = 1;
    private static final int LINK = 2;
    private static final int IPV4_PREFIX = 3;
    private static final int IPV6_PREFIX = 4;
    private static final int SRV6_SID = 6;
    /** The protocol and the instance. */
    private static final int FIXED = 9;

    private static final int LOCAL_NODE = 256;
    private static final int REMOTE_NODE = 257;
    static final int LINK_IDS = 258;
    private static final int LOCAL_IPV4 = 259;
    private static final int REMOTE_IPV4 = 260;
    private static final int LOCAL_IPV6 = 261;
    private static final int REMOTE_IPV6 = 262;
    private static final int TOPOLOGY = 263;
    private static final int OSPF_ROUTE_TYPE = 264;
    private static final int REACHABILITY = 265;
    private static final int IDENTIFIER = 513;
    private static final int OSPF_AREA = 514;
    private static final int ROUTER_ID = 515;
    private static final int SID = 518;
    private static final int INTRA_AREA = 1;

    private final LsTlv nlri;
    private final Igp igp;
    private final List<LsTlv> descriptors;
    private boolean faulty;

    private NlriReader(LsTlv nlri, Igp igp) {
        this.nlri = nlri;
        this.igp = igp;
        descriptors = required(nlri.nested(FIXED)).orElse(List.of());
    }

    /** Whether it is of a type and a protocol that the PCE has a use for. A truncated one counts, to be reported. */
    public static boolean isOfUse(LsTlv nlri) {
        return (nlri.type() >= NODE && nlri.type() <= IPV6_PREFIX || nlri.type() == SRV6_SID)
            && (nlri.length() == 0 || Igp.ofProtocol(nlri.byteAt(0)).isPresent());
    }

    /** Absent if one that {@link #isOfUse} is malformed. */
    public static Optional<Nlri> read(LsTlv nlri) {
        return nlri.length() < FIXED ? Optional.empty()
            : Igp.ofProtocol(nlri.byteAt(0)).flatMap(igp -> new NlriReader(nlri, igp).read());
    }

    private Optional<Nlri> read() {
        var local = nodeDescriptors(LOCAL_NODE);
        var node = node(local);
        var area = new Area(nlri.byteAt(0),
            igp == Igp.IS_IS ? 0 : sized(local, OSPF_AREA, 4).map(tlv -> tlv.number(0, 4)).orElse(0L),
            nlri.number(1, Long.BYTES),
            first(local, IDENTIFIER).filter(tlv -> tlv.length() == 4).map(tlv -> tlv.number(0, 4)).orElse(0L));
        int topology = first(descriptors, TOPOLOGY).filter(tlv -> holds(tlv.length() >= 2))
            .map(tlv -> (int) tlv.number(0, 2) & 0xFFF).orElse(0);
        var subject = subject();
        return faulty ? Optional.empty() : Optional.of(new Nlri(
            (char) nlri.type() + nlri.value().toString(StandardCharsets.ISO_8859_1), node.orElseThrow(), area, topology,
            subject.orElseThrow()));
    }

    private Optional<? extends Nlri.Subject> subject() {
        return switch (nlri.type()) {
            case NODE -> Optional.of(new Nlri.OfNode());
            case LINK -> node(nodeDescriptors(REMOTE_NODE)).map(remote -> new Nlri.OfLink(remote, interfaces()));
            case SRV6_SID -> required(address(SID, WireAddresses.IPV6)).map(Nlri.OfSid::new);
            default -> required(first(descriptors, REACHABILITY)).flatMap(this::prefix);
        };
    }

    private List<LsTlv> nodeDescriptors(int type) {
        return required(first(descriptors, type).flatMap(tlv -> tlv.nested(0))).orElse(List.of());
    }

    private Optional<IgpNode> node(List<LsTlv> parts) {
        int size = igp.idLength();
        return required(first(parts, ROUTER_ID))
            .filter(id -> holds(id.length() == size || id.length() == igp.pseudonodeIdLength())).map(id -> {
                long circuit = id.number(size, id.length() - size);
                // Some write an IS-IS router as circuit 0 of itself.
                boolean router = id.length() == size || igp == Igp.IS_IS && circuit == 0;
                return new IgpNode(igp, nlri.number(1, Long.BYTES), id.number(0, size),
                    router ? IgpNode.NO_CIRCUIT : circuit);
            });
    }

    private Interfaces interfaces() {
        var ids = sized(descriptors, LINK_IDS, 8);
        return new Interfaces(known(LOCAL_IPV4, WireAddresses.IPV4), known(REMOTE_IPV4, WireAddresses.IPV4),
            known(LOCAL_IPV6, WireAddresses.IPV6), known(REMOTE_IPV6, WireAddresses.IPV6),
            ids.map(tlv -> tlv.number(0, 4)).orElse(0L), ids.map(tlv -> tlv.number(4, 4)).orElse(0L));
    }

    private Optional<Nlri.OfPrefix> prefix(LsTlv reachability) {
        int size = nlri.type() == IPV4_PREFIX ? WireAddresses.IPV4 : WireAddresses.IPV6;
        int given = reachability.length() - 1;
        if (!holds(given >= 0 && given <= size && given * Byte.SIZE >= reachability.byteAt(0))) {
            return Optional.empty();
        }
        var bytes = new byte[size];
        reachability.value().getBytes(1, bytes, 0, given);
        return Optional.of(new Nlri.OfPrefix(WireAddresses.read(Unpooled.wrappedBuffer(bytes), size),
            reachability.byteAt(0),
            sized(descriptors, OSPF_ROUTE_TYPE, 1).filter(type -> type.byteAt(0) != INTRA_AREA).isPresent()));
    }

    private Optional<InetAddress> known(int type, int size) {
        return address(type, size).filter(AttributeReader::isUsable);
    }

    private Optional<InetAddress> address(int type, int size) {
        return sized(descriptors, type, size).map(tlv -> tlv.address(0, size));
    }

    private Optional<LsTlv> sized(List<LsTlv> among, int type, int size) {
        return first(among, type).filter(tlv -> holds(tlv.length() == size));
    }

    static Optional<LsTlv> first(List<LsTlv> among, int type) {
        for (LsTlv tlv : among) {
            if (tlv.type() == type) {
                return Optional.of(tlv);
            }
        }
        return Optional.empty();
    }

    private <T> Optional<T> required(Optional<T> part) {
        holds(part.isPresent());
        return part;
    }

    private boolean holds(boolean condition) {
        faulty |= !condition;
        return condition;
    }
}
