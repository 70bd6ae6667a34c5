/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.io.ByteStreams;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.stream.Stream;

/** A happening as it is stored. Another layout would go into a map of another name. */
final class HappeningCodec {
    private HappeningCodec() {
    }

    static byte[] encode(Happening what) {
        var out = ByteStreams.newDataOutput(what.weight());
        out.writeLong(Micros.of(what.time()));
        out.writeByte(what.kind().ordinal());
        out.writeBoolean(what.refused());
        out.writeLong(what.topic().plspId());
        Stream.concat(Stream.of(what.name(), what.detail(), what.xml(), what.json(), what.topic().router(),
            what.topic().lsp()), what.topic().circuits().stream()).forEach(text -> {
                var bytes = text.getBytes(StandardCharsets.UTF_8);
                out.writeInt(bytes.length);
                out.write(bytes);
            });
        return out.toByteArray();
    }

    static Happening decode(byte[] stored) {
        var in = ByteBuffer.wrap(stored);
        final var time = Micros.toInstant(in.getLong());
        final var kind = Happening.Kind.values()[in.get()];
        final boolean refused = in.get() != 0;
        final long plspId = in.getLong();
        var texts = new ArrayList<String>();
        while (in.hasRemaining()) {
            int length = in.getInt();
            texts.add(new String(stored, in.position(), length, StandardCharsets.UTF_8));
            in.position(in.position() + length);
        }
        return new Happening(time, kind, texts.get(0),
            new Topic(texts.get(4), plspId, texts.get(5), texts.subList(6, texts.size())), texts.get(1), refused,
            texts.get(2), texts.get(3));
    }
}
