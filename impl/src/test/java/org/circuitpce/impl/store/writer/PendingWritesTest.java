/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The test takes the turns of both of the writer's threads. */
class PendingWritesTest {
    private final PendingWrites pending = new PendingWrites();

    private void store(String key) {
        pending.store(key, new Named(key));
    }

    private void show(String key, String value) {
        pending.show(queue -> queue.add(key, new Named(value)));
    }

    private Runnable announce(String name) {
        var task = new Named(name);
        pending.show(queue -> queue.add(task));
        return task;
    }

    private PendingWrites.Batch beginToStore() throws InterruptedException {
        return pending.nextToStore(System.nanoTime()).orElseThrow();
    }

    private List<String> beginToShow() throws InterruptedException {
        return names(pending.nextToShow(Duration.ZERO).orElseThrow());
    }

    private List<String> shown() throws InterruptedException {
        var names = beginToShow();
        pending.triedToShow(true);
        return names;
    }

    private static List<String> names(List<Change> changes) {
        return changes.stream().map(change -> ((Named) change).name()).toList();
    }

    @Test
    void stateWaitsForWhatWasStoredBeforeItAndForNothingLater() throws InterruptedException {
        show("earlier", "earlier");
        store("first");
        show("a", "after the first");
        assertThat(shown()).containsExactly("earlier");

        beginToStore();
        store("second");
        show("a", "after the second");
        assertThat(shown()).isEmpty();

        pending.stored();
        assertThat(shown()).containsExactly("after the first");

        beginToStore();
        pending.stored();
        assertThat(shown()).containsExactly("after the second");
        assertThat(pending.backlog().size()).isZero();
    }

    @Test
    void stateThatComesDuringAStoreFollowsItWithoutAnother() throws InterruptedException {
        store("path");
        beginToStore();
        show("lsp", "lsp");

        pending.stored();

        assertThat(shown()).containsExactly("lsp");
    }

    @Test
    void storingGoesOnWhileShowingHangs() throws InterruptedException {
        show("lsp", "lsp");
        beginToShow();
        store("repair");
        var send = new Named("send");
        pending.whenDurable(send);

        var batch = beginToStore();

        assertThat(names(batch.changes())).containsExactly("repair");
        assertThat(batch.waiting()).containsExactly(send);
    }

    @Test
    void failedStoreKeepsItsOrderYieldsToNewerValuesAndLetsOnlyTheStatusBy() throws InterruptedException {
        store("a");
        store("b");
        show("lsp", "lsp");
        pending.whenDurable(new Named("send"));
        var failed = beginToStore();
        store("c");
        pending.store("a", new Named("newer a"));
        pending.notStored(failed);
        pending.showStatus("status", new Named("status"));

        assertThat(shown()).containsExactly("status");
        var again = beginToStore();
        assertThat(names(again.changes())).containsExactly("newer a", "b", "c");
        assertThat(again.waiting()).isEqualTo(failed.waiting()).hasSize(1);
        pending.stored();
        assertThat(shown()).containsExactly("lsp");
    }

    @Test
    void failedProbeHoldsStateBack() throws InterruptedException {
        pending.notStored(beginToStore());
        show("lsp", "lsp");

        assertThat(shown()).isEmpty();
    }

    @Test
    void failedShowIsRepeatedButNotItsAnnouncement() throws InterruptedException {
        show("a", "a");
        show("b", "b");
        var alarm = announce("alarm");
        beginToShow();
        show("a", "newer a");

        assertThat(pending.triedToShow(false)).containsExactly(alarm);
        assertThat(beginToShow()).containsExactly("newer a", "b");
        assertThat(pending.triedToShow(true)).isEmpty();
    }

    @Test
    void overdueAnnouncementsComeOnceAndInOrderFromEveryStage() throws InterruptedException {
        final var first = announce("being shown");
        beginToShow();
        final var second = announce("cleared");
        store("path");
        final var third = announce("behind the store");
        beginToStore();
        var fourth = announce("held back");

        assertThat(pending.takeClearedTasks()).containsExactly(first, second);
        assertThat(pending.takeAllTasks()).containsExactly(third, fourth);
        assertThat(pending.takeAllTasks()).isEmpty();
        assertThat(pending.triedToShow(true)).isEmpty();
    }

    @Test
    void routersAreHeldBackUntilTheBacklogShrinks() throws InterruptedException {
        var read = new Named("read on");
        assertThat(pending.holdIfBehind(read)).isFalse();
        IntStream.rangeClosed(0, 10_000).forEach(id -> show("lsp " + id, "lsp"));

        assertThat(pending.holdIfBehind(read)).isTrue();
        assertThat(pending.takeAdmitted()).isEmpty();
        assertThat(beginToShow()).hasSize(Committer.MAX_CHANGES);
        assertThat(pending.takeAdmitted()).containsExactly(read);
    }

    @Test
    void closingStoresWhatIsLeftAndShowsNoMore() throws InterruptedException {
        show("lsp", "lsp");
        store("path");
        pending.close();

        assertThat(pending.nextToShow(Duration.ZERO)).isEmpty();
        assertThat(names(beginToStore().changes())).containsExactly("path");
        pending.stored();
        assertThat(pending.nextToStore(System.nanoTime())).isEmpty();
    }

    private record Named(String name) implements Change, Runnable {
        @Override
        public void apply(Transaction transaction) {
            throw new AssertionError("The queues apply nothing");
        }

        @Override
        public void run() {
            throw new AssertionError("The queues run nothing");
        }
    }
}
