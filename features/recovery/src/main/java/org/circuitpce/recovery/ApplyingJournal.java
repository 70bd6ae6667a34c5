/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.recovery;

import akka.persistence.PersistentRepr;
import com.typesafe.config.Config;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.opendaylight.controller.akka.segjournal.SegmentedFileJournal;
import org.opendaylight.controller.cluster.raft.ReplicatedLogEntry;
import org.opendaylight.controller.cluster.raft.persisted.ApplyJournalEntries;
import scala.concurrent.Future;

/**
 * OpenDaylight's journal, whose replay on a single member ends with the mark that all its entries were applied.
 *
 * <p>
 * A shard writes an entry, answers, and only then writes that mark, and a start applies entries up to the last mark.
 * In a cluster the next leader commits the rest, or drops what had no majority. A single member does neither, although
 * each entry that it has written has a majority. The archive's {@code etc/system.properties} names this class.
 */
public final class ApplyingJournal extends SegmentedFileJournal {
    /** As OpenDaylight comes. The members of a cluster have other addresses, and list each other. */
    private static final List<String> SEEDS_WHEN_ALONE = List.of("akka://opendaylight-cluster-data@127.0.0.1:2550");

    public ApplyingJournal(Config config) {
        super(config);
    }

    @Override
    public Future<Void> doAsyncReplayMessages(String persistenceId, long from, long to, long max,
            Consumer<PersistentRepr> shard) {
        if (!SEEDS_WHEN_ALONE.equals(context().system().settings().config().getStringList("akka.cluster.seed-nodes"))) {
            return super.doAsyncReplayMessages(persistenceId, from, to, max, shard);
        }
        var tail = new Tail();
        return super.doAsyncReplayMessages(persistenceId, from, to, max, shard.andThen(tail)).map(done -> {
            tail.mark.ifPresent(shard);
            return done;
        }, context().dispatcher());
    }

    private static final class Tail implements Consumer<PersistentRepr> {
        private Optional<ApplyJournalEntries> applied = Optional.empty();
        private Optional<PersistentRepr> mark = Optional.empty();

        @Override
        public void accept(PersistentRepr message) {
            if (message.payload() instanceof ReplicatedLogEntry entry) {
                applied = Optional.of(new ApplyJournalEntries(entry.getIndex()));
            } else if (applied.isEmpty() && message.payload() instanceof ApplyJournalEntries) {
                // Unless an entry follows, the last ones are in the snapshot. The shard logs where they end, and stops.
                applied = Optional.of(new ApplyJournalEntries(Long.MAX_VALUE));
            }
            // Under the last message's sequence number and writer, which Akka checks.
            mark = applied.map(message::withPayload);
        }
    }
}
