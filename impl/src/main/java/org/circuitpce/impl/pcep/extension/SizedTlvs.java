/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.Tlv;

/** Handlers for TLVs whose code points shipping routers use, or once used, with another layout. */
final class SizedTlvs {
    private SizedTlvs() {
    }

    /** A value of any other size is kept as bytes, and is no fault. */
    static <T extends Tlv> void register(ExtensionRegistry registry, int type, int size, Class<T> kind,
            Function<ByteBuf, T> reader, BiConsumer<T, ByteBuf> writer) {
        registry.tlv(type, Tlv.class, Handler.of(
            (in, nested) -> in.readableBytes() == size ? reader.apply(in) : new RawTlv(type, Bytes.read(in)),
            (tlv, out, nested) -> writer.accept(kind.cast(tlv), out)));
    }
}
