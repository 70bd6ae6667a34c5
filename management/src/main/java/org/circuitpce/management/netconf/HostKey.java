/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Pattern;

/** An SSH host key, kept as two PEM blocks in a file that only the owner can read. */
final class HostKey {
    private static final String ALGORITHM = "EC";
    private static final int BITS = 256;
    private static final int PEM_LINE_LENGTH = 64;
    private static final String PRIVATE = "PRIVATE KEY";
    private static final String PUBLIC = "PUBLIC KEY";

    private HostKey() {
    }

    static KeyPair loadOrCreate(final Path file) throws IOException {
        try {
            if (Files.notExists(file)) {
                create(file);
            }
            final var text = Files.readString(file);
            final var keys = KeyFactory.getInstance(ALGORITHM);
            return new KeyPair(keys.generatePublic(new X509EncodedKeySpec(decode(PUBLIC, text))),
                keys.generatePrivate(new PKCS8EncodedKeySpec(decode(PRIVATE, text))));
        } catch (GeneralSecurityException e) {
            throw new IOException("Cannot use the host key in " + file, e);
        }
    }

    private static void create(final Path file) throws GeneralSecurityException, IOException {
        final var generator = KeyPairGenerator.getInstance(ALGORITHM);
        generator.initialize(BITS);
        final var pair = generator.generateKeyPair();
        // A temporary file is private from the start, and the move leaves no half-written key after a crash.
        final var draft = Files.createTempFile(file.toAbsolutePath().resolveSibling(""), "host-key", ".tmp");
        Files.writeString(draft, encode(PRIVATE, pair.getPrivate()) + encode(PUBLIC, pair.getPublic()),
            StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String encode(final String label, final Key key) {
        final var body = Base64.getMimeEncoder(PEM_LINE_LENGTH, new byte[] {'\n'}).encodeToString(key.getEncoded());
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    private static byte[] decode(final String label, final String text) throws GeneralSecurityException {
        final var block = Pattern.compile("-----BEGIN " + label + "-----([^-]+)-----END").matcher(text);
        if (!block.find()) {
            throw new GeneralSecurityException("No " + label + " block");
        }
        return Base64.getMimeDecoder().decode(block.group(1));
    }
}
