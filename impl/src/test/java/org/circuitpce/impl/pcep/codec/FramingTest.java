/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.circuitpce.impl.wire.Wire.labels;
import static org.circuitpce.impl.wire.Wire.message;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.EncoderException;
import java.util.Collections;
import java.util.List;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.MalformedObject;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RawObject;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramingTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "version 2,                     40020004",
        "length below the header,       20020003",
        "object header cut short,       200a0006 2010",
        "object length below 4,         200a0008 20100000",
        "object length not a multiple,  200a000c 20100006 00000000",
        "object longer than message,    200a0008 20100008",
    })
    void brokenFramingEndsDecoding(String name, String hex) {
        assertThat(Codecs.decodeAll(Codecs.BUILT_IN, hex + Wire.KEEPALIVE_MESSAGE)).singleElement()
            .isInstanceOf(Decoded.FramingLost.class);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "body too short,           5,  '',                                   10/11, too short",
        "body too long,            5,  00000000 00000000,                    10/11, too long",
        "negative bandwidth,       5,  bf800000,                             10/11, bandwidth",
        "bandwidth not a number,   5,  7fc00000,                             10/11, bandwidth",
        "bound not a number,       6,  00000102 7fc00000,                    10/11, bound",
        "TLV overruns its object,  32, 00001000 00110008 41414141,           10/11, claims 8",
        "TLV 64 of 2 bytes,        32, 00001000 00400002 08000000,           10/11, LSP-EXTENDED-FLAG",
        "TLV 18 of 4 bytes,        32, 00001000 00120004 00000000,           10/11, TLV 18",
        "subobject of length 0,    7,  24000000,                             10/11, impossible length",
        "subobject overruns,       7,  24100009 00000000,                    10/11, impossible length",
        "SID flagged but absent,   7,  24040009,                             10/11, subobject 36",
        "prefix of 33 bits,        7,  01080a00 00012100,                    10/11, 33 bits",
        "NAI type 9,               7,  240c9001 00010000 00000000,           10/13, NAI type 9",
        "TLV 16 of 2 bytes,        1,  20000001 00100002 00000000,           1/1,   TLV 16",
        "TLV 34 without a type,    1,  20000001 00220004 00000000,           10/11, TLV 34",
    })
    void badObjectCostsOnlyItself(String name, int objectClass, String body, String error, String reason) {
        var message = Codecs.decode(message(Wire.PCRPT, object(objectClass, body) + Wire.srp(7)));
        assertThat(message.first(MalformedObject.class)).hasValueSatisfying(object -> {
            assertThat(object.error().toString()).startsWith(error + " ");
            assertThat(object.reason()).contains(reason);
        });
        assertThat(message.first(Srp.class).map(Srp::id)).hasValue(7L);
    }

    @Test
    void limitsAreEnforced() {
        var nested = tlv(26, "00000001");
        for (int i = 0; i < CodecLimits.DEFAULT.maxNesting(); i++) {
            nested = tlv(34, "00000001 01000000" + nested);
        }
        for (String tooMuch : List.of(object(7, labels(Collections.nCopies(513, 16))),
                object(32, "00001000" + tlv(999, "").repeat(129)), object(1, "20000001" + nested),
                object(32, "00001000" + tlv(17, "41".repeat(1025))))) {
            assertThat(Codecs.decode(message(Wire.PCRPT, tooMuch)).first(MalformedObject.class).orElseThrow().reason())
                .contains("more than");
        }
    }

    @Test
    void messagesMayBeSplitAndJoinedAnyhow() {
        var channel = new EmbeddedChannel(new PcepDecoder(Codecs.BUILT_IN, CodecLimits.DEFAULT));
        for (byte each : Wire.bytes(Wire.END_OF_SYNC + Wire.KEEPALIVE_MESSAGE)) {
            channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {each}));
        }
        assertThat(channel.inboundMessages()).hasSize(2)
            .containsExactlyElementsOf(Codecs.decodeAll(Codecs.BUILT_IN, Wire.END_OF_SYNC + Wire.KEEPALIVE_MESSAGE));
    }

    @Test
    void whatNoHandlerKnowsIsKept() {
        var hex = message(Wire.PCRPT, object(200, 0x33, "cafebabe") + object(32, "00001000" + tlv(999, "010203"))
            + object(7, "fe04beef"));
        var message = Codecs.decode(hex);
        assertThat(message.objects().get(0))
            .isEqualTo(new PcepObject(new RawObject(200, 3, false, Bytes.copyOf(Wire.bytes("cafebabe"))), true, true));
        assertThat(message.first(LspObject.class).orElseThrow().tlvs())
            .isEqualTo(Tlvs.of(new RawTlv(999, Bytes.copyOf(new byte[] {1, 2, 3}))));
        assertThat(Codecs.encode(message)).isEqualTo(hex);
        assertThat(Codecs.decodeAll(Codecs.BUILT_IN, "20630008 01020304"))
            .containsExactly(new Decoded.UnknownType(99, Bytes.copyOf(new byte[] {1, 2, 3, 4})));
    }

    @Test
    void messageTooLongToFrameIsNotSent() {
        var huge = new RawObject(200, 1, false, Bytes.copyOf(new byte[40_000]));
        assertThatThrownBy(() -> Codecs.encode(PcepMessage.of(MessageType.UPDATE, huge, huge)))
            .isInstanceOf(EncoderException.class);
    }
}
