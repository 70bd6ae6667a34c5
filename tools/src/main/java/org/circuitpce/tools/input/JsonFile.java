/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.input;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** A place in a JSON file. Every complaint names the file and the place. */
public record JsonFile(Path file, String where, JsonElement value) {
    private static final long MAX_BYTES = 256L << 20;

    /** Reads UTF-8, or what a byte-order mark announces. */
    public static JsonFile read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + ": no such file");
        }
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException(file + ": larger than " + (MAX_BYTES >> 20) + " MiB");
        }
        var text = decode(file);
        if (text.isBlank() || text.indexOf(0) >= 0) {
            throw new IOException(file + (text.isBlank() ? ": it is empty" : ": it has NUL bytes; save it as UTF-8"));
        }
        try (var reader = new JsonReader(new StringReader(text))) {
            // JsonParser would guess at what is not JSON.
            var value = new Gson().getAdapter(JsonElement.class).read(reader);
            // Fails if anything follows.
            reader.peek();
            return new JsonFile(file, "", value);
        } catch (JsonParseException | IOException e) {
            var position = Pattern.compile("line \\d+ column \\d+").matcher(Objects.toString(e.getMessage(), ""));
            throw new IOException(file + ": not valid JSON" + (position.find() ? " at " + position.group() : ""), e);
        }
    }

    private static String decode(Path file) throws IOException {
        try (var in = BOMInputStream.builder().setPath(file).setByteOrderMarks(ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE, ByteOrderMark.UTF_32LE, ByteOrderMark.UTF_32BE).get()) {
            var charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : StandardCharsets.UTF_8;
            return charset.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
        } catch (CharacterCodingException e) {
            throw new IOException(file + ": its encoding is not marked and is not UTF-8; save it as UTF-8", e);
        }
    }

    public IOException error(String what) {
        return new IOException(file + ": " + (where.isEmpty() ? "" : where + ": ") + what);
    }

    public Optional<JsonFile> optional(String key) throws IOException {
        return Optional.ofNullable(object().get(key))
            .map(member -> new JsonFile(file, where.isEmpty() ? key : where + "." + key, member));
    }

    public JsonFile member(String key) throws IOException {
        return optional(key).orElseThrow(() -> error("\"" + key + "\" is missing"));
    }

    public List<JsonFile> items() throws IOException {
        if (!value.isJsonArray()) {
            throw error("must be a list");
        }
        var array = value.getAsJsonArray();
        return IntStream.range(0, array.size()).mapToObj(i -> new JsonFile(file, where + "[" + i + "]", array.get(i)))
            .toList();
    }

    /** The items of a list that may be left out. */
    public List<JsonFile> items(String key) throws IOException {
        var list = optional(key);
        return list.isPresent() ? list.orElseThrow().items() : List.of();
    }

    public void allowOnly(List<String> keys) throws IOException {
        for (String key : object().keySet()) {
            if (!keys.contains(key)) {
                throw error("\"" + key + "\" is not one of " + keys);
            }
        }
    }

    public String text() throws IOException {
        if (!value.isJsonPrimitive() || value.getAsString().isEmpty()) {
            throw error("must be a text or a number");
        }
        return value.getAsString();
    }

    /** A whole number that is not negative, in quotes or not. */
    public long count() throws IOException {
        try {
            long number = new BigDecimal(text().strip()).longValueExact();
            if (number >= 0) {
                return number;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw (IOException) error(value + " is not a whole number").initCause(e);
        }
        throw error(value + " is negative");
    }

    public <E extends Enum<E>> E choice(Class<E> kind) throws IOException {
        var name = text().strip().replace('-', '_');
        var choices = List.of(kind.getEnumConstants());
        return choices.stream().filter(choice -> choice.name().equalsIgnoreCase(name)).findFirst()
            .orElseThrow(() -> error(value + " is not one of " + choices));
    }

    private JsonObject object() throws IOException {
        if (!value.isJsonObject()) {
            throw error("must be an object");
        }
        return value.getAsJsonObject();
    }
}
