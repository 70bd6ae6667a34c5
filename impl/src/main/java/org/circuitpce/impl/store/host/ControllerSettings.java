/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigResolveOptions;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * What the controller is set to, as far as the stored data depends on it.
 *
 * @param persistence Akka's section of that name
 * @param jvmOptions in their order
 * @param property the framework's and the system's properties
 */
public record ControllerSettings(Config persistence, ShardBeans shards, List<String> jvmOptions,
        UnaryOperator<String> property) {
    private static final String MAX_ENTRY = "journal.segmented-file.max-entry-size";
    private static final long SAFE_ENTRY_BYTES = 120L << 20;
    private static final int SAFE_SNAPSHOT_MEBIBYTES = 32;
    private static final String GENERATION =
        "org.opendaylight.controller.cluster.access.client.initial.generation.datastore-config";
    private static final String DATASTORE_FILE = "etc/org.opendaylight.controller.cluster.datastore.cfg";
    private static final Config STOCK = ConfigFactory.parseMap(Map.of(MAX_ENTRY, "16M",
        "journal.segmented-file.root-directory", "segmented-journal", "snapshot-store.local.dir", "snapshots"));

    public ControllerSettings {
        jvmOptions = List.copyOf(jvmOptions);
    }

    /** Reads the files that OpenDaylight does, in its order. */
    public static ControllerSettings read(Path home, UnaryOperator<String> property) {
        var all = ConfigFactory.parseProperties(System.getProperties())
            .withFallback(ConfigFactory.parseFile(home.resolve("configuration/initial/akka.conf").toFile()))
            .withFallback(ConfigFactory.parseFile(home.resolve("configuration/factory/akka.conf").toFile()))
            .withFallback(STOCK.atPath("odl-cluster-data.akka.persistence"))
            .resolve(ConfigResolveOptions.defaults().setAllowUnresolved(true));
        return new ControllerSettings(all.getConfig("odl-cluster-data.akka.persistence"),
            new ShardBeans(ManagementFactory.getPlatformMBeanServer()),
            ManagementFactory.getRuntimeMXBean().getInputArguments(), property);
    }

    long maxEntryBytes() {
        return persistence.getBytes(MAX_ENTRY);
    }

    public Disk disk(Path home, ToLongFunction<File> usable) {
        return new Disk(home.resolve(persistence.getString("journal.segmented-file.root-directory")),
            home.resolve(persistence.getString("snapshot-store.local.dir")), usable);
    }

    List<String> unsafe() {
        var found = new ArrayList<String>();
        if (!shards.setting("Persistent", Boolean.class).orElse(true)) {
            found.add("the configuration is not persistent, so a restart forgets the held paths; set "
                + "config.persistent=true in " + DATASTORE_FILE);
        }
        if (shards.setting("ShardSnapshotDataThreshold", Integer.class)
                .filter(size -> size == 0 || size > SAFE_SNAPSHOT_MEBIBYTES).isPresent()) {
            found.add("the journal can grow until no start fits the heap; set shard-snapshot-data-threshold=16 in "
                + DATASTORE_FILE);
        }
        if (maxEntryBytes() < SAFE_ENTRY_BYTES) {
            found.add("a write of more than " + DiskSpace.mebibytes(maxEntryBytes()) + " MiB is refused; set "
                + "odl-cluster-data.akka.persistence." + MAX_ENTRY + "=120M in configuration/initial/akka.conf");
        }
        if (property.apply(GENERATION) == null) {
            found.add("a start on a full disk breaks all later starts; give Java -D" + GENERATION + "=$(date +%s)");
        }
        if (!isOn("ExitOnOutOfMemoryError")) {
            found.add("it runs on when the heap has run out; give Java -XX:+ExitOnOutOfMemoryError");
        }
        if (isOn("HeapDumpOnOutOfMemoryError")
                && jvmOptions.stream().noneMatch(option -> option.matches("-XX:HeapDumpPath=[^%]*\\.hprof"))) {
            found.add("heap dumps can fill the disk; give Java -XX:-HeapDumpOnOutOfMemoryError");
        }
        if (!"false".equals(property.apply("felix.fileinstall.enableConfigSave"))) {
            found.add("a start can empty a file in etc/; set felix.fileinstall.enableConfigSave=false in "
                + "etc/custom.properties");
        }
        return found.stream().map(problem -> "Controller: " + problem).toList();
    }

    private boolean isOn(String flag) {
        return jvmOptions.lastIndexOf("-XX:+" + flag) > jvmOptions.lastIndexOf("-XX:-" + flag);
    }
}
