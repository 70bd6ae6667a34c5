/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.input;

import com.google.common.base.Utf8;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A user's file as text, with line feeds between its lines.
 *
 * @param guessed the encoding, if it is a code page, which no file can declare
 */
public record TextFile(Path path, String text, Optional<Charset> guessed) {
    private static final int MAX_BYTES = 32 << 20;

    public static TextFile read(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IOException(file + (Files.exists(file) ? ": not a file that can be read" : ": no such file"));
        }
        if (Files.size(file) == 0) {
            throw new IOException(file + ": it is empty");
        }
        byte[] bytes;
        try (var in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            throw new IOException(file + ": larger than " + (MAX_BYTES >> 20) + " MiB");
        }
        var read = decode(file, bytes);
        if (read.text.isBlank() || read.text.indexOf(0) >= 0) {
            throw read.error(read.text.isBlank() ? "it is empty" : "it has NUL bytes; save it as text in UTF-8");
        }
        return read;
    }

    private static TextFile decode(Path file, byte[] bytes) throws IOException {
        try {
            // The detector may take a short text in UTF-8 for a Chinese code page.
            var charset = Utf8.isWellFormed(bytes) ? StandardCharsets.UTF_8
                : Charset.forName(UniversalDetector.detectCharset(new ByteArrayInputStream(bytes)));
            return new TextFile(file, charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString()
                .replaceFirst("^\\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n'),
                Optional.of(charset).filter(used -> !used.name().matches("UTF-.*")));
        } catch (CharacterCodingException | IllegalArgumentException e) {
            throw new IOException(file + ": its encoding cannot be told, or it has control characters or is cut "
                + "short; save it as UTF-8 with a byte-order mark", e);
        }
    }

    /** A complaint about the line that has this character. */
    public IOException errorAt(int offset, String what) {
        return error(lineAt(offset), what);
    }

    public long lineAt(int offset) {
        return 1 + text.chars().limit(offset).filter(character -> character == '\n').count();
    }

    public IOException error(long line, String what) {
        return error("line " + line + ": " + what);
    }

    public IOException error(String what) {
        return new IOException(path + ": " + what);
    }
}
