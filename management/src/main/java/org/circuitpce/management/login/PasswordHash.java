/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.base.Splitter;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** PBKDF2 (RFC 8018) in the form of the leaf {@code password-hash}. Each call takes a good part of a second. */
final class PasswordHash {
    private static final int ROUNDS = 210_000;
    private static final int SALT_BYTES = 16;
    private static final int KEY_BITS = 512;
    private static final SecureRandom RANDOM = new SecureRandom();

    private PasswordHash() {
    }

    static String of(String password) {
        var salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        return hash(password, ROUNDS, salt);
    }

    static boolean matches(String password, String hash) {
        var parts = Splitter.on(':').splitToList(hash);
        return MessageDigest.isEqual(hash.getBytes(StandardCharsets.UTF_8),
            hash(password, Integer.parseInt(parts.get(1)), HexFormat.of().parseHex(parts.get(2)))
                .getBytes(StandardCharsets.UTF_8));
    }

    /** One at a time, which leaves the other cores to the PCE. */
    private static synchronized String hash(String password, int rounds, byte[] salt) {
        try {
            var key = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                .generateSecret(new PBEKeySpec(password.toCharArray(), salt, rounds, KEY_BITS)).getEncoded();
            return "pbkdf2-sha512:" + rounds + ":" + HexFormat.of().formatHex(salt) + ":" + HexFormat.of()
                .formatHex(key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java has no PBKDF2", e);
        }
    }
}
