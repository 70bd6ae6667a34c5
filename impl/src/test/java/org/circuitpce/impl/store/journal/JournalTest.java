/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.circuitpce.api.service.NotificationLog;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    private final AtomicReference<Instant> now = new AtomicReference<>(START);
    private final AtomicBoolean diskIsLow = new AtomicBoolean();

    @TempDir
    Path folder;

    private Retention retention = Retention.DEFAULT;
    private Journal journal;

    @BeforeEach
    void open() {
        journal = new Journal(folder, retention, now::get, diskIsLow::get);
    }

    @AfterEach
    void close() {
        journal.close();
    }

    private void reopen() {
        close();
        open();
    }

    private Happening happening(Happening.Kind kind, String name, Topic topic, String detail) {
        return new Happening(now.get(), kind, name, topic, detail, false, "<" + name + "/>", detail);
    }

    private void announce(String detail) {
        journal.announce(happening(Happening.Kind.NOTIFICATION, "raised", Topic.NONE, detail));
    }

    private static Search anything(long after, int limit) {
        return new Search(after, Long.MAX_VALUE, Instant.MIN, Instant.MAX, Topic.NONE, Set.of(), Set.of(), false,
            limit);
    }

    private List<Entry> everything() throws Exception {
        var all = new ArrayList<Entry>();
        for (boolean more = true; more;) {
            var page = journal.search(anything(all.isEmpty() ? 0 : Iterables.getLast(all).id(), 1000)).get();
            all.addAll(page.entries());
            more = page.more();
        }
        return all;
    }

    private List<String> details() throws Exception {
        return everything().stream().map(entry -> entry.what().detail()).toList();
    }

    private List<Path> files() throws IOException {
        try (var files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".mv")).sorted().toList();
        }
    }

    private long bytes() throws IOException {
        return files().stream().mapToLong(file -> file.toFile().length()).sum();
    }

    @Test
    void searchesAgreeWithAPlainListAcrossFilesAndWhatStillWaits() throws Exception {
        var random = new Random(16);
        var given = new ArrayList<Happening>();
        for (int i = 0; i < 3000; i++) {
            // Now and then the clock is put back.
            now.updateAndGet(time -> time.plusSeconds(random.nextInt(600) - 20));
            given.add(happening(Happening.Kind.values()[random.nextInt(3)], "name-" + random.nextInt(5),
                new Topic("192.0.2." + random.nextInt(4), random.nextInt(4), "Zürich " + random.nextInt(30),
                    List.of("c" + random.nextInt(9), "d")), "event " + i));
            journal.record(Iterables.getLast(given));
            if (i % 700 == 0) {
                reopen();
            }
        }
        var all = everything();
        assertThat(all).map(Entry::what).isEqualTo(given);
        assertThat(files()).hasSizeGreaterThan(2);

        int found = 0;
        for (int i = 0; i < 300; i++) {
            var like = given.get(random.nextInt(given.size()));
            final var lsp = random.nextBoolean() ? like.topic().lsp() : "";
            final var circuits = like.topic().circuits().subList(0, random.nextInt(2));
            var search = new Search(all.get(random.nextInt(1500)).id(), all.get(1500 + random.nextInt(1500)).id(),
                given.get(random.nextInt(1500)).time(), given.get(1500 + random.nextInt(1500)).time(),
                new Topic("", 0, lsp, circuits), random.nextBoolean() ? Set.of(like.kind()) : Set.of(),
                random.nextBoolean() ? Set.of(like.name(), "other") : Set.of(), random.nextBoolean(), 20);
            var expected = (search.newestFirst() ? Lists.reverse(all) : all).stream()
                .filter(entry -> entry.id() > search.after() && entry.id() < search.before())
                .filter(entry -> Range.closed(search.from(), Comparators.max(search.from(), search.until()))
                    .contains(entry.what().time()) && !search.until().isBefore(search.from()))
                .filter(entry -> lsp.isEmpty() || entry.what().topic().lsp().equals(lsp))
                .filter(entry -> entry.what().topic().circuits().containsAll(circuits))
                .filter(entry -> search.kinds().isEmpty() || entry.what().kind() == like.kind())
                .filter(entry -> search.names().isEmpty() || entry.what().name().equals(like.name())).toList();
            var page = journal.search(search).get();
            assertThat(page.entries()).isEqualTo(expected.stream().limit(20).toList());
            assertThat(page.more()).isEqualTo(expected.size() > 20);
            found += page.entries().size();
        }
        assertThat(found).isGreaterThan(2000);
    }

    @Test
    void idsRiseThoughTheClockWasPutBackBetweenTwoRuns() throws Exception {
        now.set(START.plusSeconds(60));
        announce("first");
        now.set(START);
        reopen();
        announce("second");
        assertThat(everything()).map(Entry::id).isSorted().doesNotHaveDuplicates();
        assertThat(details()).containsExactly("first", "second");
    }

    @Test
    void whatIsOnTheDiskAtACrashOpensWithAGapAfterIt(@TempDir Path copy) throws Exception {
        long empty = bytes();
        announce("before");
        await().until(() -> bytes() > empty);
        // A search is done after the write that is under way.
        everything();
        for (Path file : files()) {
            Files.copy(file, copy.resolve(file.getFileName()));
        }
        folder = copy;
        reopen();
        assertThat(everything()).map(entry -> entry.what().name()).containsExactly("raised", "events-missing");
    }

    @Test
    void oldEventsGoAndASubscriberWhoLacksThemIsTold() throws Exception {
        final long first = journal.subscribe(notice -> { }).startsAfter();
        for (int day = 0; day < 60; day++) {
            now.set(START.plus(Duration.ofDays(day)));
            announce("day " + day);
            reopen();
        }
        assertThat(details()).contains("day 29", "day 59").doesNotContain("day 24");

        var told = journal.replay(first, Long.MAX_VALUE - 1, Instant.MIN, Instant.MAX);
        assertThat(told).singleElement().matches(notice -> notice.json().contains("events-missing"));
        assertThat(journal.replay(told.get(0).id(), Long.MAX_VALUE - 1, Instant.MIN, Instant.MAX))
            .map(NotificationLog.Notice::json).isEqualTo(details());
        assertThat(journal.replay(0, Long.MAX_VALUE - 1, START, Instant.MAX)).hasSameSizeAs(details());
    }

    private void fill(int mebibytes) {
        var random = new Random(mebibytes);
        var noise = new byte[48 << 10];
        for (int i = 0; i < mebibytes * 16; i++) {
            random.nextBytes(noise);
            announce(Base64.getEncoder().encodeToString(noise));
            if (i % 128 == 127) {
                reopen();
            }
        }
        announce("last");
        reopen();
    }

    @Test
    void theFilesStayWithinTheirSize() throws Exception {
        retention = new Retention(Duration.ofDays(1), 8 << 20);
        reopen();
        fill(24);
        assertThat(bytes()).isBetween(4L << 20, 8L << 20);
        assertThat(details()).endsWith("last");
    }

    @Test
    void onALowDiskItStopsGrowing() throws Exception {
        diskIsLow.set(true);
        fill(32);
        assertThat(bytes()).isLessThan(20L << 20);
    }

    @Test
    void aDamagedFileCostsOnlyItsOwnEvents() throws Exception {
        for (int week = 0; week < 3; week++) {
            now.set(START.plus(Duration.ofDays(7L * week)));
            announce("week " + week);
            reopen();
        }
        close();
        Files.writeString(files().get(0), "x".repeat(20_000));
        open();
        assertThat(details()).endsWith("week 2").doesNotContain("week 0").first().asString().contains("damaged");
    }

    @Test
    void noFileThatWasSetAsideIsOverwritten() throws Exception {
        for (String garbage : List.of("x", "y")) {
            close();
            Files.writeString(files().get(0), garbage.repeat(20_000));
            open();
        }
        try (var files = Files.list(folder)) {
            assertThat(files.filter(file -> file.toString().contains("damaged")).sorted()).satisfiesExactly(
                first -> assertThat(first).content().startsWith("x"), second -> assertThat(second).content()
                    .startsWith("y"));
        }
    }

    @Test
    void passingFaultsLeaveASoundFileWhereItIs(@TempDir Path other) throws Exception {
        var lost = new ArrayList<Happening>();
        var segments = new Segments(other, retention, now::get, () -> false, lost::add);
        var entry = new Entry(Micros.of(START) + 1, happening(Happening.Kind.COMMAND, "kept", Topic.NONE, ""));
        segments.open(1);
        segments.append(List.of(entry));

        assertThatThrownBy(() -> segments.append(Lists.transform(List.of(entry), any -> {
            throw new OutOfMemoryError("as the test wants");
        }))).isInstanceOf(IOException.class).isNotInstanceOf(Segments.Damaged.class);
        // An interrupt makes each read of a file channel fail.
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> segments.search(anything(0, 10), new Finds(anything(0, 10))))
            .isInstanceOf(IOException.class).isNotInstanceOf(Segments.Damaged.class);
        assertThat(Thread.interrupted()).isTrue();

        var finds = new Finds(anything(0, 10));
        segments.search(anything(0, 10), finds);
        segments.close(true);
        assertThat(finds.page(0).entries()).containsExactly(entry);
        assertThat(lost).isEmpty();
    }

    @Test
    void auditIsStoredAndSearchedByUser() throws Exception {
        var audit = new Audit("zoë", "operator", "NETCONF from ::1", List.of(new Audit.Change("color", Optional.of(""),
            Optional.empty()), new Audit.Change("link", Optional.empty(), Optional.of("a b"))));
        var signed = Happening.command(START, "configure", Topic.NONE.withCircuits(List.of("c")), "words", true, audit);
        announce("of nobody");
        journal.record(signed);
        journal.record(Happening.command(START, "secret", Topic.NONE, "", false, audit));
        reopen();

        assertThat(journal.search(new Search(0, Long.MAX_VALUE, Instant.MIN, Instant.MAX, Topic.NONE, Set.of(),
            Set.of(),
            false, 10, Optional.of("zoë"), Set.of("secret"))).get().entries()).map(Entry::what).containsExactly(signed);
    }

    @Test
    void seriesLargerThanTheBacklogLosesNothing() throws Exception {
        int count = (int) (Backlog.MAX_BYTES / 1500);
        journal.recordAll(IntStream.range(0, count).mapToObj(number ->
            happening(Happening.Kind.COMMAND, "configure", Topic.NONE, "x".repeat(1000))));
        reopen();

        assertThat(everything()).hasSize(count).noneMatch(entry -> entry.what().kind() == Happening.Kind.GAP);
    }

    /** The file is as release 0.2.0's classes wrote it. */
    @Test
    void journalOfTheLastReleaseOpensWholeAndGoesOn(@TempDir Path old) throws Exception {
        try (var stored = new GZIPInputStream(Files.newInputStream(
            Path.of("src/test/resources/journal-0.2.0.mv.gz")))) {
            Files.copy(stored, old.resolve(Micros.of(START) + ".mv"));
        }
        Files.writeString(old.resolve("last-id"), Long.toString(Micros.of(START) + 2));
        folder = old;
        reopen();
        announce("new");
        reopen();

        var topic = new Topic("192.0.2.1", 7, "gold", List.of("Zürich", "other"));
        assertThat(everything()).map(Entry::what).containsExactly(
            new Happening(START, Happening.Kind.COMMAND, "evacuate", topic, "was refused", true, "", ""),
            new Happening(START, Happening.Kind.NOTIFICATION, "raised", topic, "words", false, "<a/>", "{}"),
            happening(Happening.Kind.NOTIFICATION, "raised", Topic.NONE, "new"));
    }

    @Test
    void aGapShowsInEveryTimeThatItTouches() throws Exception {
        announce("before");
        close();
        Files.delete(folder.resolve("last-id"));
        now.set(START.plusSeconds(100));
        open();
        announce("after");
        assertThat(journal.replay(0, Long.MAX_VALUE - 1, START.plusSeconds(10), START.plusSeconds(20)))
            .singleElement().matches(notice -> notice.json().contains("events-missing"));
        assertThat(journal.replay(0, Long.MAX_VALUE - 1, START.plusSeconds(101), Instant.MAX)).isEmpty();
        assertThat(journal.replay(0, Long.MAX_VALUE - 1, Instant.MIN, START.minusSeconds(1))).isEmpty();
    }

    @Test
    void noDamageGivesAWrongEventOrLosesOneUnseen(@TempDir Path copies) throws Exception {
        for (int week = 0; week < 3; week++) {
            now.set(START.plus(Duration.ofDays(7L * week)));
            for (int i = 0; i < 90; i++) {
                announce("event " + i * 7919 + " of week " + week);
                if (i % 30 == 29) {
                    reopen();
                }
            }
        }
        final var whole = everything();
        final var original = folder;
        now.set(now.get().plusSeconds(1));
        close();
        int rounds = Integer.getInteger("journal.rounds", 60);
        int losses = 0;
        for (int seed = 0; seed < rounds; seed++) {
            folder = Files.createDirectory(copies.resolve("copy" + seed));
            try (var files = Files.list(original)) {
                for (Path file : files.toList()) {
                    Files.copy(file, folder.resolve(file.getFileName()));
                }
            }
            var random = new Random(seed);
            damage(files().get(random.nextInt(files().size())), random);
            open();
            var found = everything();
            close();
            var gaps = found.stream().filter(entry -> entry.what().kind() == Happening.Kind.GAP).toList();
            assertThat(found).as("seed %d", seed).allMatch(entry -> gaps.contains(entry) || whole.contains(entry));
            assertThat(whole).as("seed %d", seed).allMatch(entry -> found.contains(entry) || gaps.stream()
                .anyMatch(gap -> Micros.of(gap.what().time()) <= entry.id() && entry.id() <= gap.id()));
            losses += gaps.isEmpty() ? 0 : 1;
        }
        assertThat(losses).isGreaterThan(rounds / 10);
        open();
    }

    /** Cuts it short, or changes a few bytes of those that hold something. */
    private static void damage(Path file, Random random) throws IOException {
        var bytes = Files.readAllBytes(file);
        var used = IntStream.range(0, bytes.length).filter(at -> bytes[at] != 0).toArray();
        if (random.nextInt(4) == 0) {
            Files.write(file, Arrays.copyOf(bytes, random.nextInt(bytes.length)));
            return;
        }
        int start = used[random.nextInt(used.length)];
        int end = Math.min(start + 1 + random.nextInt(4), bytes.length);
        for (int at = start; at < end; at++) {
            bytes[at] ^= (byte) (1 + random.nextInt(255));
        }
        Files.write(file, bytes);
    }

    @Test
    void withoutItsDiskItStillDeliversAndFindsAndSaysWhatItDropped(@TempDir Path other) throws Exception {
        var obstacle = Files.createFile(other.resolve("events"));
        folder = obstacle;
        reopen();
        assertThat(journal.problem()).get().asString().contains("cannot be written");
        var heard = new ArrayList<NotificationLog.Notice>();
        journal.subscribe(heard::add);

        int storm = 20_000;
        for (int i = 0; i < storm; i++) {
            journal.record(happening(Happening.Kind.DECISION, "updated", Topic.NONE, "x".repeat(1000)));
        }
        announce("alarm");
        assertThat(heard).hasSize(1);
        var replayed = journal.replay(0, Long.MAX_VALUE - 1, Instant.MIN, Instant.MAX);
        assertThat(replayed).hasSize(2).startsWith(heard.get(0));

        Files.delete(obstacle);
        reopen();
        var kept = details();
        assertThat(journal.problem()).isEmpty();
        assertThat(kept).endsWith("alarm", storm - (kept.size() - 2) + " events came faster than the disk took them");
    }
}
