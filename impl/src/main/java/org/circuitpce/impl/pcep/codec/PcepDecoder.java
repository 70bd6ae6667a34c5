/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.MalformedObject;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RawObject;

/** Turns a byte stream into {@link Decoded} values. */
public final class PcepDecoder extends ByteToMessageDecoder {
    private final Supplier<Registry> registry;
    private final CodecLimits limits;
    private boolean framingLost;

    public PcepDecoder(Supplier<Registry> registry, CodecLimits limits) {
        this.registry = registry;
        this.limits = limits;
    }

    @Override
    protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
        if (framingLost) {
            in.skipBytes(in.readableBytes());
        } else if (in.readableBytes() >= Framing.HEADER) {
            frame(in).ifPresent(decoded -> {
                out.add(decoded);
                if (decoded instanceof Decoded.FramingLost) {
                    framingLost = true;
                    in.skipBytes(in.readableBytes());
                }
            });
        }
    }

    private Optional<Decoded> frame(ByteBuf in) {
        int version = in.getUnsignedByte(in.readerIndex()) >> Framing.VERSION_SHIFT;
        int length = in.getUnsignedShort(in.readerIndex() + 2);
        if (version != Open.VERSION) {
            return Optional.of(new Decoded.FramingLost("a message has version " + version, true));
        }
        if (length < Framing.HEADER) {
            return Optional.of(new Decoded.FramingLost("a message has length " + length, false));
        }
        if (in.readableBytes() < length) {
            return Optional.empty();
        }
        int code = in.getUnsignedByte(in.readerIndex() + 1);
        var body = in.skipBytes(Framing.HEADER).readSlice(length - Framing.HEADER);
        return Optional.of(MessageType.of(code).map(type -> message(type, body))
            .orElseGet(() -> new Decoded.UnknownType(code, Bytes.read(body))));
    }

    private Decoded message(MessageType type, ByteBuf body) {
        var nested = new NestedCodec(registry.get(), limits, 0);
        var objects = new ArrayList<PcepObject>();
        while (body.isReadable()) {
            if (body.readableBytes() < Framing.HEADER) {
                return new Decoded.FramingLost("an object header is cut short", false);
            }
            int objectClass = body.readUnsignedByte();
            int typeAndFlags = body.readUnsignedByte();
            int length = body.readUnsignedShort();
            if (length < Framing.HEADER || length % 4 != 0 || length - Framing.HEADER > body.readableBytes()) {
                return new Decoded.FramingLost("object " + objectClass + " has the impossible length " + length, false);
            }
            objects.add(new PcepObject(
                objectBody(objectClass, typeAndFlags >> 4, body.readSlice(length - Framing.HEADER), nested),
                (typeAndFlags & Framing.P_FLAG) != 0, (typeAndFlags & Framing.I_FLAG) != 0));
        }
        return new Decoded.Message(new PcepMessage(type, objects), Framing.HEADER + body.readerIndex());
    }

    private static ObjectBody objectBody(int objectClass, int objectType, ByteBuf content, NestedCodec nested) {
        var known = nested.registry();
        int code = Registry.objectCode(objectClass, objectType);
        if (!known.objects.knows(code)) {
            return new RawObject(objectClass, objectType, known.knowsObjectClass(objectClass), Bytes.read(content));
        }
        try {
            return known.objects.read(code, content, nested);
        } catch (MalformedException e) {
            var error = e.error().orElse(objectClass == Open.CLASS ? PcepError.INVALID_OPEN
                : PcepError.MALFORMED_OBJECT);
            return new MalformedObject(objectClass, objectType, Bytes.read(content.readerIndex(0)), error,
                e.getMessage());
        }
    }
}
