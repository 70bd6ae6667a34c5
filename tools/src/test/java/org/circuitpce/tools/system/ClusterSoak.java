/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.base.Stopwatch;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.LspGroups;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.SetupKind;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Not part of the build, for its time; see docs/testing.md. */
class ClusterSoak {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterSoak.class);
    private static final Duration BOOT = Duration.ofMinutes(8);
    private static final int MANY = 12_000;
    private static final String CIRCUIT = "data/circuit-pce:pce/circuit=bank-link";
    private static final List<InetSocketAddress> PCES =
        Cluster.MEMBERS.stream().map(member -> new InetSocketAddress(member, PcepServer.PORT)).toList();

    private static InetAddress router(int node) {
        return InetAddresses.forString(Cluster.PREFIX + node);
    }

    private static LspPlan plan(String name, int head, int tail, LspStyle style, long bandwidth) {
        return new LspPlan(name, router(head), router(tail), style, bandwidth, SetupKind.SR_MPLS, LspGroups.NONE);
    }

    private static String active(String asked) throws IOException, InterruptedException {
        return Cluster.restconf(asked).state("data/circuit-pce:pce/active/member").orElseThrow().getAsString();
    }

    private static String otherThan(String member) {
        return Cluster.MEMBERS.stream().filter(other -> !other.equals(member)).findFirst().orElseThrow();
    }

    @Test
    void activeMemberIsKilledAndThenCutOff() throws Exception {
        try (var cluster = new Cluster()) {
            cluster.create();
            Cluster.MEMBERS.forEach(member -> await().atMost(BOOT).until(Cluster.restconf(member)::isUp));
            var first = active(Cluster.MEMBERS.get(0));
            var restconf = Cluster.restconf(otherThan(first));
            restconf.change("PUT", Restconf.NETWORK,
                Archive.example("network.json").replace("127.0.10.", Cluster.PREFIX));
            try (var away = new ExampleRouters(PCES, List.of(plan("away", 5, 6, LspStyle.STRICT, 60_000_000_000L)),
                    List.of())) {
                await().atMost(BOOT).until(() -> !away.paths().isEmpty());
            }
            var plans = Stream.of(LspStyle.PLAIN, LspStyle.PERMANENT, LspStyle.FORCED)
                .map(style -> plan(style.toString(), 1, 9, style, 1000)).toList();
            try (var routers = new ExampleRouters(PCES, plans, List.of(router(4), router(9)))) {
                restconf.change("PUT", CIRCUIT, Archive.example("circuit.json"));
                await().atMost(BOOT).until(() -> routers.paths().size() == 7);
                restconf.change("PATCH", Restconf.link("frankfurt-zurich") + "/circuit-pce-topology:te",
                    "{\"te\":{\"te-metric\":900}}");
                for (String member : Cluster.MEMBERS) {
                    checkThrough(member, routers);
                }

                cluster.kill(first);
                awaitTakeover("kill -9", first, routers, 6);
                checkThrough(otherThan(first), routers);
                cluster.start(first);
                await().atMost(BOOT).until(Cluster.restconf(first)::isUp);

                var second = active(first);
                cluster.cutOff(second);
                try (var newcomer = new ExampleRouters(List.of(new InetSocketAddress(second, PcepServer.PORT)),
                        List.of(plan("new", 2, 9, LspStyle.UNFLAGGED, 0)), List.of())) {
                    awaitTakeover("being cut off", second, routers, 9);
                    assertThat(newcomer.notes("has a session")).isNotEmpty();
                    assertThat(newcomer.paths()).as("what the cut-off member sent").isEmpty();
                }
                checkThrough(otherThan(second), routers);
            }
        }
    }

    @Test
    void standbyMembersGiveLargeAnswersAndBackUpAndRestore() throws Exception {
        int paths = Integer.getInteger("paths", 50_000);
        try (var cluster = new Cluster()) {
            cluster.create();
            Cluster.MEMBERS.forEach(member -> await().atMost(BOOT).until(Cluster.restconf(member)::isUp));
            var first = active(Cluster.MEMBERS.get(0));
            var standbys = Cluster.MEMBERS.stream().filter(member -> !member.equals(first)).toList();
            var restconf = Cluster.restconf(standbys.get(0));
            restconf.change("PUT", Restconf.NETWORK,
                Archive.example("network.json").replace("127.0.10.", Cluster.PREFIX));
            var plans = IntStream.range(0, MANY).mapToObj(number -> plan("lsp-" + number, 1, 9, LspStyle.FORCED, 0))
                .toList();
            try (var routers = new ExampleRouters(PCES, plans, List.of())) {
                await().atMost(BOOT).until(() -> routers.paths().size() == MANY);
                assertThat(restconf.call("find-lsps", "{'limit':10000}").getAsJsonArray("lsp")).hasSize(10_000);
                await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> assertThat(restconf.call("simulate-failure",
                    "{'link':['frankfurt-zurich'],'limit':100000}").getAsJsonArray("lsp")).hasSize(MANY));
                assertThat(restconf.send("PUT", Bulk.OTHER_NETWORK, Bulk.otherNetwork(42_000, "é")).body())
                    .contains("larger than the 120 MiB");
                Bulk.addHeldPaths(restconf, paths);

                var file = cluster.archive(first).home.resolve("all.tar").toString();
                var stopwatch = Stopwatch.createStarted();
                assertThat(cluster.archive(standbys.get(0)).run("backup", file)).contains(paths + MANY + " held paths");
                LOG.info("The backup of {} held paths took {}", paths + MANY, stopwatch);
                stopwatch.reset().start();
                assertThat(cluster.archive(standbys.get(1)).run("restore", "--yes", file)).contains("runs again");
                LOG.info("The restore took {}", stopwatch);

                await().atMost(BOOT).until(() -> restconf.call("find-lsps", "{}").get("total").getAsInt() == MANY);
                assertThat(routers.paths().values()).allMatch(given -> given.size() == 1);
            }
        }
    }

    @Test
    void onlyMembersWithTheKeyAndRoutersOfTheNetworkGetIn() throws Exception {
        var members = Cluster.MEMBERS.subList(0, 2);
        var impostor = Cluster.MEMBERS.get(2);
        try (var cluster = new Cluster()) {
            cluster.create(Set.of(impostor));
            members.forEach(member -> await().atMost(BOOT).until(Cluster.restconf(member)::isUp));
            await().atMost(BOOT).until(() -> cluster.archive(impostor).log().contains("SSLHandshakeException"));
            assertThat(Cluster.restconf(impostor).isUp()).isFalse();
            assertThat(cluster.archive(members.get(0)).log()).contains(members.get(1) + ":2550] is JOINING")
                .doesNotContain(impostor + ":2550] is JOINING");
            cluster.kill(impostor);

            var key = cluster.archive(members.get(0)).home.resolve(Cluster.KEY).toString();
            var connect = "openssl s_client -brief -connect " + members.get(0) + ":2550 < /dev/null";
            assertThat(Programs.refusal("sh", "-c", connect)).contains("alert");
            assertThat(Programs.output("sh", "-c",
                "openssl pkcs12 -in \"$0\" -passin pass:circuit-pce -nodes > \"$0.pem\" && "
                + connect + " -cert \"$0.pem\"", key)).contains("CONNECTION ESTABLISHED");

            var standby = otherThan(active(members.get(0)));
            var restconf = Cluster.restconf(standby);
            restconf.change("PUT", Restconf.NETWORK, Archive.example("network.json").replace("127.0.10.",
                Cluster.PREFIX));
            try (var routers = new ExampleRouters(PCES, List.of(plan("known", 1, 9, LspStyle.FORCED, 0),
                    plan("stranger", 10, 9, LspStyle.FORCED, 0)), List.of())) {
                await().atMost(BOOT).until(() -> routers.paths().containsKey("known")
                    && restconf.state("data/circuit-pce:pce/circuit-pce-callers:turned-away/caller=" + Cluster.PREFIX
                    + 10).isPresent());
                assertThat(routers.notes("has a session")).hasSize(1);
            }

            var expiry = "data/circuit-pce:pce/held-path-expiry?content=config";
            for (String member : members) {
                try (var netconf = new Ncclient(member, "admin", Archive.PASSWORD)) {
                    netconf.tryExpiry("a", 47, "");
                    assertThat(restconf.send("GET", expiry, "").body()).contains("47");
                }
                await().atMost(Duration.ofMinutes(1)).until(() -> restconf.send("GET", expiry, "").body()
                    .contains("data-missing"));
            }
        }
    }

    private static void awaitTakeover(String cause, String from, ExampleRouters routers, int sessionsSoFar) {
        var began = Instant.now();
        await().atMost(BOOT).until(() -> routers.notes("has a session").size() >= sessionsSoFar
            && routers.allConnected());
        LOG.info("After {}, all routers had sessions with another member in {} ms", cause,
            Duration.between(began, Instant.now()).toMillis());
        await().atMost(BOOT).ignoreExceptions().until(() -> !active(otherThan(from)).equals(from));
    }

    private static void checkThrough(String member, ExampleRouters routers) throws Exception {
        var restconf = Cluster.restconf(member);
        await().atMost(Duration.ofMinutes(2)).until(() -> restconf.state(CIRCUIT + "/state").map(Object::toString)
            .filter(state -> state.split("\"status\":\"up\"").length == 6 && !state.contains("detail")).isPresent());
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> assertThat(restconf.send("POST",
            "operations/circuit-pce:recompute-lsp", "{\"input\":{\"pcc-id\":\"" + Cluster.PREFIX
            + "1\",\"symbolic-path-name\":\"forced\"}}").body()).contains("path-modification-blocked"));
        assertThat(restconf.send("POST", "operations/circuit-pce:compute-path",
            "{\"input\":{\"source\":\"paris\",\"destination\":\"lyon\",\"bandwidth\":\"60000000000\"}}").body())
            .as("a path beside the booking of the router that is away").contains("milan-lyon");
        assertThat(routers.paths()).hasSize(7).allSatisfy((name, paths) -> assertThat(paths).as(name).hasSize(1));
        assertThat(routers.notes("refuses")).isEmpty();
        assertThat(routers.notes("is removed")).isEmpty();
    }
}
