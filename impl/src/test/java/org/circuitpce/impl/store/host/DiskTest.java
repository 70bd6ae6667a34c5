/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
    private static final long MEBIBYTE = 1 << 20;

    private final AtomicLong free = new AtomicLong(1000 * MEBIBYTE);

    @TempDir
    Path home;

    private Disk disk() throws IOException {
        return new Disk(Files.createDirectories(home.resolve("journal")),
            Files.createDirectories(home.resolve("snapshots")), folder -> free.get());
    }

    @Test
    void roomIsKeptForTheNextSnapshotWhichThenDoesNotCountAgainstIt() throws Exception {
        var disk = disk();
        Files.write(home.resolve("snapshots/snapshot-1"), new byte[3 << 20]);
        free.set(67 * MEBIBYTE);
        assertThat(disk.measure().refusal(0)).isEmpty();
        assertThat(disk.measure().refusal(MEBIBYTE).orElseThrow()).contains("68 MiB");

        Files.write(home.resolve("snapshots/snapshot-2.tmp"), new byte[2 << 20]);
        free.set(65 * MEBIBYTE);
        assertThat(disk.measure().refusal(0)).isEmpty();
    }

    @Test
    void reserveIsGivenUpOnAFullDiskAndComesBackOnlyWithRoom() throws Exception {
        var disk = disk();
        var reserve = home.resolve("journal/circuit-pce.reserve").toFile();
        var sizes = new ArrayList<Long>();
        for (long mebibytes : List.of(1000, 30, 0, 8, 70, 1000)) {
            free.set(mebibytes * MEBIBYTE);
            disk.adjustReserve(disk.measure());
            sizes.add(reserve.length() / MEBIBYTE);
        }
        assertThat(sizes).containsExactly(8L, 8L, 0L, 0L, 0L, 8L);
    }
}
