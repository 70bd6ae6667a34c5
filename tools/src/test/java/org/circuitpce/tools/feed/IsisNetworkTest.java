/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.speaker.BgpDecoder;
import org.circuitpce.impl.bgpls.speaker.BgpMessage;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.graph.NetworkGraph;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.tools.input.NetworkFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the simulator tells of a file is what the PCE learns. */
class IsisNetworkTest {
    private static final InetAddress PEER = InetAddress.getLoopbackAddress();

    private final NetworkGraph graph = new NetworkGraph(Precedence.NONE, Map.of());

    private TeTopology tell(List<Advertisement> routes) {
        var channel = new EmbeddedChannel(new BgpDecoder(Feed.USUAL_AS));
        routes.forEach(route -> channel.writeInbound(route.announcement(PEER)));
        graph.configure(Set.of(PEER), Duration.ZERO, Limits.DEFAULT, Instant.EPOCH);
        graph.tables().synchronised(PEER, channel.inboundMessages().stream()
            .flatMap(update -> ((BgpMessage.Update) update).announced().stream()).toList(), 0);
        return graph.update(Instant.EPOCH).topology();
    }

    @Test
    void exampleArrivesWholeAndACutTakesBothDirections() throws IOException {
        var file = NetworkFile.read(Path.of("../examples/network.json"));
        var network = new IsisNetwork(file.network());
        var told = tell(network.without(List.of()));

        assertThat(told.links()).hasSameSizeAs(file.links()).allMatch(TeLink::up);
        assertThat(told.rejections()).isEmpty();
        var zurich = told.node(told.nodeNamed("zurich"));
        assertThat(zurich.nodeSid().labelIn(zurich.sr().srgb())).hasValue(16_007);
        assertThat(zurich.srv6Sid().map(Addresses::text)).contains("2001:db8:7::1");
        var link = told.link(told.linkNamed("amsterdam:cologne@198.51.100.2"));
        assertThat(List.of(link.igpMetric(), link.delay(), link.bandwidth(), link.srlgs(), link.adjacencySid(),
            link.protectedAdjacencySid(), link.srv6Sid().map(Addresses::text))).containsExactly(10L, 1100L,
                100_000_000_000L, Set.of(1L), OptionalInt.of(24_013), OptionalInt.of(25_013),
                Optional.of("2001:db8:1::e3"));

        assertThat(tell(network.without(List.of("frankfurt-zurich"))).links()).filteredOn(each -> !each.up())
            .map(each -> each.ref().source()).containsExactly("frankfurt", "zurich");
    }

    @Test
    void linkToANodeThatTheFileLacksIsRefused(@TempDir Path folder) throws IOException {
        var file = Files.writeString(folder.resolve("network.json"), Files.readString(
            Path.of("../examples/network.json")).replaceFirst("\"dest-node\": \"cologne\"", "\"dest-node\": \"bonn\""));

        assertThatThrownBy(() -> new IsisNetwork(NetworkFile.read(file).network())).isInstanceOf(IOException.class)
            .hasMessageContaining("network.json");
    }

    private static IsisNetwork example(String... domains) throws IOException {
        return new IsisNetwork(NetworkFile.read(Path.of("../examples/network.json")).network(),
            Stream.of(domains).map(text -> Domain.parse(text).orElseThrow()).toList());
    }

    @ParameterizedTest
    @CsvSource({"isis:102, level-2~102", "isis:0:7101, level-2#7101", "ospf, area-0.0.0.0"})
    void domainsMeetAtTheirBorderRouters(String second, String area) throws IOException {
        var whole = tell(example().without(List.of()));
        var names = whole.nodes().stream().map(TeNode::id).filter(name -> !name.equals("amsterdam"));
        var near = whole.links().stream().filter(link -> link.ref().source().equals("amsterdam"))
            .map(link -> link.ref().destination());
        var told = tell(example("isis=" + names.collect(Collectors.joining(",")),
            second + "=amsterdam," + near.collect(Collectors.joining(","))).without(List.of()));
        assertThat(told.nodes()).map(TeNode::id).isEqualTo(whole.nodes().stream().map(TeNode::id).toList());
        assertThat(told.links()).hasSameSizeAs(whole.links()).allMatch(TeLink::up);
        assertThat(told.rejections()).isEmpty();
        var link = told.link(told.linkNamed("amsterdam:cologne@198.51.100.2"));
        assertThat(List.of(link.sr().igp().areas(), link.adjacencySid(), link.protectedAdjacencySid()))
            .containsExactly(Set.of(area), OptionalInt.of(24_013), OptionalInt.of(25_013));
    }

    @Test
    void domainsThatDoNotFitTheNetworkAreRefused() {
        assertThat(Domain.parse("rip=a")).isEmpty();
        assertThatThrownBy(() -> example("isis=bonn")).hasMessageContaining("no node bonn");
        assertThatThrownBy(() -> example("isis=zurich")).hasMessageContaining("in none of the domains");
    }
}
