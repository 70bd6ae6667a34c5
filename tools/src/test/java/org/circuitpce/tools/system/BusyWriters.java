/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.MoreExecutors;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Operators who add nodes to a spare network, each over another interface, until the controller is gone. */
final class BusyWriters implements AutoCloseable {
    private static final String NETWORK = "data/ietf-network:networks/network=busy";
    private static final String URL = "/rests/" + NETWORK;
    private static final int MAX_WRITES = 10_000;
    private static final int WARM_UP = 5;

    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Archive archive;
    private final Ncclient netconf;

    BusyWriters(Archive archive) throws IOException, InterruptedException {
        this.archive = archive;
        netconf = new Ncclient("admin", Archive.PASSWORD);
    }

    /** Returns once all are under way. */
    void start() throws IOException, InterruptedException {
        archive.restconf.change("PUT", NETWORK, "{\"network\":[{\"network-id\":\"busy\"}]}");
        Map<String, Write> writes = Map.of(
            "put", node -> Http.ADMIN.send("PUT", URL + "/node=" + node, json(node)).statusCode() == 201,
            "post", node -> Http.ADMIN.send("POST", URL, json(node)).statusCode() == 201,
            "yang-patch", BusyWriters::yangPatch, "netconf", this::commit);
        writes.forEach((name, write) -> threads.execute(() -> repeat(name, write)));
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> assertThat(acknowledged)
            .containsAll(writes.keySet().stream().map(name -> name + WARM_UP).toList()));
    }

    private void repeat(String name, Write write) {
        try {
            for (int number = 0; number < MAX_WRITES && write.adds(name + number); number++) {
                acknowledged.add(name + number);
            }
        } catch (IOException | InterruptedException gone) {
            Thread.currentThread().interrupt();
        }
    }

    private static String json(String node) {
        return "{'ietf-network:node':[{'node-id':'" + node + "'}]}";
    }

    private static boolean yangPatch(String node) throws IOException, InterruptedException {
        return Http.ADMIN.send("PATCH", URL, "{'ietf-yang-patch:yang-patch':{'patch-id':'p','edit':[{'edit-id':'1',"
            + "'operation':'create','target':'/node=" + node + "','value':" + json(node) + "}]}}",
            "Content-Type", "application/yang-patch+json").statusCode() == 200;
    }

    private boolean commit(String node) throws IOException {
        return netconf.outcome("busy", "edit_config", Map.of("target", "candidate", "config",
            "<config xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'>"
                + "<networks xmlns='urn:ietf:params:xml:ns:yang:ietf-network'><network><network-id>busy</network-id>"
                + "<node><node-id>" + node + "</node-id></node></network></networks></config>")).equals("ok")
            && netconf.outcome("busy", "commit", Map.of()).equals("ok");
    }

    /** It also removes the network. */
    void assertNothingAcknowledgedIsLost() throws IOException, InterruptedException {
        var stored = Http.ADMIN.get(URL + "?content=config").body();
        assertThat(acknowledged).filteredOn(node -> !stored.contains('"' + node + '"')).as("lost").isEmpty();
        archive.restconf.change("DELETE", NETWORK, "");
    }

    @Override
    public void close() {
        MoreExecutors.shutdownAndAwaitTermination(threads, Duration.ofSeconds(4));
        netconf.close();
    }

    @FunctionalInterface
    private interface Write {
        boolean adds(String node) throws IOException, InterruptedException;
    }
}
