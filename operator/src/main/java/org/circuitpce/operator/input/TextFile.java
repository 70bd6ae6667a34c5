/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.input;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/**
 * A user's file as text, with line feeds between its lines.
 *
 * @param guessed the encoding, if the file is not UTF-8 and does not say what it is
 */
public record TextFile(Path path, String text, Optional<Charset> guessed) {
    private static final int MAX_BYTES = 32 << 20;
    private static final char UNDECODABLE = 0xFFFD;

    public static TextFile read(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IOException(file + (Files.exists(file) ? ": not a file that can be read" : ": no such file"));
        }
        TextFile read;
        try (var in = BOMInputStream.builder().setPath(file).setByteOrderMarks(ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE, ByteOrderMark.UTF_32LE, ByteOrderMark.UTF_32BE).get()) {
            var bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IOException(file + ": larger than " + (MAX_BYTES >> 20) + " MiB");
            }
            read = in.hasBOM() ? decode(file, bytes, Charset.forName(in.getBOMCharsetName()), false)
                : guess(file, bytes);
        } catch (CharacterCodingException e) {
            throw new IOException(file + ": it is cut short, or its encoding cannot be told; save it as UTF-8", e);
        }
        if (read.text.isBlank() || read.text.indexOf(0) >= 0) {
            throw new IOException(file + (read.text.isBlank() ? ": it is empty" : ": it has NUL bytes; is it text?"));
        }
        return read;
    }

    private static TextFile guess(Path file, byte[] bytes) throws IOException {
        if (bytes.length >= 2 && bytes[0] == 0 != (bytes[1] == 0)) {
            return decode(file, bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, true);
        }
        if (Utf8.isWellFormed(bytes)) {
            return decode(file, bytes, StandardCharsets.UTF_8, false);
        }
        // Text in a Western code page is hardly ever valid UTF-8 by chance.
        var damaged = new TextFile(file, new String(bytes, StandardCharsets.UTF_8), Optional.empty());
        int faults = CharMatcher.is(UNDECODABLE).countIn(damaged.text);
        if (CharMatcher.ascii().negate().countIn(damaged.text) - faults >= faults) {
            throw damaged.errorAt(damaged.text.indexOf(UNDECODABLE), "it is UTF-8 but for a byte here; save it again");
        }
        return decode(file, bytes, Charset.forName("windows-1252"), true);
    }

    private static TextFile decode(Path file, byte[] bytes, Charset charset, boolean guessed)
            throws CharacterCodingException {
        return new TextFile(file, charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString()
            .replace("\r\n", "\n").replace('\r', '\n'), Optional.of(charset).filter(used -> guessed));
    }

    /** A complaint about the line that has this character. */
    public IOException errorAt(int offset, String what) {
        return error(1 + text.chars().limit(offset).filter(character -> character == '\n').count(), what);
    }

    public IOException error(long line, String what) {
        return error("line " + line + ": " + what);
    }

    public IOException error(String what) {
        return new IOException(path + ": " + what);
    }
}
