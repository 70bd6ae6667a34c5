/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.MoreExecutors;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** A standby member's end of one relayed call: it sends the input, and asks until it has the whole answer. */
final class RelayClient {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final String id = UUID.randomUUID().toString();
    private final long deadline = System.nanoTime() + PATIENCE.toNanos();
    private final ByteArrayOutputStream answer = new ByteArrayOutputStream();
    private final Function<RelayMessage, ListenableFuture<RelayMessage>> wire;
    private final byte[] input;

    private RelayClient(Function<RelayMessage, ListenableFuture<RelayMessage>> wire, byte[] input) {
        this.wire = wire;
        this.input = input;
    }

    static ListenableFuture<byte[]> make(Function<RelayMessage, ListenableFuture<RelayMessage>> wire, byte[] input) {
        return new RelayClient(wire, input).send(0, 0);
    }

    private ListenableFuture<byte[]> send(int number, int sent) {
        if (System.nanoTime() - deadline > 0) {
            return Futures.immediateFailedFuture(new TimeoutException());
        }
        var message = RelayMessage.cut(id, number, input, sent);
        return Futures.transformAsync(wire.apply(message), reply -> {
            answer.writeBytes(reply.part().toArray());
            return reply.more() ? send(number + 1, sent + message.part().length())
                : Futures.immediateFuture(answer.toByteArray());
        }, MoreExecutors.directExecutor());
    }
}
