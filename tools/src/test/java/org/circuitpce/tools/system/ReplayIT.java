/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A subscriber that was away hears what it missed. */
@ExtendWith(SharedArchive.class)
class ReplayIT {
    private static final String STREAM = "/rests/streams/json/circuit-pce";

    private final ExampleNetwork net;

    ReplayIT(Archive archive) throws Exception {
        net = new ExampleNetwork(archive);
    }

    private List<String> alarms(Stream<String> notifications) {
        return notifications.filter(text -> text.contains(net.head) || text.contains("Complete"))
            .flatMap(text -> Pattern.compile("blocked-recomputation(-cleared)?|\\w+Complete").matcher(text).results()
                .limit(1)).map(MatchResult::group).toList();
    }

    private void awaitInJournal(String name) {
        await().until(() -> Http.ADMIN.send("POST", "/rests/operations/circuit-pce-events:get-member-events",
            "{'input':{'pcc-id':'" + net.head + "','name':['" + name + "']}}").body().contains("\"" + name + "\""));
    }

    @Test
    void bothStreamsReplayAndThenGoOn() throws Exception {
        var start = Instant.now().toString();
        try (var netconf = new Ncclient("admin", Archive.PASSWORD);
                var router = net.router(net.lsp(1, Wire.FORCE).on(ExampleNetwork.BEST))) {
            net.setBestPathUp(false);
            awaitInJournal("blocked-recomputation");
            final var middle = Instant.now().toString();

            assertThat(netconf.outcome("open", "create_subscription", Map.of("start_time", start))).isEqualTo("ok");
            assertThat(alarms(netconf.takeUntil("open", "replayComplete").stream()))
                .containsExactly("blocked-recomputation", "replayComplete");
            net.setBestPathUp(true);
            assertThat(alarms(netconf.takeUntil("open", "-cleared", net.head).stream()))
                .containsExactly("blocked-recomputation-cleared");

            for (int again = 0; again < 2; again++) {
                assertThat(netconf.outcome("bounded", "create_subscription",
                    Map.of("start_time", start, "stop_time", middle))).isEqualTo("ok");
                assertThat(alarms(netconf.takeUntil("bounded", "notificationComplete").stream()))
                    .containsExactly("blocked-recomputation", "replayComplete", "notificationComplete");
            }
            assertThat(netconf.outcome("early", "create_subscription", Map.of("start_time", "2999-01-01T00:00:00Z")))
                .isEqualTo("bad-element");

            var first = Http.ADMIN.get(STREAM + "?start-time=" + start + "&stop-time=" + middle).body();
            assertThat(alarms(first.lines())).containsExactly("blocked-recomputation");
            assertThat(first).doesNotContainPattern("id: \\d+\n\n").endsWith(": complete\n\n");
            var id = Pattern.compile("id: (\\d+)\ndata: .*blocked-recomputation.*\"" + net.head + "\"")
                .matcher(first).results().findFirst().orElseThrow().group(1);
            assertThat(alarms(Http.ADMIN.get(STREAM + "?start-time=" + start + "&stop-time=" + Instant.now(),
                "Last-Event-ID", id).body().lines())).containsExactly("blocked-recomputation-cleared");
            router.expectNothingSoFar();
        }
    }

    @Test
    void wrongParametersAreNamed() throws Exception {
        assertThat(Http.ADMIN.get(STREAM + "?stop-time=2020-01-01T00:00:00Z"))
            .matches(answer -> answer.statusCode() == 400 && answer.body().contains("start-time is needed"));
        assertThat(Http.ADMIN.get(STREAM, "Last-Event-ID", "x"))
            .matches(answer -> answer.statusCode() == 400 && answer.body().contains("Last-Event-ID is not"));
    }
}
