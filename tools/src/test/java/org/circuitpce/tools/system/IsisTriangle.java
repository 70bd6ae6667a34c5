/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.operator.input.TextFile;
import org.circuitpce.tools.feed.Advertisement;
import org.circuitpce.tools.feed.IsisNetwork;

/** Three of FRR's IS-IS routers, r1 to r3, each in a network namespace of its own and joined to the others. */
final class IsisTriangle implements AutoCloseable {
    private static final List<Integer> ROUTERS = List.of(1, 2, 3);

    private final List<Process> daemons = new ArrayList<>();
    private final Path folder;

    IsisTriangle() throws IOException {
        Programs.require(Files.isExecutable(Path.of("/usr/lib/frr/isisd")), "frr");
        assumeTrue(System.getProperty("user.name").equals("root"), "Skipped: only root can make namespaces");
        folder = Files.createTempDirectory("circuit-pce-isis");
    }

    static String loopback(int router) {
        return "192.0.2." + router;
    }

    private String namespace(int router) {
        return folder.getFileName() + "-" + router;
    }

    private static List<Integer> neighbours(int router) {
        return ROUTERS.stream().filter(other -> other != router).toList();
    }

    private void ip(int router, String command) throws IOException, InterruptedException {
        Programs.output(("ip -n " + namespace(router) + " " + command).split(" "));
    }

    void start() throws IOException, InterruptedException {
        for (int router : ROUTERS) {
            Programs.output("ip", "netns", "add", namespace(router));
            ip(router, "link set lo up");
            ip(router, "addr add " + loopback(router) + "/32 dev lo");
            for (int earlier = 1; earlier < router; earlier++) {
                ip(router, "link add r" + earlier + " type veth peer name r" + router + " netns " + namespace(earlier));
            }
        }
        for (int router : ROUTERS) {
            for (int other : neighbours(router)) {
                ip(router, "addr add 10.0." + router * other + "." + router + "/24 dev r" + other);
                setLink(router, other, true);
            }
            startDaemons(router);
        }
        // isisd misses parameters that were set before its circuit was up.
        for (int router : ROUTERS) {
            await().atMost(Duration.ofSeconds(90)).ignoreExceptions()
                .until(() -> shell(router, "show isis neighbor").split(" Up ").length == 3);
            for (int other : neighbours(router)) {
                shell(router, "configure\ninterface r" + other + "\nlink-params\nenable\nmax-bw 1.25e9\nmetric 10");
            }
        }
    }

    private void startDaemons(int router) throws IOException, InterruptedException {
        var home = Files.createDirectory(folder.resolve("r" + router));
        Files.writeString(home.resolve("zebra.conf"), "hostname r" + router + "\n");
        Files.writeString(home.resolve("isisd.conf"), "hostname r" + router + "\n" + neighbours(router).stream()
            .map(other -> "interface r" + other + "\n ip router isis 1\n isis network point-to-point\n"
                + " isis hello-interval 1\n").collect(Collectors.joining()) + """
            interface lo
             ip router isis 1
             isis passive
            router isis 1
             net 49.0001.0000.0000.000N.00
             is-type level-2-only
             lsp-gen-interval 1
             mpls-te on
             mpls-te router-address 192.0.2.N
             segment-routing on
             segment-routing prefix 192.0.2.N/32 index N
            """.replace("N", Integer.toString(router)));
        Programs.output("chown", "-R", "frr", folder.toString());
        for (String daemon : List.of("zebra", "isisd")) {
            daemons.add(new ProcessBuilder("ip", "netns", "exec", namespace(router), "/usr/lib/frr/" + daemon,
                "-P", "0", "-f", home.resolve(daemon + ".conf").toString(),
                "-i", home.resolve(daemon + ".pid").toString(),
                "-z", home.resolve("zebra.socket").toString(), "--vty_socket", home.toString(), "--log", "stdout")
                .redirectErrorStream(true).redirectOutput(new File("target", "frr-r" + router + "-" + daemon + ".log"))
                .start());
            await().atMost(Duration.ofSeconds(30)).until(() -> Files.exists(home.resolve("zebra.socket")));
        }
    }

    private String shell(int router, String commands) throws IOException, InterruptedException {
        return Programs.output("vtysh", "--vty_socket", folder.resolve("r" + router).toString(), "-c", commands);
    }

    void setLink(int router, int other, boolean up) throws IOException, InterruptedException {
        ip(router, "link set r" + other + (up ? " up" : " down"));
    }

    /** What r1's TE database holds now. FRR 8.4 has no BGP-LS of its own to tell it with. */
    List<Advertisement> database() throws IOException, InterruptedException {
        var said = shell(1, "show isis mpls-te database json");
        var ted = JsonParser.parseString(said.substring(said.indexOf('{'))).getAsJsonObject().getAsJsonObject("ted");
        var nodes = each(ted, "vertices").filter(node -> node.has("router-id") && node.has("name"))
            .sorted(Comparator.comparing(node -> node.get("name").getAsString()))
            .map(node -> Map.of("node-id", node.get("vertex-id").getAsString(), "circuit-pce-topology:te",
                Map.of("address", List.of(node.get("router-id"))))).toList();
        var links = each(ted, "edges").filter(edge -> edge.has("remote-vertex-id") && edge.has("segment-routing"))
            .map(IsisTriangle::link).toList();
        return nodes.size() < ROUTERS.size() ? List.of() : new IsisNetwork(new JsonFile(new TextFile(folder, "",
            Optional.empty()), "", new Gson().toJsonTree(Map.of("node", nodes, ImportedNetwork.LINKS, links))))
            .without(List.of());
    }

    private static Object link(JsonObject edge) {
        var te = edge.getAsJsonObject("edge-attributes");
        return Map.of("link-id", te.get("local-address"), "source", Map.of("source-node", edge.get("local-vertex-id")),
            "destination", Map.of("dest-node", edge.get("remote-vertex-id")), "circuit-pce-topology:te",
            Map.of("igp-metric", edge.get("metric"), "local-address", te.get("local-address"), "remote-address",
                te.get("remote-address"), "persistent", false,
                "adjacency-sid", each(edge, "segment-routing").findFirst().orElseThrow().get("adj-sid")));
    }

    private static Stream<JsonObject> each(JsonObject parent, String list) {
        return parent.has(list) ? parent.getAsJsonArray(list).asList().stream().map(JsonElement::getAsJsonObject)
            : Stream.empty();
    }

    @Override
    public void close() throws IOException {
        daemons.forEach(daemon -> daemon.destroyForcibly().onExit().join());
        for (int router : ROUTERS) {
            new ProcessBuilder("ip", "netns", "del", namespace(router)).start().onExit().join();
        }
        FileUtils.deleteDirectory(folder.toFile());
    }
}
