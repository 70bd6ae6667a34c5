/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Messages of real routers and PCEs, where they are at hand. */
public final class Captures {
    private static final Path FOLDER = Path.of("../../shared/captures");

    private Captures() {
    }

    public static List<String> of(String name) throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "No captures in " + FOLDER);
        return Files.readAllLines(FOLDER.resolve(name + ".hex"));
    }

    public static List<String> all() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "No captures in " + FOLDER);
        var lines = new ArrayList<String>();
        try (var files = Files.newDirectoryStream(FOLDER, "*.hex")) {
            for (Path file : files) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines;
    }
}
