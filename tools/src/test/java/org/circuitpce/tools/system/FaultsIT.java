/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.circuitpce.tools.client.NetconfSubscription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Routers and subscribers that misbehave, on a small heap. */
@ExtendWith(SharedArchive.class)
class FaultsIT {
    private final Archive archive;
    private final ExampleNetwork net;

    FaultsIT(Archive archive) throws Exception {
        this.archive = archive;
        net = new ExampleNetwork(archive);
    }

    /** Sends until the PCE closes the connection, or until told to stop, and reads nothing. */
    private static Future<Integer> flood(SocketRouter router, int most, IntFunction<String> messages) {
        var task = new FutureTask<>(() -> {
            for (int sent = 0; sent < most; sent++) {
                try {
                    router.send(messages.apply(sent + 1));
                } catch (IOException e) {
                    return sent;
                }
            }
            return most;
        });
        new Thread(task).start();
        return task;
    }

    @Test
    void floodsAndDeafPeersNeitherFillTheHeapNorHoldAnotherRouterUp() throws Exception {
        var bulk = Wire.object(200, "00".repeat(60_000));
        var requests = IntStream.rangeClosed(1, 1000).mapToObj(id -> Wire.request(id, 0, 1, net.head, net.tail))
            .collect(Collectors.joining());
        var plain = net.lsp(1, Wire.PLAIN).on(ExampleNetwork.BEST);
        var pinned = IntStream.rangeClosed(2, 5001).mapToObj(id -> net.lsp(id, Wire.FORCE).on(ExampleNetwork.BEST));
        var deaf = NetconfSubscription.open(Archive.PASSWORD, "", 1);
        var lsps = Stream.concat(Stream.of(plain), pinned).toArray(WireLsp[]::new);
        try (deaf; var good = net.router(lsps);
                var bulky = SocketRouter.synced(net.prefix + 2, PcepServer.PORT);
                var asking = SocketRouter.synced(net.prefix + 3, PcepServer.PORT);
                var netconf = NetconfSubscription.open(Archive.PASSWORD,
                    NetconfSubscription.blocked("<pcc-id>" + net.head + "</pcc-id>"))) {
            net.awaitLsp(5001, shown -> true);
            final var gigabyte = flood(bulky, 18_000, id -> net.lsp(id, null).delegated(false).with(bulk).report());
            flood(asking, 2000, id -> Wire.message(Wire.PCREQ, requests));
            net.setBestPathUp(false);
            assertThat(good.acceptUpdate(plain).labels()).isEqualTo(ExampleNetwork.SECOND);
            for (int i = 0; i < 5000; i++) {
                assertThat(netconf.next(Duration.ofSeconds(60))).isPresent();
            }
            // What it sends while its session is closing is read and thrown away.
            assertThat(gigabyte.get(2, TimeUnit.MINUTES)).isBetween(1000, 17_999);
            good.send(Stream.of(lsps).map(lsp -> lsp.removal(0)).collect(Collectors.joining()));
            good.expectNothingSoFar();
        }
        SocketRouter.synced(net.prefix + 2, PcepServer.PORT).close();
        assertThat(archive.restconf.isUp()).isTrue();
    }
}
