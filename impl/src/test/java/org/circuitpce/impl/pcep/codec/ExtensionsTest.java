/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.message;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

class ExtensionsTest {
    private static final String REPORT = message(Wire.PCRPT, object(32, "00001000" + tlv(999, "0000002a")));
    private static final PcepExtension COLOUR = registry -> registry.tlv(999, Colour.class,
        Handler.of((in, nested) -> new Colour(in.readInt()), (colour, out, nested) -> out.writeInt(colour.value())));

    private final Extensions extensions = new Extensions(BuiltInExtensions.ALL);

    @Test
    void extensionComesAndGoesUnderOneConnection() {
        var channel = new EmbeddedChannel(new PcepDecoder(extensions, CodecLimits.DEFAULT));
        assertThat(read(channel)).isInstanceOf(RawTlv.class);
        extensions.add(COLOUR);
        assertThat(read(channel)).isEqualTo(new Colour(42));
        extensions.remove(COLOUR);
        assertThat(read(channel)).isInstanceOf(RawTlv.class);
    }

    @Test
    void clashingExtensionIsLeftOutWhole() {
        extensions.add(registry -> {
            COLOUR.register(registry);
            registry.capabilityFlag(StatefulFlag.STRICT_PATH);
        });
        assertThat(read(new EmbeddedChannel(new PcepDecoder(extensions, CodecLimits.DEFAULT))))
            .isInstanceOf(RawTlv.class);
    }

    @Test
    void failingMappingDoesNotStopTheNext() {
        extensions.add(registry -> {
            registry.mapOpen(StringBuilder.class, (open, text) -> text.charAt(9));
            registry.mapOpen(StringBuilder.class, (open, text) -> text.append(open.keepalive()));
        });
        var text = new StringBuilder();
        extensions.get().map(new Open(1, 30, 120, 0, Tlvs.NONE), text);
        assertThat(text).hasToString("30");
    }

    private static Tlv read(EmbeddedChannel channel) {
        channel.writeInbound(Unpooled.wrappedBuffer(Wire.bytes(REPORT)));
        return channel.<Decoded.Message>readInbound().message().first(LspObject.class).orElseThrow().tlvs().list()
            .get(0);
    }

    private record Colour(int value) implements Tlv {
        @Override
        public int type() {
            return 999;
        }
    }
}
