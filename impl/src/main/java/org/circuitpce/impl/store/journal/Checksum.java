/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.hash.Hashing;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Guards a stored value and its id. MVStore itself does not notice when their bytes change. */
final class Checksum {
    private Checksum() {
    }

    static byte[] added(long id, byte[] value) {
        return ByteBuffer.allocate(value.length + Integer.BYTES).put(value).putInt(of(id, value)).array();
    }

    static byte[] checked(long id, byte[] stored) {
        if (stored != null && stored.length >= Integer.BYTES) {
            var value = Arrays.copyOf(stored, stored.length - Integer.BYTES);
            if (ByteBuffer.wrap(stored).getInt(value.length) == of(id, value)) {
                return value;
            }
        }
        throw new IllegalStateException("The event " + id + " is not as it was stored");
    }

    private static int of(long id, byte[] value) {
        return Hashing.crc32c().newHasher().putLong(id).putBytes(value).hash().asInt();
    }
}
