/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Optional;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The configuration datastore as JMX shows it, which is the only way to it that OpenDaylight offers to a plugin. */
public record ShardBeans(MBeanServer server) {
    private static final Logger LOG = LoggerFactory.getLogger(ShardBeans.class);
    private static final String DATASTORE = "org.opendaylight.controller:type=DistributedConfigDatastore,";
    private static final long SHORT_JOURNAL = 4 << 20;
    private static final int MAX_ATTEMPTS = 250;
    private static final Duration PAUSE = Duration.ofMillis(20);

    <T> Optional<T> setting(String name, Class<T> type) {
        try {
            return Optional.of(type.cast(
                server.getAttribute(new ObjectName(DATASTORE + "Category=Configuration,name=Datastore"), name)));
        } catch (JMException e) {
            LOG.debug("The datastore does not show {}", name, e);
            return Optional.empty();
        }
    }

    /**
     * Asks for a snapshot if the start has read a long journal. A single member counts towards its next one only what
     * it has written since it started, so with restarts it might never take one.
     *
     * @param gate no write reaches the journal while its monitor is held
     */
    void shortenJournal(Object gate) {
        try {
            for (var shard : server.queryNames(new ObjectName(DATASTORE + "Category=Shards,name=*-default-config"),
                    null)) {
                if (server.getAttribute(shard, "InMemoryJournalDataSize") instanceof Long size
                        && size > SHORT_JOURNAL) {
                    LOG.info("Replacing {} MiB of journal with a snapshot", DiskSpace.mebibytes(size));
                    captureBetweenWrites(shard, gate);
                }
            }
        } catch (JMException | JMRuntimeException e) {
            LOG.warn("The journal could not be shortened", e);
        }
    }

    /** A single member takes a write that is on its way to the journal to be in the snapshot, and so would lose it. */
    private void captureBetweenWrites(ObjectName shard, Object gate) throws JMException {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            synchronized (gate) {
                if (server.getAttribute(shard, "PendingTxCommitQueueSize").equals(0)) {
                    server.invoke(shard, "captureSnapshot", null, null);
                    return;
                }
            }
            Uninterruptibles.sleepUninterruptibly(PAUSE);
        }
        LOG.warn("The journal was not shortened, since a write was always under way");
    }
}
