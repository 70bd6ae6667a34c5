/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.ToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches the folders of the journal and the snapshots. It keeps a file in reserve and gives that up when someone else
 * fills the disk, since the datastore writes a little even for a transaction that reads or is refused.
 */
public final class Disk {
    static final int RESERVE_BYTES = 8 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(Disk.class);
    private static final long LAST_BYTES = 2 << 20;

    private final Path journal;
    private final Path snapshots;
    private final Path reserve;
    private final ToLongFunction<File> usable;

    public Disk(Path journal, Path snapshots, ToLongFunction<File> usable) {
        this.journal = journal;
        this.snapshots = snapshots;
        this.usable = usable;
        reserve = journal.resolve("circuit-pce.reserve");
    }

    DiskSpace measure() {
        long kept = 0;
        long growing = 0;
        for (File file : Objects.requireNonNullElse(snapshots.toFile().listFiles(), new File[0])) {
            if (file.getName().endsWith(".tmp")) {
                growing += file.length();
            } else {
                kept += file.length();
            }
        }
        // The snapshot that is being written takes the room that was kept for it.
        return new DiskSpace(Math.min(free(journal), free(snapshots)) + Math.min(growing, kept), kept);
    }

    private long free(Path folder) {
        var existing = folder.toAbsolutePath().toFile();
        while (!existing.exists()) {
            existing = existing.getParentFile();
        }
        return usable.applyAsLong(existing);
    }

    void adjustReserve(DiskSpace space) {
        if (free(journal) < LAST_BYTES) {
            releaseReserve();
        } else if (space.refusal(2L * RESERVE_BYTES).isEmpty() && Files.isWritable(journal)
                && reserve.toFile().length() < RESERVE_BYTES) {
            // Random, or a file system that compresses would keep no room for it.
            var bytes = new byte[RESERVE_BYTES];
            ThreadLocalRandom.current().nextBytes(bytes);
            try {
                Files.write(reserve, bytes);
            } catch (IOException e) {
                LOG.debug("{} cannot be written", reserve, e);
            }
        }
    }

    void releaseReserve() {
        try {
            Files.deleteIfExists(reserve);
        } catch (IOException e) {
            LOG.debug("{} cannot be deleted", reserve, e);
        }
    }
}
