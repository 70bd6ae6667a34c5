/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.feed;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.input.JsonFile;

/**
 * A network of RFC 8345 as level 2 of IS-IS would advertise it, in which the nth node has the system id n. It may be
 * cut into several domains, of which some may be the backbone area of OSPF.
 */
public final class IsisNetwork {
    private static final int USUAL_SRGB = 16_000;
    private static final int USUAL_SRGB_SIZE = 8000;
    private static final int MAX_24_BITS = 0xFF_FFFF;
    /** The flags of an adjacency SID that is a label. */
    private static final int LABEL = 0x30;
    private static final int OSPF_LABEL = 0x60;

    private final Map<String, Integer> systemIds = new HashMap<>();
    private final Map<String, Integer> ospfIds = new HashMap<>();
    private final List<Advertisement> ofNodes = new ArrayList<>();
    private final ListMultimap<String, Advertisement> ofLinks
        = MultimapBuilder.linkedHashKeys().arrayListValues(1).build();
    private final Map<String, LinkRef> ends = new HashMap<>();
    private final Set<String> down = new HashSet<>();
    /** The SRGB of nodes that have a label and none of their own. */
    private long firstLabel = USUAL_SRGB;
    private long lastLabel = USUAL_SRGB + USUAL_SRGB_SIZE - 1;

    /** The argument is one entry of the list {@code network}. */
    public IsisNetwork(JsonFile network) throws IOException {
        this(network, List.of());
    }

    /** A link is in each of the domains that has both of its ends. Without any, all is one. */
    public IsisNetwork(JsonFile network, List<Domain> given) throws IOException {
        var nodes = network.member("node").items();
        for (JsonFile node : nodes) {
            systemIds.put(node.member("node-id").text(), systemIds.size() + 1);
            TeLeaves.of(node).number("prefix-sid").ifPresent(label -> {
                firstLabel = Math.min(firstLabel, label);
                lastLabel = Math.max(lastLabel, label);
            });
        }
        var domains = given.isEmpty() ? List.of(new Domain(false, 0, 0, systemIds.keySet())) : given;
        var unknown = domains.stream().flatMap(domain -> domain.nodes().stream())
            .filter(name -> !systemIds.containsKey(name)).findFirst();
        if (unknown.isPresent()) {
            throw network.error("it has no node " + unknown.orElseThrow() + ", which a domain names");
        }
        for (JsonFile node : nodes) {
            addNode(node, domains);
        }
        for (JsonFile link : network.items(ImportedNetwork.LINKS)) {
            addLink(link, domains);
        }
    }

    /** Without the links that the file has as down, and without these and the others between their nodes. */
    public List<Advertisement> without(Collection<String> links) {
        var cut = links.stream().map(ends::get).map(IsisNetwork::between).collect(Collectors.toSet());
        return Stream.concat(ofNodes.stream(), ofLinks.keySet().stream()
            .filter(id -> !down.contains(id) && (cut.isEmpty() || !cut.contains(between(ends.get(id)))))
            .flatMap(id -> ofLinks.get(id).stream())).toList();
    }

    private static Set<String> between(LinkRef link) {
        return Set.copyOf(List.of(link.source(), link.destination()));
    }

    public Optional<Advertisement> link(String id) {
        return ofLinks.get(id).stream().findFirst();
    }

    private void addNode(JsonFile node, List<Domain> domains) throws IOException {
        final var name = node.member("node-id").text();
        var te = TeLeaves.of(node);
        var addresses = new LinkedHashSet<InetAddress>();
        te.address("router-id").ifPresent(addresses::add);
        te.address("ipv6-router-id").ifPresent(addresses::add);
        for (JsonFile address : te.list("address")) {
            addresses.add(TeLeaves.address(address));
        }
        addresses.stream().filter(Inet4Address.class::isInstance).findFirst()
            .ifPresent(address -> ospfIds.put(name, InetAddresses.coerceToInteger(address)));
        var own = domains.stream().filter(domain -> domain.nodes().contains(name)).toList();
        if (own.isEmpty()) {
            throw node.error("node " + name + " is in none of the domains");
        }
        if (!ospfIds.containsKey(name) && own.stream().anyMatch(Domain::ospf)) {
            throw node.error("node " + name + " has no IPv4 address to be its OSPF router id");
        }
        for (Domain domain : te.is("up", false) ? List.<Domain>of() : own) {
            addNode(domain, name, te, addresses);
        }
    }

    private void addNode(Domain domain, String name, TeLeaves te, Set<InetAddress> addresses) throws IOException {
        var attribute = new TlvList().add(1026, Bytes.utf8(name).toArray()).add(1034, srgb(te))
            .add(1024, new byte[] {(byte) (te.is("overload", true) ? 0x80 : 0)});
        addresses.forEach(address -> attribute.address(1028, 1, Optional.of(address)));
        te.number("msd").ifPresent(depth -> attribute.add(266, new byte[] {1, depth.byteValue()}));
        ofNodes.add(new Advertisement(nlri(domain, 1, name, new TlvList()), attribute.bytes()));
        var index = te.number("prefix-sid-index");
        var label = te.number("prefix-sid");
        addresses.stream().findFirst().ifPresent(address ->
            addPrefix(domain, name, address, index.or(() -> label.map(found -> found - firstLabel)), true));
        for (JsonFile entry : te.list("anycast")) {
            var shared = new TeLeaves(Optional.of(entry));
            var sharedLabel = shared.number("prefix-sid");
            addPrefix(domain, name, TeLeaves.address(entry.member("address")),
                shared.number("prefix-sid-index").or(() -> sharedLabel.map(found -> found - firstLabel)), false);
        }
        int behavior = te.number("srv6-behavior").orElse(1L).intValue();
        var format = te.structure(0).add(1250, out -> out.writeShort(behavior).writeShort(0)).bytes();
        te.address("srv6-sid").filter(any -> !domain.ospf()).ifPresent(sid ->
            ofNodes.add(new Advertisement(nlri(domain, 6, name, new TlvList().add(518, sid.getAddress())), format)));
    }

    private byte[] srgb(TeLeaves te) throws IOException {
        var out = Unpooled.buffer().writeShort(0x8000);
        for (JsonFile range : te.list("srgb")) {
            range(out, range.member("start").count(), range.member("size").count());
        }
        return ByteBufUtil.getBytes(out.readableBytes() > 2 ? out : range(out, firstLabel, lastLabel - firstLabel + 1));
    }

    private static ByteBuf range(ByteBuf out, long start, long size) {
        return new TlvList().add(1161, label -> label.writeMedium((int) start)).writeTo(out.writeMedium((int) size));
    }

    private void addPrefix(Domain domain, String node, InetAddress address, Optional<Long> index, boolean namesNode) {
        var bytes = address.getAddress();
        index.ifPresent(found -> ofNodes.add(new Advertisement(nlri(domain, address instanceof Inet6Address ? 4 : 3,
            node,
            new TlvList().add(265, out -> out.writeByte(bytes.length * Byte.SIZE).writeBytes(bytes))),
            new TlvList().add(1158, out -> out.writeByte(namesNode && !domain.ospf() ? 0x40 : 0).writeMedium(0)
                .writeInt(found.intValue())).bytes())));
    }

    private void addLink(JsonFile link, List<Domain> domains) throws IOException {
        var ref = new LinkRef(link.member("link-id").text(), link.member("source").member("source-node").text(),
            link.member("destination").member("dest-node").text());
        if (!systemIds.containsKey(ref.source()) || !systemIds.containsKey(ref.destination())) {
            throw link.error("an end of it is not a node of the network");
        }
        var te = TeLeaves.of(link);
        for (Domain domain : domains) {
            if (domain.has(ref)) {
                ofLinks.put(ref.id(), new Advertisement(nlri(domain, 2, ref.source(), descriptors(domain, ref, te)),
                    linkAttribute(te, domain.ospf())));
            }
        }
        if (!ofLinks.containsKey(ref.id())) {
            throw link.error("no domain has both " + ref.source() + " and " + ref.destination());
        }
        ends.put(ref.id(), ref);
        if (te.is("up", false)) {
            down.add(ref.id());
        }
    }

    private TlvList descriptors(Domain domain, LinkRef ref, TeLeaves te) throws IOException {
        var descriptors = new TlvList().add(257, descriptor(domain, ref.destination()))
            .address(259, 2, te.address("local-address")).address(260, 2, te.address("remote-address"))
            .address(259, 2, te.address("local-ipv6-address")).address(260, 2, te.address("remote-ipv6-address"));
        long remoteId = te.number("remote-interface-id").orElse(0L);
        te.number("local-interface-id").ifPresent(id ->
            descriptors.add(258, out -> out.writeInt(id.intValue()).writeInt((int) remoteId)));
        return descriptors;
    }

    private static Bytes linkAttribute(TeLeaves te, boolean ospf) throws IOException {
        int metric = (int) Math.min(te.number("igp-metric").orElse(10L), ospf ? 0xFFFF : MAX_24_BITS);
        var attribute = new TlvList().add(1095, out -> ospf ? out.writeShort(metric) : out.writeMedium(metric))
            .word(1092, te.number("te-metric"))
            .word(1088, te.number("admin-groups"))
            .word(1114, te.number("delay").map(delay -> Math.min(delay, MAX_24_BITS)));
        te.number("bandwidth").ifPresent(bits -> attribute.add(1089, out -> out.writeFloat(bits / (float) Byte.SIZE)));
        var srlgs = Unpooled.buffer();
        for (JsonFile srlg : te.list("srlg")) {
            srlgs.writeInt((int) srlg.count());
        }
        if (srlgs.isReadable()) {
            attribute.add(1096, ByteBufUtil.getBytes(srlgs));
        }
        boolean persistent = !te.is("persistent", false);
        int flags = ospf ? OSPF_LABEL | (persistent ? 0x08 : 0) : LABEL | (persistent ? 0x04 : 0);
        te.number("adjacency-sid").ifPresent(label -> attribute.add(1099, adjacencySid(flags, label)));
        te.number("protected-adjacency-sid").ifPresent(label -> attribute.add(1099, adjacencySid(flags | (ospf ? 0x80
            : 0x40), label)));
        int behavior = te.number("srv6-behavior").orElse(5L).intValue();
        var structure = te.structure(16);
        te.address("srv6-adjacency-sid").filter(any -> !ospf).ifPresent(sid -> attribute.add(1106,
            out -> structure.writeTo(
            out.writeShort(behavior).writeByte(persistent ? 0x20 : 0).writeMedium(0).writeBytes(sid.getAddress()))));
        return attribute.bytes();
    }

    private static UnaryOperator<ByteBuf> adjacencySid(int flags, long label) {
        return out -> out.writeByte(flags).writeMedium(0).writeMedium((int) label);
    }

    private byte[] descriptor(Domain domain, String node) {
        return new TlvList().word(512, Optional.of(Feed.USUAL_AS)).word(513, Optional.of(domain.identifier()))
            .word(514, Optional.of(0L).filter(area -> domain.ospf()))
            .add(515, out -> domain.ospf() ? out.writeInt(ospfIds.get(node))
                : out.writeShort(0).writeInt(systemIds.get(node))).bytes().toArray();
    }

    private Bytes nlri(Domain domain, int type, String node, TlvList descriptors) {
        return new TlvList().add(type, out -> descriptors.add(256, descriptor(domain, node))
            .writeTo(out.writeByte(domain.ospf() ? 3 : 2).writeLong(domain.instance()))).bytes();
    }
}
