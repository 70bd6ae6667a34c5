/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** Imports a text in which a slash between spaces stands for a line break, and ' for a quotation mark. */
final class Imports {
    private Imports() {
    }

    static ImportedNetwork read(Path folder, String text, String options) throws IOException {
        var typed = new HashMap<String, String>();
        for (String option : Optional.ofNullable(options).orElse("").split(" (?=--)")) {
            typed.put(option.replaceFirst(" .*", ""), option.replaceFirst("\\S* ", ""));
        }
        var file = Files.writeString(folder.resolve("network"), text.replace(" / ", "\n").replace('\'', '"'));
        return ImportedNetwork.read(file, ImportOptions.of(typed.get("--direction"), typed.get("--duplicates"),
            typed.get("--delay-unit"), typed.get("--distance-unit"), typed.get("--bandwidth-unit"),
            Optional.ofNullable(typed.get("--field")).stream().toList()))
            .withBandwidth("--bandwidth", typed.get("--bandwidth"));
    }

    static List<Entry> entries(ImportedNetwork imported, String list) {
        return Entry.allOf(imported.network().value().getAsJsonObject(), list);
    }

    /** Of each one-way link; a dash where it is absent. */
    static List<String> leaves(ImportedNetwork imported, String leaf) {
        return entries(imported, ImportedNetwork.LINKS).stream()
            .map(link -> link.leaf(leaf).map(value -> value.toString().replace("\"", "")).orElse("-")).toList();
    }
}
