/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A node or a link in the JSON of RFC 8345 that fits the models. */
final class Entry {
    private static final Set<String> FRAME = Set.of("node-id", "link-id", "source", "destination", NodeEntries.TE);

    final JsonObject json;

    private Entry(JsonObject json) {
        this.json = json;
    }

    static List<Entry> allOf(JsonObject network, String list) {
        return Stream.ofNullable(network.getAsJsonArray(list)).flatMap(entries -> entries.asList().stream())
            .map(entry -> new Entry(entry.getAsJsonObject())).toList();
    }

    String id() {
        return json.get(json.has("node-id") ? "node-id" : "link-id").getAsString();
    }

    /** Those that it names, its source first. */
    List<String> ends() {
        return Stream.concat(member("source", "source-node").stream(), member("destination", "dest-node").stream())
            .map(JsonElement::getAsString).toList();
    }

    /** A link without them only overrides a learned one. */
    boolean hasEnds() {
        return ends().size() == 2;
    }

    boolean isDown() {
        return is("up", false);
    }

    boolean is(String leaf, boolean value) {
        return leaf(leaf).filter(found -> found.getAsBoolean() == value).isPresent();
    }

    Optional<JsonElement> leaf(String name) {
        return member(NodeEntries.TE, name);
    }

    private Optional<JsonElement> member(String container, String name) {
        return Optional.ofNullable(json.getAsJsonObject(container)).map(found -> found.get(name));
    }

    /** All that is set, in the container {@code te} and beside it. */
    Map<String, JsonElement> settings() {
        var all = new TreeMap<>(json.asMap());
        all.keySet().removeAll(FRAME);
        Optional.ofNullable(json.getAsJsonObject(NodeEntries.TE)).ifPresent(te -> all.putAll(te.asMap()));
        return all;
    }

    void set(String leaf, JsonElement value) {
        json.asMap().computeIfAbsent(NodeEntries.TE, key -> new JsonObject()).getAsJsonObject().add(leaf, value);
    }
}
