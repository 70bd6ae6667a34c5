/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControllerSettingsTest {
    private static final String DATASTORE = "org.opendaylight.controller:type=DistributedConfigDatastore,";

    private final MBeanServer server = MBeanServerFactory.newMBeanServer();

    @TempDir
    Path home;

    private ControllerSettings settings(boolean persistent, int threshold, Map<String, String> properties,
            String... options) throws JMException {
        server.registerMBean(new Datastore(persistent, threshold),
            new ObjectName(DATASTORE + "Category=Configuration,name=Datastore"));
        return new ControllerSettings(ControllerSettings.read(home, properties::get).persistence(),
            new ShardBeans(server), List.of(options), properties::get);
    }

    @Test
    void eachUnsafeSettingIsListedWithItsCure() throws Exception {
        assertThat(settings(false, 0, Map.of(), "-XX:+HeapDumpOnOutOfMemoryError").unsafe()).satisfiesExactly(
            problem -> assertThat(problem).contains("config.persistent=true"),
            problem -> assertThat(problem).contains("shard-snapshot-data-threshold=16"),
            problem -> assertThat(problem).contains("more than 16 MiB", "max-entry-size=120M"),
            problem -> assertThat(problem).contains("initial.generation.datastore-config"),
            problem -> assertThat(problem).contains("-XX:+ExitOnOutOfMemoryError"),
            problem -> assertThat(problem).contains("-XX:-HeapDumpOnOutOfMemoryError"),
            problem -> assertThat(problem).contains("enableConfigSave=false"));
    }

    @Test
    void thoseCuresLeaveNothingToList() throws Exception {
        Files.writeString(Files.createDirectories(home.resolve("configuration/factory")).resolve("akka.conf"),
            "odl-cluster-data { akka.persistence.journal.segmented-file { max-entry-size = 16M } }");
        Files.writeString(Files.createDirectories(home.resolve("configuration/initial")).resolve("akka.conf"),
            "odl-cluster-data.akka.persistence.journal.segmented-file.max-entry-size=120M");
        assertThat(settings(true, 16, Map.of("felix.fileinstall.enableConfigSave", "false",
                "org.opendaylight.controller.cluster.access.client.initial.generation.datastore-config", "17"),
            "-XX:+HeapDumpOnOutOfMemoryError", "-XX:+ExitOnOutOfMemoryError", "-XX:-HeapDumpOnOutOfMemoryError")
            .unsafe()).isEmpty();
    }

    public interface DatastoreMXBean {
        boolean isPersistent();

        int getShardSnapshotDataThreshold();
    }

    private record Datastore(boolean isPersistent, int getShardSnapshotDataThreshold) implements DatastoreMXBean {
    }
}
