/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import com.google.common.collect.Iterables;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.function.Supplier;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.wire.Wire;

/** Runs hex through the real decoder and messages through the real encoder. */
public final class Codecs {
    public static final Extensions BUILT_IN = new Extensions(BuiltInExtensions.ALL);

    private Codecs() {
    }

    public static List<Decoded> decodeAll(Supplier<Registry> registry, String hex) {
        var channel = new EmbeddedChannel(new PcepDecoder(registry, CodecLimits.DEFAULT));
        channel.writeInbound(Unpooled.wrappedBuffer(Wire.bytes(hex)));
        var decoded = channel.inboundMessages().stream().map(Decoded.class::cast).toList();
        channel.finishAndReleaseAll();
        return decoded;
    }

    public static List<PcepMessage> messages(String hex) {
        return decodeAll(BUILT_IN, hex).stream().map(decoded -> ((Decoded.Message) decoded).message()).toList();
    }

    public static PcepMessage decode(String hex) {
        return Iterables.getOnlyElement(messages(hex));
    }

    public static String encode(PcepMessage message) {
        return encode(BUILT_IN, message);
    }

    public static String encode(Supplier<Registry> registry, PcepMessage message) {
        var channel = new EmbeddedChannel(new PcepEncoder(registry));
        channel.writeOutbound(message);
        var hex = ByteBufUtil.hexDump((ByteBuf) channel.outboundMessages().element());
        channel.finishAndReleaseAll();
        return hex;
    }
}
