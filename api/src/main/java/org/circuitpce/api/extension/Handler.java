/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.extension;

import io.netty.buffer.ByteBuf;

/** Reads and writes the content of one object, TLV or subobject. Headers and padding are the codec's job. */
public interface Handler<T> {
    /**
     * Reads a value from a buffer that holds exactly its content. Reading past the end, or leaving bytes unread,
     * makes the element malformed. The buffer must not be kept.
     */
    T read(ByteBuf in, Nested nested) throws MalformedException;

    void write(T value, ByteBuf out, Nested nested);

    static <T> Handler<T> of(Reader<T> reader, Writer<T> writer) {
        return new Handler<>() {
            @Override
            public T read(ByteBuf in, Nested nested) throws MalformedException {
                return reader.read(in, nested);
            }

            @Override
            public void write(T value, ByteBuf out, Nested nested) {
                writer.write(value, out, nested);
            }
        };
    }

    /** The reading half. */
    @FunctionalInterface
    interface Reader<T> {
        T read(ByteBuf in, Nested nested) throws MalformedException;
    }

    /** The writing half. */
    @FunctionalInterface
    interface Writer<T> {
        void write(T value, ByteBuf out, Nested nested);
    }
}
