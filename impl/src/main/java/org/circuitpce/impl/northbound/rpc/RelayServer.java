/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.circuitpce.api.Bytes;

/** The active member's end of relayed calls: it collects each input, has it answered, and hands the answer out. */
final class RelayServer {
    static final int MAX_INPUT = 16 << 20;

    private static final int MAX_CALLS = 1024;
    /** Well within the time that OpenDaylight gives a message. */
    private static final Duration HOLD = Duration.ofSeconds(5);

    private final Cache<String, Call> calls = CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MAX_CALLS)
        .expireAfterAccess(Duration.ofSeconds(30)).build();
    private final Function<byte[], CompletableFuture<byte[]>> answerer;

    RelayServer(Function<byte[], CompletableFuture<byte[]>> answerer) {
        this.answerer = answerer;
    }

    CompletableFuture<RelayMessage> reply(RelayMessage message) {
        calls.cleanUp();
        if (message.number() == 0) {
            calls.put(message.call(), new Call());
        }
        var call = calls.getIfPresent(message.call());
        return call == null ? CompletableFuture.failedFuture(new IllegalStateException("It has lost the call"))
            : call.reply(message).whenComplete((reply, failure) -> {
                if (failure != null || !reply.more()) {
                    calls.invalidate(message.call());
                }
            });
    }

    private final class Call {
        private final ByteArrayOutputStream input = new ByteArrayOutputStream();

        private Optional<CompletableFuture<byte[]>> answer = Optional.empty();
        private int handedOut;

        synchronized CompletableFuture<RelayMessage> reply(RelayMessage message) {
            input.writeBytes(message.part().toArray());
            if (input.size() > MAX_INPUT) {
                return CompletableFuture.failedFuture(new IllegalArgumentException("The input is too large"));
            }
            var nothingYet = new RelayMessage(message.call(), message.number(), Bytes.EMPTY, true);
            if (message.more()) {
                return CompletableFuture.completedFuture(nothingYet);
            }
            answer = answer.or(() -> Optional.of(answerer.apply(input.toByteArray())));
            return answer.orElseThrow().thenApply(Optional::of)
                .completeOnTimeout(Optional.empty(), HOLD.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(ready -> ready.map(whole -> next(message, whole)).orElse(nothingYet));
        }

        private synchronized RelayMessage next(RelayMessage asked, byte[] whole) {
            var part = RelayMessage.cut(asked.call(), asked.number(), whole, handedOut);
            handedOut += part.part().length();
            return part;
        }
    }
}
