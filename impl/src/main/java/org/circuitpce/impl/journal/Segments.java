/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.journal;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.InstantSource;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.circuitpce.impl.util.Contained;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The journal's folder. The oldest file goes as a whole, which frees the disk at once, and a damaged one takes only its
 * own entries with it. Not thread-safe.
 */
final class Segments {
    private static final Logger LOG = LoggerFactory.getLogger(Segments.class);
    /** A file has this share of the age and of the size. */
    private static final int SHARES = 8;
    private static final long LEAST_ON_A_LOW_DISK = 16 << 20;
    private static final Set<Integer> DAMAGE = Set.of(DataUtils.ERROR_FILE_CORRUPT, DataUtils.ERROR_READING_FAILED,
        DataUtils.ERROR_UNSUPPORTED_FORMAT, DataUtils.ERROR_CHUNK_NOT_FOUND, DataUtils.ERROR_BLOCK_NOT_FOUND,
        DataUtils.ERROR_INTERNAL);

    private final NavigableMap<Long, Segment> segments = new TreeMap<>();
    private final Path folder;
    private final Retention retention;
    private final InstantSource clock;
    private final BooleanSupplier diskIsLow;
    private final Consumer<String> whenLost;

    private long maxBytes;

    Segments(Path folder, Retention retention, InstantSource clock, BooleanSupplier diskIsLow,
            Consumer<String> whenLost) {
        this.folder = folder;
        this.retention = retention;
        this.clock = clock;
        this.diskIsLow = diskIsLow;
        this.whenLost = whenLost;
        maxBytes = retention.bytes();
    }

    /** Does nothing once it has succeeded. A new journal begins after the given id. */
    void open(long beginning) throws IOException {
        if (!segments.isEmpty()) {
            return;
        }
        try (var files = Files.list(Files.createDirectories(folder))) {
            files.map(file -> Segment.NAME.matcher(folder.relativize(file).toString()))
                .filter(name -> name.matches()).map(name -> Long.valueOf(name.group(1))).forEach(this::add);
        }
        if (segments.isEmpty()) {
            add(beginning);
        } else if (Files.exists(inUse())) {
            whenLost.accept("The controller did not stop in order, so its last events may be missing");
        }
        inUse().toFile().createNewFile();
    }

    private Path inUse() {
        return folder.resolve("in-use");
    }

    private void add(long startsAfter) {
        segments.put(startsAfter, new Segment(folder, startsAfter));
    }

    long lastId() throws IOException {
        var newest = segments.lastEntry().getValue();
        return guarded(newest, newest::lastId);
    }

    long completeAfter() {
        return segments.firstKey();
    }

    void append(List<Entry> entries) throws IOException {
        var newest = segments.lastEntry().getValue();
        guarded(newest, () -> {
            newest.append(entries);
            return entries;
        });
    }

    /** Begins a new file when that is due, and drops those that are too old or too much. */
    void tidy() throws IOException {
        long bytes = segments.values().stream().mapToLong(Segment::bytes).sum();
        // The datastore needs the room more, since no path is sent without it.
        maxBytes = diskIsLow.getAsBoolean() ? Math.min(maxBytes, Math.max(bytes, LEAST_ON_A_LOW_DISK))
            : retention.bytes();
        long now = Micros.of(clock.instant());
        long age = TimeUnit.MICROSECONDS.convert(retention.age());
        var newest = segments.lastEntry().getValue();
        if (newest.bytes() > maxBytes / SHARES || newest.startsAfter() < now - age / SHARES) {
            long last = lastId();
            if (last > newest.startsAfter()) {
                add(last);
                // This makes its file, whose name is what remains known of those before it.
                lastId();
            }
        }
        while (segments.size() > 1 && (bytes > maxBytes || segments.higherKey(segments.firstKey()) < now - age)) {
            var oldest = segments.firstEntry().getValue();
            bytes -= oldest.bytes();
            oldest.close();
            Files.deleteIfExists(oldest.file());
            segments.pollFirstEntry();
        }
    }

    void search(Search search, Finds finds) throws IOException {
        long lowest = Math.max(search.after(), Math.max(Micros.of(search.from()), 0) - 1);
        var tail = segments.tailMap(Objects.requireNonNullElse(segments.floorKey(lowest), 0L), true);
        for (Segment segment : List.copyOf((search.newestFirst() ? tail.descendingMap() : tail).values())) {
            if (!finds.isFull() && segment.startsAfter() < search.before()) {
                guarded(segment, () -> {
                    segment.search(search, finds);
                    return finds;
                });
            }
        }
    }

    private <T> T guarded(Segment segment, Supplier<T> work) throws IOException {
        try {
            return work.get();
        } catch (MVStoreException e) {
            segment.close();
            if (DAMAGE.contains(e.getErrorCode())) {
                setAside(segment);
            }
            throw new IOException(segment.file() + ": " + Throwables.getRootCause(e).getMessage(), e);
        }
    }

    /** An empty file takes its place, with a gap in it. */
    private void setAside(Segment segment) throws IOException {
        var aside = Files.move(segment.file(), folder.resolve("damaged"), StandardCopyOption.REPLACE_EXISTING);
        LOG.error("{} is damaged, and is now {}", segment.file(), aside);
        long id = segment.startsAfter() + 1;
        var why = "A file of the journal was damaged, and its events are lost";
        Long next = segments.higherKey(segment.startsAfter());
        if (next == null) {
            whenLost.accept(why);
        } else {
            // At its end, so that every replay that begins within it meets the gap.
            long end = Math.max(id, next);
            Contained.run(() -> segment.append(List.of(new Entry(end, Happening.gap(Micros.toInstant(end), why)))))
                .ifPresent(failure -> whenLost.accept(why));
        }
    }

    void close(boolean whole) throws IOException {
        segments.values().forEach(Segment::close);
        if (whole) {
            Files.deleteIfExists(inUse());
        }
    }
}
