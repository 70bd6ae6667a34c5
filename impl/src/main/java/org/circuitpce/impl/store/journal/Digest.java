/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.hash.Hashing;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Enough of a happening to pass over nearly all that a search does not want, in sixteen bytes. Unlike an index, a
 * list of these only grows at its end, which keeps writes small.
 *
 * @param bits a Bloom filter of its kind, its name, its topic and its user
 */
record Digest(long micros, long bits) {
    private static final int BITS_PER_TERM = 4;
    private static final int BIT_NUMBER_WIDTH = 6;
    private static final long GAP = -1;

    static Digest of(Happening what) {
        return new Digest(Micros.of(what.time()), what.kind() == Happening.Kind.GAP ? GAP
            : bits(what.kind().name()) | bits(what.name()) | bits(what.topic()) | userBits(what.audit().user()));
    }

    static Digest of(byte[] bytes) {
        var buffer = ByteBuffer.wrap(bytes);
        return new Digest(buffer.getLong(), buffer.getLong());
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(2 * Long.BYTES).putLong(micros).putLong(bits).array();
    }

    /** True for all that the search finds. */
    static Predicate<Digest> mayMatch(Search search) {
        long from = Micros.of(search.from());
        long until = Micros.of(search.until());
        long topic = bits(search.topic()) | userBits(search.user().orElse(""));
        long[] kinds = search.kinds().stream().mapToLong(kind -> bits(kind.name())).toArray();
        long[] names = search.names().stream().mapToLong(Digest::bits).toArray();
        return digest -> (digest.micros >= from || digest.bits == GAP) && digest.micros <= until && digest.has(topic)
            && digest.hasAny(kinds) && digest.hasAny(names);
    }

    private boolean has(long wanted) {
        return (bits & wanted) == wanted;
    }

    private boolean hasAny(long[] choices) {
        return choices.length == 0 || LongStream.of(choices).anyMatch(this::has);
    }

    private static long userBits(String user) {
        return user.isEmpty() ? 0 : bits("user " + user);
    }

    private static long bits(Topic topic) {
        return topic.terms().mapToLong(Digest::bits).reduce(0, (some, more) -> some | more);
    }

    /** These are stored, so the hash is one that never changes. */
    private static long bits(String term) {
        long hash = Hashing.farmHashFingerprint64().hashString(term, StandardCharsets.UTF_8).asLong();
        long bits = 0;
        for (int i = 0; i < BITS_PER_TERM; i++) {
            bits |= 1L << (hash >>> i * BIT_NUMBER_WIDTH & Long.SIZE - 1);
        }
        return bits;
    }
}
