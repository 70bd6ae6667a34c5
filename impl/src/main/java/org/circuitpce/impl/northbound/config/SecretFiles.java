/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder of keys and certificates. They stay out of the datastore, and so out of its reads and backups. */
public record SecretFiles(Path folder) {
    private static final int MAX_BYTES = 8 << 20;

    /** The model allows no name that leads out of the folder. */
    byte[] read(String name) throws IOException {
        var file = folder.resolve(name);
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IOException(file + " is missing or cannot be read");
        }
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException(file + " is larger than " + (MAX_BYTES >> 20) + " MiB");
        }
        return Files.readAllBytes(file);
    }
}
