/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.SetMultimap;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.operator.client.PceClient;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Te1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.Node1;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.NetworkId;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.NetworkKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.network.Node;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.Network1;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint64;

/** The ids of the network in use, and its nodes' names for the routers' addresses. */
final class NetworkNames {
    static final InstanceIdentifier<Network> NETWORK = InstanceIdentifier.create(Networks.class)
        .child(Network.class, new NetworkKey(new NetworkId(ImportedNetwork.ID)));
    /** An address that stands alone in a sentence, and not in a name. */
    private static final Pattern ADDRESS_IN_TEXT =
        Pattern.compile("(?<![^ (])[\\da-f][\\da-f.:]{1,43}[\\da-f](?=$|[ ,;)]|[.:](?: |$))");
    private static final Pattern RATE_IN_TEXT = Pattern.compile("\\b(\\d{4,18}) bit/s");

    private final Optional<Network> network;
    private final ImmutableSetMultimap<String, InetAddress> addresses;
    private final SetMultimap<InetAddress, String> owners;

    NetworkNames(Optional<Network> network) {
        this.network = network;
        addresses = network.stream().flatMap(found -> found.nonnullNode().values().stream()).collect(
            ImmutableSetMultimap.flatteningToImmutableSetMultimap(node -> node.getNodeId().getValue(),
                NetworkNames::addressesOf));
        owners = addresses.inverse();
    }

    /** Until a PCE has shown the network that it uses, the configured one stands in. */
    static NetworkNames read(PceClient pce) throws IOException {
        var used = pce.state(NETWORK);
        return new NetworkNames(used.isPresent() ? used : pce.configuration(NETWORK));
    }

    private static Stream<InetAddress> addressesOf(Node node) {
        return Stream.ofNullable(node.augmentation(Node1.class)).map(Node1::nonnullTe).flatMap(te -> Stream.concat(
            Stream.ofNullable(te.getAddress()).flatMap(Set::stream).map(Text::address),
            Stream.ofNullable(te.augmentation(Te1.class)).flatMap(sr -> Stream.of(Text.address(sr.getRouterId()),
                sr.getIpv6RouterId() == null ? "" : sr.getIpv6RouterId().getValue()))))
            .filter(InetAddresses::isInetAddress).map(InetAddresses::forString);
    }

    Stream<String> nodes() {
        return network.stream().flatMap(found -> found.nonnullNode().keySet().stream())
            .map(key -> key.getNodeId().getValue());
    }

    Stream<String> links() {
        return network.map(found -> found.augmentation(Network1.class)).stream()
            .flatMap(found -> found.nonnullLink().keySet().stream()).map(key -> key.getLinkId().getValue());
    }

    void requireNodes(Collection<String> typed) throws IOException {
        require("node", typed, this::nodes);
    }

    void requireLinks(Collection<String> typed) throws IOException {
        require("link", typed, this::links);
    }

    /** Without a network, any name may turn out right. */
    private void require(String kind, Collection<String> typed, Supplier<Stream<String>> ids) throws IOException {
        var known = typed.isEmpty() ? Set.<String>of() : ids.get().collect(Collectors.toSet());
        for (String id : typed) {
            if (network.isPresent() && !known.contains(id)) {
                throw Spelling.unknown(kind, id, known.stream());
            }
        }
    }

    /** Of a node, or the one address that was typed. */
    List<IpAddressNoZone> addresses(String router) throws IOException {
        if (addresses.containsKey(router)) {
            return addresses.get(router).stream().map(IetfInetUtil::ipAddressNoZoneFor).toList();
        }
        if (InetAddresses.isInetAddress(router)) {
            return List.of(Inputs.address(router));
        }
        throw nodes().anyMatch(router::equals) ? new IOException("The node " + router + " has no address")
            : unknownRouter(router);
    }

    IOException unknownRouter(String typed) {
        return Spelling.unknown("router", typed, Stream.concat(addresses.keySet().stream(),
            owners.keySet().stream().map(InetAddresses::toAddrString)));
    }

    /** Absent also for an address that nodes share. */
    Optional<String> nodeAt(String address) {
        return Optional.of(address).filter(text -> InetAddresses.isInetAddress(text) && !text.contains("%"))
            .map(text -> owners.get(InetAddresses.forString(text))).filter(nodes -> nodes.size() == 1)
            .map(Iterables::getOnlyElement);
    }

    /** Its node's id, or else the address. */
    String router(IpAddressNoZone address) {
        return nodeAt(Text.address(address)).orElse(Text.address(address));
    }

    /** Empty where no node, or more than one, has the address. */
    String node(IpAddressNoZone address) {
        return nodeAt(Text.address(address)).orElse("");
    }

    /** The PCE's own words have routers' addresses, and rates in bit/s. */
    String inText(String text) {
        var readable = RATE_IN_TEXT.matcher(Strings.nullToEmpty(text))
            .replaceAll(found -> Text.rate(Uint64.valueOf(found.group(1))));
        return ADDRESS_IN_TEXT.matcher(readable)
            .replaceAll(found -> Matcher.quoteReplacement(nodeAt(found.group()).orElse(found.group())));
    }
}
