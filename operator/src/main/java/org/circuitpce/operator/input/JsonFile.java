/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.input;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A place in a JSON file. Every complaint names the file and the place. */
public record JsonFile(TextFile file, String where, JsonElement value) {
    private static final Pattern POSITION = Pattern.compile("line (\\d+) column \\d+");

    public static JsonFile read(Path file) throws IOException {
        return parse(TextFile.read(file));
    }

    public static JsonFile parse(TextFile file) throws IOException {
        try (var reader = new JsonReader(new StringReader(file.text()))) {
            // JsonParser would guess at what is not JSON.
            var value = new Gson().getAdapter(JsonElement.class).read(reader);
            // Fails if anything follows.
            reader.peek();
            return new JsonFile(file, "", value);
        } catch (JsonParseException | IOException e) {
            var position = POSITION.matcher(Objects.toString(e.getMessage(), ""));
            throw (IOException) file.error("not valid JSON" + (position.find() ? " at " + position.group() : ""))
                .initCause(e);
        }
    }

    public IOException error(String what) {
        return file.error(where.isEmpty() ? what : place() + ": " + what);
    }

    /** Its line and its path, for a message. */
    public String place() {
        return line().map(line -> "line " + line + ": ").orElse("") + where;
    }

    /** The tree does not know its lines, so the text is read again as far as this place. */
    private Optional<String> line() {
        var path = (where.startsWith("[") ? "$" : "$.") + where;
        try (var reader = new JsonReader(new StringReader(file.text()))) {
            for (var token = reader.peek(); !reader.getPath().equals(path) || token == JsonToken.NAME;
                    token = reader.peek()) {
                step(reader, token, path.startsWith(reader.getPath()));
            }
            return POSITION.matcher(reader.toString()).results().map(found -> found.group(1)).findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static void step(JsonReader reader, JsonToken token, boolean enter) throws IOException {
        switch (enter || token != JsonToken.BEGIN_ARRAY && token != JsonToken.BEGIN_OBJECT ? token : JsonToken.NULL) {
            case BEGIN_ARRAY -> reader.beginArray();
            case BEGIN_OBJECT -> reader.beginObject();
            case END_ARRAY -> reader.endArray();
            case END_OBJECT -> reader.endObject();
            case NAME -> reader.nextName();
            case END_DOCUMENT -> throw new EOFException();
            default -> reader.skipValue();
        }
    }

    public Map<String, JsonFile> members() throws IOException {
        var members = new LinkedHashMap<String, JsonFile>();
        for (String key : object().keySet()) {
            members.put(key, member(key));
        }
        return members;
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
