/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.LongDataType;

/** One file of H2's MVStore, which is named after the id that its entries follow. Not thread-safe. */
final class Segment {
    static final Pattern NAME = Pattern.compile("(\\d{1,18})\\.mv");

    private final Path file;
    private final long startsAfter;

    private MVStore store;
    private MVMap<Long, byte[]> happenings;
    private MVMap<Long, byte[]> digests;

    Segment(Path folder, long startsAfter) {
        this.startsAfter = startsAfter;
        file = folder.resolve(startsAfter + ".mv");
    }

    Path file() {
        return file;
    }

    long startsAfter() {
        return startsAfter;
    }

    long bytes() {
        return file.toFile().length();
    }

    long lastId() {
        open();
        if (digests.isEmpty()) {
            return startsAfter;
        }
        long id = digests.lastKey();
        Checksum.checked(id, digests.get(id));
        return id;
    }

    private void open() {
        if (store == null || store.isClosed()) {
            store = new MVStore.Builder().fileName(file.toAbsolutePath().toString()).autoCommitDisabled()
                .autoCommitBufferSize(0).compress().cacheSize(1).cacheConcurrency(1).open();
            // Each commit is synced, so the room of the one before can be used again at once.
            store.setRetentionTime(0);
            happenings = map("happenings");
            digests = map("digests");
        }
    }

    private MVMap<Long, byte[]> map(String name) {
        return store.openMap(name,
            new MVMap.Builder<Long, byte[]>().keyType(LongDataType.INSTANCE).valueType(new StoredBytes()));
    }

    void append(List<Entry> entries) {
        open();
        for (Entry entry : entries) {
            happenings.put(entry.id(), Checksum.added(entry.id(), HappeningCodec.encode(entry.what())));
            digests.put(entry.id(), Checksum.added(entry.id(), Digest.of(entry.what()).toBytes()));
        }
        store.commit();
        store.sync();
    }

    void search(Search search, Finds finds) {
        open();
        requireSameSizes();
        var promising = Digest.mayMatch(search);
        long lowest = Math.max(search.after(), Micros.of(search.from()));
        var cursor = search.newestFirst() ? digests.cursor(search.before(), lowest, true)
            : digests.cursor(lowest, search.before(), false);
        while (!finds.isFull() && cursor.hasNext()) {
            var id = cursor.next();
            if (promising.test(Digest.of(Checksum.checked(id, cursor.getValue())))) {
                finds.offer(new Entry(id, HappeningCodec.decode(Checksum.checked(id, happenings.get(id)))));
            }
        }
    }

    /** Reads all of it from the disk anew, and throws if any of it is not as it was stored. */
    void verify() {
        close();
        open();
        requireSameSizes();
        happenings.forEach((id, stored) -> {
            Checksum.checked(id, stored);
            Checksum.checked(id, digests.get(id));
        });
    }

    private void requireSameSizes() {
        if (happenings.sizeAsLong() != digests.sizeAsLong()) {
            throw new IllegalStateException("Its two maps differ");
        }
    }

    /** The next use opens it again, as it was last committed. */
    void close() {
        if (store != null) {
            store.closeImmediately();
            store = null;
        }
    }
}
