/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.circuitpce.impl.store.writer.StoredFormat;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.stream.NormalizedNodeWriter;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactory;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONNormalizedNodeStreamWriter;

/**
 * Writes a backup: {@code {"circuit-pce-format": 3, "pieces": [...]}} in gzip, where each piece is a top-level
 * container as RFC 7951 has it. That names modules without their revisions.
 */
final class BackupWriter {
    static final String FORMAT = "circuit-pce-format";
    static final String PIECES = "pieces";
    static final long PIECE_BYTES = 1 << 20;

    private BackupWriter() {
    }

    static void write(OutputStream out, JSONCodecFactory codecs, List<ContainerNode> roots) throws IOException {
        try (var json = new JsonWriter(new BufferedWriter(
                new OutputStreamWriter(new GZIPOutputStream(out, 1 << 16), StandardCharsets.UTF_8)))) {
            json.beginObject().name(FORMAT).value(StoredFormat.CURRENT).name(PIECES).beginArray();
            for (ContainerNode root : roots) {
                for (ContainerNode piece : Pieces.of(root, PIECE_BYTES)) {
                    json.beginObject();
                    var events = JSONNormalizedNodeStreamWriter.createNestedWriter(codecs, json);
                    NormalizedNodeWriter.forStreamWriter(events).write(piece).flush();
                    json.endObject();
                }
            }
            json.endArray().endObject();
        }
    }
}
