/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.EncoderException;
import io.netty.handler.codec.MessageToByteEncoder;
import java.util.function.Supplier;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.MalformedObject;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RawObject;

/** Writes messages. One that cannot be encoded fails its write and sends nothing. */
public final class PcepEncoder extends MessageToByteEncoder<PcepMessage> {
    private final Supplier<Registry> registry;

    public PcepEncoder(Supplier<Registry> registry) {
        super(PcepMessage.class);
        this.registry = registry;
    }

    @Override
    protected void encode(ChannelHandlerContext ctx, PcepMessage message, ByteBuf out) {
        var nested = new NestedCodec(registry.get(), CodecLimits.DEFAULT, 0);
        int start = out.writerIndex();
        out.writeByte(Open.VERSION << Framing.VERSION_SHIFT).writeByte(message.type().code()).writeShort(0);
        for (PcepObject object : message.objects()) {
            write(object, out, nested);
        }
        setLength(out, start);
    }

    private static void write(PcepObject object, ByteBuf out, NestedCodec nested) {
        var body = object.body();
        int start = out.writerIndex();
        int flags = (object.mandatory() ? Framing.P_FLAG : 0) | (object.ignored() ? Framing.I_FLAG : 0);
        out.writeByte(body.objectClass()).writeByte(body.objectType() << 4 | flags).writeShort(0);
        if (body instanceof RawObject raw) {
            raw.content().writeTo(out);
        } else if (body instanceof MalformedObject malformed) {
            malformed.content().writeTo(out);
        } else {
            int code = Registry.objectCode(body.objectClass(), body.objectType());
            nested.registry().objects.write(code, body, out, nested);
        }
        setLength(out.writeZero(start - out.writerIndex() & 3), start);
    }

    private static void setLength(ByteBuf out, int start) {
        int length = out.writerIndex() - start;
        if (length > Framing.MAX_LENGTH) {
            throw new EncoderException(length + " bytes do not fit a PCEP length field");
        }
        out.setShort(start + 2, length);
    }
}
