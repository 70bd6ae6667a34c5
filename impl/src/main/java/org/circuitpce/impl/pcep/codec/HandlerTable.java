/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.Nested;

/** The handlers of one code space: objects, TLVs or subobjects. */
final class HandlerTable<B> {
    private final Map<Integer, Entry<? extends B>> entries = new HashMap<>();
    private final IntFunction<String> naming;

    HandlerTable(IntFunction<String> naming) {
        this.naming = naming;
    }

    <T extends B> void add(int code, Class<T> kind, Handler<T> handler) {
        if (entries.putIfAbsent(code, new Entry<>(kind, handler)) != null) {
            throw new IllegalArgumentException(naming.apply(code) + " already has a handler");
        }
    }

    boolean knows(int code) {
        return entries.containsKey(code);
    }

    B read(int code, ByteBuf content, Nested nested) throws MalformedException {
        int size = content.readableBytes();
        B value;
        try {
            value = entries.get(code).handler().read(content, nested);
        } catch (IndexOutOfBoundsException e) {
            throw new MalformedException(naming.apply(code) + " is too short at " + size + " bytes", e);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new MalformedException(naming.apply(code) + ": " + e.getMessage(), e);
        }
        if (content.isReadable()) {
            throw new MalformedException(naming.apply(code) + " is too long at " + size + " bytes");
        }
        return value;
    }

    void write(int code, B value, ByteBuf out, Nested nested) {
        var entry = entries.get(code);
        if (entry == null) {
            throw new IllegalArgumentException(naming.apply(code) + " has no handler");
        }
        entry.write(value, out, nested);
    }

    private record Entry<T>(Class<T> kind, Handler<T> handler) {
        void write(Object value, ByteBuf out, Nested nested) {
            handler.write(kind.cast(value), out, nested);
        }
    }
}
