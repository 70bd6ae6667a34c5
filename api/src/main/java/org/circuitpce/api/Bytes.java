/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api;

import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.eclipse.jdt.annotation.Nullable;

/** An immutable run of bytes. */
public final class Bytes {
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    private final byte[] content;

    private Bytes(byte[] content) {
        this.content = content;
    }

    public static Bytes copyOf(byte[] content) {
        return new Bytes(content.clone());
    }

    public static Bytes utf8(String text) {
        return new Bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Consumes all that is left to read. */
    public static Bytes read(ByteBuf in) {
        var content = new byte[in.readableBytes()];
        in.readBytes(content);
        return new Bytes(content);
    }

    public int length() {
        return content.length;
    }

    public byte[] toArray() {
        return content.clone();
    }

    public void writeTo(ByteBuf out) {
        out.writeBytes(content);
    }

    /**
     * Reads the bytes as UTF-8 that is safe in XML and logs. Trailing NULs are dropped; every byte that is not part
     * of a printable character reads {@code \xNN}. Different names stay different.
     */
    public String toText() {
        int end = content.length;
        while (end > 0 && content[end - 1] == 0) {
            end--;
        }
        var text = new StringBuilder(end);
        int at = 0;
        while (at < end) {
            if (content[at] >= ' ' && content[at] <= '~' && content[at] != '\\') {
                text.append((char) content[at++]);
                continue;
            }
            int size = Math.min(end - at, Math.max(1, Integer.numberOfLeadingZeros(~(content[at] << 24))));
            var decoded = new String(content, at, size, StandardCharsets.UTF_8);
            boolean looksEscaped = content[at] == '\\' && at + 1 < end && content[at + 1] == 'x';
            if (!looksEscaped && decoded.codePoints().allMatch(Bytes::isPrintable)) {
                text.append(decoded);
                at += size;
            } else {
                text.append("\\x").append(HexFormat.of().toHexDigits(content[at++]));
            }
        }
        return text.toString();
    }

    private static boolean isPrintable(int codePoint) {
        int type = Character.getType(codePoint);
        boolean replacementOrNonCharacter = codePoint == 0xFFFD || (codePoint & 0xFFFE) == 0xFFFE
            || codePoint >= 0xFDD0 && codePoint <= 0xFDEF;
        return !replacementOrNonCharacter && type != Character.CONTROL && type != Character.FORMAT
            && type != Character.LINE_SEPARATOR && type != Character.PARAGRAPH_SEPARATOR;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes bytes && Arrays.equals(content, bytes.content);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(content);
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(content);
    }
}
