/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.HexFormat;
import java.util.List;

/** Runs hex through the real decoder. */
public final class Messages {
    private Messages() {
    }

    public static List<BgpMessage> decode(String hex) {
        return decode(HexFormat.of().parseHex(hex));
    }

    static List<BgpMessage> decode(byte[] bytes) {
        var channel = new EmbeddedChannel(new BgpDecoder(65_000));
        channel.writeInbound(Unpooled.wrappedBuffer(bytes));
        var messages = channel.inboundMessages().stream().map(BgpMessage.class::cast).toList();
        channel.finishAndReleaseAll();
        return messages;
    }

    public static List<BgpMessage.Update> updates(String hex) {
        var messages = decode(hex);
        assertThat(messages).noneMatch(BgpMessage.Unreadable.class::isInstance);
        return messages.stream().filter(BgpMessage.Update.class::isInstance)
            .map(BgpMessage.Update.class::cast).toList();
    }
}
