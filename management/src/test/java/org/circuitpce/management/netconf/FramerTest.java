/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.base.Splitter;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramerTest {
    private static final int LIMIT = 1 << 20;

    private final Budget budget = new Budget(LIMIT, "%d MiB");
    private final EmbeddedChannel channel = new EmbeddedChannel(new Framer(budget.new Share(), () -> this.greeted,
        () -> this.chunked));
    private boolean greeted = true;
    private boolean chunked;

    private void send(String text, int step) {
        Splitter.fixedLength(step).split(text).forEach(part ->
            channel.pipeline().fireChannelRead(Unpooled.copiedBuffer(part, StandardCharsets.UTF_8)));
    }

    private List<String> requests() {
        return channel.inboundMessages().stream().map(Request.class::cast)
            .map(request -> request.isRefused() ? "refused" : new String(request.text(), StandardCharsets.UTF_8))
            .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7, 1000})
    void messagesAreFoundHoweverTheyAreCut(int step) {
        send("<a/>]]>]]>\n<b>]]></b>]]>]]>", step);
        chunked = true;
        send("\n\n#2\n<c\n#2\n/>\n##\n\n#11\n<d>\n##\n</d>\n##\n", step);
        assertThat(requests()).containsExactly("<a/>", "<b>]]></b>", "<c/>", "<d>\n##\n</d>");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneThatIsTooLargeIsRefusedAtOnceAndTheNextIsRead(boolean inChunks) {
        chunked = inChunks;
        send((inChunks ? "\n#" + 4 * LIMIT + "\n" : "") + "x".repeat(2 * LIMIT), 30_000);
        assertThat(requests()).containsExactly("refused");
        assertThatCode(() -> budget.new Share().take(LIMIT)).doesNotThrowAnyException();
        send("x".repeat(2 * LIMIT) + (inChunks ? "\n##\n\n#4\n<a/>\n##\n" : "]]>]]><a/>]]>]]>"), 30_000);
        assertThat(requests()).containsExactly("refused", "<a/>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<rpc/>", "\n#0\n", "\n#99999999999\n", "\n#x"})
    void malformedChunkEndsTheSession(String text) {
        chunked = true;
        send(text, 100);
        assertThat(channel.isOpen()).isFalse();
    }

    @Test
    void largeHelloEndsTheSession() {
        greeted = false;
        send("<hello>" + " ".repeat(2 * Budget.SMALL), LIMIT);
        assertThat(channel.isOpen()).isFalse();
    }
}
