/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.tools.client.Restconf;

/** Three members, each in a network namespace on one bridge, which has the routers' addresses. */
final class Cluster implements AutoCloseable {
    static final String PREFIX = "198.18.77.";
    static final List<String> MEMBERS = List.of(PREFIX + 101, PREFIX + 102, PREFIX + 103);
    static final String KEY = "etc/cluster.p12";

    private static final String BRIDGE = "pce-test";

    private final Map<String, Archive> archives = new LinkedHashMap<>();
    private final Thread cleanUp = new Thread(this::close);

    void create() throws IOException, InterruptedException {
        create(Set.of());
    }

    /** The impostors have a key of their own. */
    void create(Set<String> impostors) throws IOException, InterruptedException {
        Programs.require(Programs.works("ip", "-V"), "iproute2");
        assumeTrue(System.getProperty("user.name").equals("root"), "Skipped: network namespaces need root");
        ip("link add " + BRIDGE + " up type bridge");
        Runtime.getRuntime().addShutdownHook(cleanUp);
        for (int router = 1; router <= 10; router++) {
            ip("addr add " + PREFIX + router + "/24 dev " + BRIDGE);
        }
        for (String member : MEMBERS) {
            var archive = new Archive("member " + member);
            archives.put(member, archive);
            var space = namespace(member);
            ip("netns add " + space);
            ip("link add " + space + " up master " + BRIDGE + " type veth peer name eth0 netns " + space);
            ip("-n " + space + " addr add " + member + "/24 dev eth0");
            ip("-n " + space + " link set eth0 up");
            ip("-n " + space + " link set lo up");
            if (impostors.contains(member)) {
                archive.run("join-cluster", "--new-key");
            } else if (archives.size() > 1) {
                Files.copy(archives.get(MEMBERS.get(0)).home.resolve(KEY), archive.home.resolve(KEY));
            }
            Programs.output(Stream.concat(Stream.of(archive.home.resolve("bin/join-cluster").toString(), member),
                MEMBERS.stream()).toArray(String[]::new));
            archive.setProperty("circuit.pce.http.address", member);
            start(member);
        }
    }

    private static String namespace(String member) {
        return BRIDGE + "-" + MEMBERS.indexOf(member);
    }

    private static void ip(String arguments) throws IOException, InterruptedException {
        Programs.output(("ip " + arguments).split(" "));
    }

    static Restconf restconf(String member) {
        return new Restconf("http://" + member + ":8181/rests/", Archive.PASSWORD);
    }

    Archive archive(String member) {
        return archives.get(member);
    }

    void start(String member) throws IOException {
        archives.get(member).launch(List.of("ip", "netns", "exec", namespace(member)));
    }

    void kill(String member) {
        archives.get(member).kill();
    }

    /** It still reaches the routers. */
    void cutOff(String member) throws IOException, InterruptedException {
        for (String other : MEMBERS) {
            if (!other.equals(member)) {
                ip("-n " + namespace(member) + " route add blackhole " + other);
                ip("-n " + namespace(other) + " route add blackhole " + member);
            }
        }
    }

    @Override
    public void close() {
        assertThatCode(this::remove).doesNotThrowAnyException();
    }

    private void remove() throws InterruptedException {
        for (String member : archives.keySet()) {
            kill(member);
            // The kernel takes a namespace's links away only later, which may be after the next test has begun.
            Programs.works("ip", "link", "delete", namespace(member));
            Programs.works("ip", "netns", "delete", namespace(member));
        }
        if (!archives.isEmpty()) {
            Programs.works("ip", "link", "delete", BRIDGE);
        }
        archives.clear();
    }
}
