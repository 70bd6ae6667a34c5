/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import javax.management.JMException;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class ShardBeansTest {
    private final Object gate = new Object();
    private final List<String> snapshots = new ArrayList<>();

    @Test
    void snapshotWaitsForWritesThatAreUnderWayAndKeepsNewOnesOut() throws JMException {
        var server = MBeanServerFactory.newMBeanServer();
        server.registerMBean(new ShardMXBean() {
            private int pending = 3;

            @Override
            public long getInMemoryJournalDataSize() {
                return 5 << 20;
            }

            @Override
            public int getPendingTxCommitQueueSize() {
                return --pending;
            }

            @Override
            public void captureSnapshot() {
                snapshots.add(pending + " pending, gate " + (Thread.holdsLock(gate) ? "shut" : "open"));
            }
        }, new ObjectName("org.opendaylight.controller:type=DistributedConfigDatastore,Category=Shards,"
            + "name=member-1-shard-default-config"));

        new ShardBeans(server).shortenJournal(gate);
        assertThat(snapshots).containsExactly("0 pending, gate shut");
    }

    public interface ShardMXBean {
        long getInMemoryJournalDataSize();

        int getPendingTxCommitQueueSize();

        void captureSnapshot();
    }
}
