/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.graph.NetworkGraph;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.impl.wire.Bgp;

/**
 * A target for Jazzer: two peers say anything, come and go, and neither their sessions nor the graph fail. A snapshot
 * that was reached by changes is the one that would be made anew.
 */
public final class BgpSessionFuzzer {
    private static final List<InetAddress> PEERS = List.of(InetAddresses.fromInteger(1), InetAddresses.fromInteger(2));
    private static final Instant NOW = Instant.EPOCH;

    private BgpSessionFuzzer() {
    }

    /** Writes the seeds into a folder. */
    public static void main(String[] arguments) throws IOException {
        var scope = Bgp.Scope.LEVEL_2;
        var lan = scope.id(1) + "01";
        var nodes = IntStream.rangeClosed(1, 2).mapToObj(node -> Bgp.announce(scope.node(node), Bgp.name("r" + node)
            + Bgp.routerId("192.0.2." + node) + Bgp.srgb(16_000, 100) + Bgp.tlv(266, "0108"))
            + Bgp.announce(scope.host(node, "192.0.2." + node, ""), Bgp.prefixSid(0x40, 0, node)))
            .collect(Collectors.joining());
        var link = scope.link(1, 2, Bgp.addresses("10.0.0.1", "10.0.0.2"));
        var links = Bgp.announce(link + scope.link(2, 1, ""), Bgp.metric(10) + Bgp.adjacencySid(Bgp.LABEL, 24_000)
            + Bgp.bandwidth(1089, 1e9) + Bgp.tlv(1122, "0100000040" + Bgp.tlv(1092, 5, 4)));
        var behind = Bgp.Scope.LEVEL_1.node(1) + Bgp.Scope.LEVEL_1.link(1, 2, "") + Bgp.Scope.LEVEL_1.link(2, 1, "");
        var pause = "ff".repeat(16) + "500004";
        var seeds = new ArrayList<>(List.of(nodes + links + Bgp.END_OF_RIB + Bgp.withdraw(link) + links,
            nodes + Bgp.announce(scope.link(scope.id(1), lan, "") + scope.link(scope.id(2), lan, "")
                + scope.link(lan, scope.id(1), "") + scope.link(lan, scope.id(2), ""), Bgp.metric(1)),
            nodes + Bgp.announce(scope.sid(1, "fc00::1"), Bgp.tlv(1250, "00300000") + Bgp.tlv(1252, "20100050"))
                + Bgp.announce(link, Bgp.metric(1) + Bgp.endX(0, 0, "fc00::2")) + Bgp.withdraw(scope.node(2)),
            nodes + Bgp.END_OF_RIB + Bgp.reflect("192.0.2.9", behind, Bgp.metric(1)) + pause + Bgp.withdraw(behind)
                + Bgp.reflect("192.0.2.9", behind, Bgp.metric(2)),
            Bgp.open("192.0.2.1", Bgp.GRACEFUL_RESTART) + Bgp.KEEPALIVE + Bgp.notification(6, 2, "0141")));
        var captures = Path.of("../../shared/captures/bgp-ls");
        if (Files.isDirectory(captures)) {
            try (var files = Files.newDirectoryStream(captures, "*.hex")) {
                for (Path file : files) {
                    seeds.addAll(Files.readAllLines(file));
                }
            }
        }
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[0], "seed-" + i), HexFormat.of().parseHex(seeds.get(i)));
        }
    }

    /** The input is cut at each marker. The length of a message is put right, and chooses what happens before it. */
    public static void fuzzerTestOneInput(byte[] input) {
        var graph = new NetworkGraph(Precedence.NONE, Map.of());
        graph.configure(Set.copyOf(PEERS), Duration.ZERO, Limits.DEFAULT, NOW);
        var peers = PEERS.stream().map(address -> new EmbeddedPeer(address, graph.tables()).establish("")).toList();
        var text = new String(input, StandardCharsets.ISO_8859_1);
        for (String part : Splitter.on(String.valueOf((char) 0xFF).repeat(16)).split(text)) {
            if (part.length() >= 3) {
                step(peers.get(part.charAt(0) >> 7), part);
                graph.update(NOW);
            }
        }
        peers.forEach(peer -> peer.pass(Duration.ofSeconds(10)));
        var changed = graph.update(NOW).topology();
        graph.configure(Set.copyOf(PEERS), Duration.ZERO, new Limits(Map.of(Limit.LINKS, 999_999)), NOW);
        var anew = graph.update(NOW).topology();
        if (changed.rejections().isEmpty() && changed.nodes().stream().allMatch(TeNode::up)) {
            assertThat(anew.nodes()).isEqualTo(changed.nodes());
            assertThat(anew.links()).isEqualTo(changed.links());
        }
    }

    private static void step(EmbeddedPeer peer, String part) {
        switch (part.charAt(0) >> 4 & 7) {
            case 1 -> peer.say(Bgp.END_OF_RIB);
            case 2 -> peer.call();
            case 3 -> peer.establish(Bgp.GRACEFUL_RESTART);
            case 4 -> peer.hangUp();
            case 5 -> peer.pass(Duration.ofSeconds(11));
            default -> peer.pass(Duration.ZERO);
        }
        peer.say(Bgp.message(part.charAt(2),
            HexFormat.of().formatHex(part.substring(3).getBytes(StandardCharsets.ISO_8859_1))));
        peer.pass(Duration.ofMillis(50));
        assertThat(peer.peer.status().lastError().orElse("")).doesNotContain(BgpPeer.OWN_FAULT);
        assertThat(peer.last().isOpen() || peer.peer.status().lastError().isPresent()
            || peer.peer.status().session() != SessionState.ACTIVE).as("an end has a reason").isTrue();
        peer.last().checkException();
    }
}
