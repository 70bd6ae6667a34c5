/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.tools.client.Restconf;

/** Three members, each in a network namespace on one bridge, which has the routers' addresses. */
final class Cluster implements AutoCloseable {
    static final String PREFIX = "198.18.77.";
    static final List<String> MEMBERS = List.of(PREFIX + 101, PREFIX + 102, PREFIX + 103);
    static final String KEY = "etc/cluster.p12";

    private final Map<String, Archive> archives = new LinkedHashMap<>();
    private final Map<String, List<String>> machines = new HashMap<>();
    private final Thread cleanUp = new Thread(this::close);
    private Optional<Bridge> bridge = Optional.empty();

    void create() throws IOException, InterruptedException {
        create(Set.of());
    }

    /** The impostors have a key of their own. */
    void create(Set<String> impostors) throws IOException, InterruptedException {
        bridge = Optional.of(new Bridge("pce-test", IntStream.rangeClosed(1, 10).mapToObj(router -> PREFIX + router)
            .toList()));
        Runtime.getRuntime().addShutdownHook(cleanUp);
        for (String member : MEMBERS) {
            var archive = new Archive("member " + member);
            archives.put(member, archive);
            machines.put(member, bridge.orElseThrow().attach(member));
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

    static Restconf restconf(String member) {
        return new Restconf("http://" + member + ":8181/rests/", Archive.PASSWORD);
    }

    Archive archive(String member) {
        return archives.get(member);
    }

    void start(String member) throws IOException {
        archives.get(member).launch(machines.get(member));
    }

    void kill(String member) {
        archives.get(member).kill();
    }

    /** It still reaches the routers. */
    void cutOff(String member) throws IOException, InterruptedException {
        for (String other : MEMBERS) {
            if (!other.equals(member)) {
                blackhole(member, other);
                blackhole(other, member);
            }
        }
    }

    private void blackhole(String member, String address) throws IOException, InterruptedException {
        Programs.output(Stream.concat(machines.get(member).stream(), Stream.of("ip", "route", "add", "blackhole",
            address)).toArray(String[]::new));
    }

    @Override
    public void close() {
        archives.keySet().forEach(this::kill);
        archives.clear();
        bridge.ifPresent(Bridge::close);
        bridge = Optional.empty();
    }
}
