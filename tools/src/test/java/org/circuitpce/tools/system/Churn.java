/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.circuitpce.tools.client.Restconf;

/** A router that moves its held LSPs between two paths. */
final class Churn {
    private static final String HEAD = "127.0.10.1";

    private final int count;
    private final int padding;

    private int rounds;

    /** Link ids that are longer by the padding stand in for long paths. Each path has four links. */
    Churn(int count, int padding) {
        this.count = count;
        this.padding = padding;
    }

    String network() throws IOException {
        return Archive.example("network.json").replaceAll("(\"link-id\": \"[^\"]*)", "$1-" + "x".repeat(padding));
    }

    private static WireLsp lsp(int plspId) {
        return new WireLsp(plspId, HEAD, "127.0.10.9").strict(true).recomputation(Wire.FORCE);
    }

    private List<Integer> path() {
        return rounds % 2 == 0 ? ExampleNetwork.BEST : ExampleNetwork.SECOND;
    }

    private WireLsp[] lsps() {
        return IntStream.rangeClosed(1, count).mapToObj(id -> lsp(id).on(path())).toArray(WireLsp[]::new);
    }

    /** What is shown is stored, so each round is on the disk when it ends. */
    void play(Archive archive, int changes) throws IOException {
        try (var router = SocketRouter.synced(HEAD, PcepServer.PORT, lsps())) {
            awaitShown(archive);
            for (int round = 0; round < changes; round++) {
                rounds++;
                router.send(Stream.of(lsps()).map(WireLsp::report).collect(Collectors.joining()));
                awaitShown(archive);
            }
            router.expectNothingSoFar();
        }
    }

    private void awaitShown(Archive archive) {
        var last = Restconf.ENTITY + "/lsp-db/lsp=" + count + "," + HEAD + ",1";
        await().atMost(Duration.ofMinutes(2)).until(() -> archive.restconf.state(last)
            .filter(shown -> shown.toString().contains(rounds % 2 == 0 ? "zurich-milan" : "munich-milan")).isPresent());
    }

    /** The router comes back without its paths. */
    void assertHeld() throws IOException {
        try (var router = SocketRouter.synced(HEAD, PcepServer.PORT,
                IntStream.rangeClosed(1, count).mapToObj(Churn::lsp).toArray(WireLsp[]::new))) {
            for (int update = 0; update < count; update++) {
                assertThat(router.expect(Wire.PCUPD).labels()).isEqualTo(path());
            }
        }
    }
}
