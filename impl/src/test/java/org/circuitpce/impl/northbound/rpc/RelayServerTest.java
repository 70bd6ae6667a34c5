/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.store.writer.Reads;
import org.junit.jupiter.api.Test;

class RelayServerTest {
    @Test
    void slowAnswerIsAskedForAgainAndWorkedOutOnce() throws Exception {
        var answer = new CompletableFuture<byte[]>();
        var inputs = new CopyOnWriteArrayList<byte[]>();
        var server = new RelayServer(input -> {
            inputs.add(input);
            return answer;
        });
        assertThat(Reads.await(server.reply(new RelayMessage("a", 0, Bytes.utf8("in"), false))))
            .isEqualTo(new RelayMessage("a", 0, Bytes.EMPTY, true));
        var second = server.reply(new RelayMessage("a", 1, Bytes.EMPTY, false));
        answer.complete(Bytes.utf8("out").toArray());

        assertThat(Reads.await(second)).isEqualTo(new RelayMessage("a", 1, Bytes.utf8("out"), false));
        assertThat(inputs).containsExactly(Bytes.utf8("in").toArray());
    }

    @Test
    void memberThatTookOverDoesNotRunTheRestOfACall() {
        var server = new RelayServer(CompletableFuture::completedFuture);
        assertThat(server.reply(new RelayMessage("a", 1, Bytes.EMPTY, false))).isCompletedExceptionally();
    }
}
