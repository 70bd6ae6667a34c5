/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostKeyTest {
    @Test
    void lastsAndIsPrivate(@TempDir final Path folder) throws IOException {
        final var file = folder.resolve("key");
        final var first = HostKey.loadOrCreate(file);
        final var second = HostKey.loadOrCreate(file);
        assertEquals(first.getPublic(), second.getPublic());
        assertEquals(first.getPrivate(), second.getPrivate());
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    void damagedKeyIsNotReplaced(@TempDir final Path folder) throws IOException {
        final var file = Files.writeString(folder.resolve("key"), "damaged");
        assertThrows(IOException.class, () -> HostKey.loadOrCreate(file));
        assertEquals("damaged", Files.readString(file));
    }
}
