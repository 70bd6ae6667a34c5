/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.io.Resources;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Has {@link PlainWriter} run inside the PCE's Karaf. */
final class PlainWrites {
    private PlainWrites() {
    }

    /** In entries a second. */
    static double measure(Path home, int entries) throws IOException, InterruptedException {
        var result = home.resolve("data/plain-writes.txt").toAbsolutePath();
        var bundle = home.resolve("deploy/plain-writes.jar");
        Files.deleteIfExists(result);
        Files.move(pack(home.resolve("data/plain-writes.jar"), entries, result), bundle);
        try {
            Target.await("the plain writes", () -> Files.exists(result) && Files.size(result) > 0);
            var text = Files.readString(result);
            return Optional.ofNullable(Doubles.tryParse(text)).orElseThrow(() -> new IOException(text));
        } finally {
            Files.delete(bundle);
        }
    }

    private static Path pack(Path file, int entries, Path result) throws IOException {
        var name = PlainWrites.class.getPackageName() + ".PlainWriter";
        var manifest = new Manifest();
        Map.of("Manifest-Version", "1.0", "Bundle-ManifestVersion", "2", "Bundle-SymbolicName", name,
            "Bundle-Activator", name, "DynamicImport-Package", "*", "Entries", Integer.toString(entries),
            "Result", result.toString()).forEach(manifest.getMainAttributes()::putValue);
        var classFile = name.replace('.', '/') + ".class";
        try (var out = Files.newOutputStream(file); var jar = new JarOutputStream(out, manifest)) {
            jar.putNextEntry(new JarEntry(classFile));
            Resources.copy(Resources.getResource(classFile), jar);
        }
        return file;
    }
}
