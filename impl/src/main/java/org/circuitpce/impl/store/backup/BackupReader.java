/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import com.google.gson.JsonParseException;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.circuitpce.impl.store.writer.StorageRefusal;
import org.circuitpce.impl.store.writer.StoredFormat;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactory;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;

/** Reads what {@link BackupWriter} wrote, one piece at a time. */
final class BackupReader implements Closeable {
    /** Ours are a few MiB of JSON. A piece is held in the heap. */
    private static final long MAX_PIECE_BYTES = 64 << 20;

    private final Allowance input;
    private final JsonReader json;
    private final JSONCodecFactory codecs;
    private final List<QName> roots;

    private boolean begun;
    private long format;

    /** The stream is the caller's to close if this fails. */
    BackupReader(InputStream in, JSONCodecFactory codecs, List<QName> roots) throws IOException {
        this.codecs = codecs;
        this.roots = List.copyOf(roots);
        input = new Allowance(new GZIPInputStream(in, 1 << 16));
        json = new JsonReader(new InputStreamReader(input, StandardCharsets.UTF_8.newDecoder()));
    }

    /** Absent after the last, once the file is known to be whole. */
    Optional<ContainerNode> next() throws IOException, StorageRefusal {
        input.left = MAX_PIECE_BYTES;
        try {
            if (!begun) {
                begun = true;
                json.beginObject();
                expect(BackupWriter.FORMAT);
                format = json.nextLong();
                StoredFormat.requireKnown("The backup", format);
                expect(BackupWriter.PIECES);
                json.beginArray();
            }
            if (json.hasNext()) {
                return Optional.of(piece());
            }
            json.endArray();
            json.endObject();
            // Reading to the end checks gzip's checksum.
            if (json.peek() != JsonToken.END_DOCUMENT) {
                throw new IOException("there is more after its end");
            }
            return Optional.empty();
        } catch (JsonParseException | IllegalStateException | IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Known once {@link #next} has been called. */
    long format() {
        return format;
    }

    private void expect(String name) throws IOException {
        if (!json.nextName().equals(name)) {
            throw new IOException("it lacks \"" + name + "\"");
        }
    }

    private ContainerNode piece() throws IOException {
        var result = new NormalizationResultHolder();
        try (var parser = JsonParserStream.create(ImmutableNormalizedNodeStreamWriter.from(result), codecs)) {
            parser.parse(json);
        }
        if (result.result() != null && result.getResult().data() instanceof ContainerNode root
                && roots.contains(root.name().getNodeType())) {
            return root;
        }
        throw new IOException("it has a piece that is not the PCE's");
    }

    @Override
    public void close() throws IOException {
        json.close();
    }

    private static final class Allowance extends FilterInputStream {
        private long left;

        Allowance(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, length);
            left -= Math.max(count, 0);
            if (left < 0) {
                throw new IOException("it has a piece of more than " + (MAX_PIECE_BYTES >> 20) + " MiB");
            }
            return count;
        }
    }
}
