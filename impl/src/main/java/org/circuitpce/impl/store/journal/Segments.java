/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import java.io.EOFException;
import java.io.IOException;
import java.io.Serial;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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
    private static final String DAMAGED = "A file of the journal was damaged, and events are lost";

    private final NavigableMap<Long, Segment> segments = new TreeMap<>();
    private final Path folder;
    private final Retention retention;
    private final InstantSource clock;
    private final BooleanSupplier diskIsLow;
    private final Consumer<Happening> whenLost;

    private long maxBytes;
    /** 0 until it is open. */
    private long lastStored;

    Segments(Path folder, Retention retention, InstantSource clock, BooleanSupplier diskIsLow,
            Consumer<Happening> whenLost) {
        this.folder = folder;
        this.retention = retention;
        this.clock = clock;
        this.diskIsLow = diskIsLow;
        this.whenLost = whenLost;
        maxBytes = retention.bytes();
    }

    /** Does nothing once it has succeeded. A new journal begins after the given id. */
    void open(long beginning) throws IOException {
        if (lastStored > 0) {
            return;
        }
        segments.values().forEach(Segment::close);
        segments.clear();
        try (var files = Files.list(Files.createDirectories(folder))) {
            files.map(file -> Segment.NAME.matcher(folder.relativize(file).toString()))
                .filter(name -> name.matches()).map(name -> Long.valueOf(name.group(1))).forEach(this::add);
        }
        final boolean isNew = segments.isEmpty();
        if (isNew) {
            add(beginning);
        }
        final var closedAt = Files.exists(lastIdFile())
            ? new String(Files.readAllBytes(lastIdFile()), StandardCharsets.UTF_8) : "";
        var newest = segments.lastEntry().getValue();
        boolean damaged = false;
        try {
            guarded(newest, newest::lastId);
        } catch (Damaged e) {
            LOG.debug("An empty file takes its place", e);
            guarded(newest, newest::lastId);
            damaged = true;
        }
        Files.deleteIfExists(lastIdFile());
        lastStored = newest.lastId();
        if (!isNew && !closedAt.equals(Long.toString(lastStored))) {
            whenLost.accept(Happening.gap(Micros.toInstant(lastStored), damaged || !closedAt.isEmpty() ? DAMAGED
                : "The controller did not stop in order, so its last events may be missing"));
        }
    }

    /** It exists only after an orderly stop. */
    private Path lastIdFile() {
        return folder.resolve("last-id");
    }

    private void add(long startsAfter) {
        segments.put(startsAfter, new Segment(folder, startsAfter));
    }

    long lastId() {
        return lastStored;
    }

    long completeAfter() {
        return segments.firstKey();
    }

    void append(List<Entry> entries) throws IOException {
        var newest = segments.lastEntry().getValue();
        guarded(newest, () -> {
            markMissingEnd(newest);
            newest.append(entries);
        });
        lastStored = Iterables.getLast(entries).id();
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
        if (lastStored > newest.startsAfter()
                && (newest.bytes() > maxBytes / SHARES || newest.startsAfter() < now - age / SHARES)) {
            add(lastStored);
            var next = segments.lastEntry().getValue();
            // This makes its file, whose name is what remains known of those before it.
            guarded(next, next::lastId);
        }
        while (segments.size() > 1 && (bytes > maxBytes || segments.higherKey(segments.firstKey()) < now - age)) {
            var oldest = segments.firstEntry().getValue();
            bytes -= oldest.bytes();
            oldest.close();
            Files.deleteIfExists(oldest.file());
            segments.pollFirstEntry();
        }
    }

    /** Throws {@link Damaged} once for each damaged file, which has a gap in it from then on. */
    void search(Search search, Finds finds) throws IOException {
        long lowest = Math.max(search.after(), Math.max(Micros.of(search.from()), 0) - 1);
        var tail = segments.tailMap(Objects.requireNonNullElse(segments.floorKey(lowest), 0L), true);
        for (Segment segment : List.copyOf((search.newestFirst() ? tail.descendingMap() : tail).values())) {
            if (!finds.isFull() && segment.startsAfter() < search.before()) {
                guarded(segment, () -> {
                    markMissingEnd(segment);
                    segment.search(search, finds);
                });
            }
        }
    }

    /** MVStore opens a file whose last writes it cannot read as it was before them, and says nothing. */
    private void markMissingEnd(Segment segment) {
        long last = segment.lastId();
        long end = Objects.requireNonNullElse(segments.higherKey(segment.startsAfter()), lastStored);
        if (last < end) {
            // At its end, so that every replay that begins within it meets the gap.
            segment.append(List.of(new Entry(end, Happening.gap(Micros.toInstant(last), DAMAGED))));
        }
    }

    /** Work that fails is done again on the file as it is read anew. Only what fails then tells of the file. */
    private void guarded(Segment segment, Runnable work) throws IOException {
        var first = Contained.run(work);
        if (first.isEmpty()) {
            return;
        }
        Throwable cause = first.orElseThrow();
        LOG.debug("Opening {} again", segment.file(), cause);
        var unsound = Contained.run(segment::verify);
        var failure = unsound.or(() -> Contained.run(work)).orElse(null);
        if (failure == null) {
            return;
        }
        segment.close();
        boolean damaged = failure instanceof MVStoreException known ? DAMAGE.contains(known.getErrorCode())
            : unsound.isPresent();
        if (!damaged || Throwables.getCausalChain(failure).stream().anyMatch(Segments::mayPass)) {
            throw new IOException(segment.file() + ": " + Throwables.getRootCause(failure), failure);
        }
        var damage = new Damaged(segment.file(), failure);
        LOG.error("{} is damaged, and is now {}", segment.file(), setAside(segment), damage);
        throw damage;
    }

    /** A fault of the disk or of the process. An early end is one of the file. */
    private static boolean mayPass(Throwable cause) {
        return cause instanceof VirtualMachineError || cause instanceof InterruptedException
            || cause instanceof IOException && !(cause instanceof EOFException);
    }

    private Path setAside(Segment segment) throws IOException {
        for (int number = 1;; number++) {
            var aside = folder.resolve(segment.startsAfter() + ".damaged-" + number);
            if (!Files.exists(aside)) {
                return Files.move(segment.file(), aside);
            }
        }
    }

    void close(boolean whole) throws IOException {
        segments.values().forEach(Segment::close);
        if (whole && lastStored > 0) {
            Files.writeString(lastIdFile(), Long.toString(lastStored));
        }
    }

    /** That file has been set aside, so what failed may be tried again. */
    static final class Damaged extends IOException {
        @Serial
        private static final long serialVersionUID = 1L;

        Damaged(Path file, Throwable cause) {
            super(file + " is damaged", cause);
        }
    }
}
