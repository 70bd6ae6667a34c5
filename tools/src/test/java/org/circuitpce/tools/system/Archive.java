/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.circuitpce.tools.client.Restconf;

/** The built archive, unpacked and running on loopback. */
final class Archive implements AutoCloseable {
    static final Path PROJECT = Path.of(System.getProperty("project.root")).normalize();
    static final String PASSWORD = "system test $1";

    private static final Duration BOOT_PATIENCE = Duration.ofMinutes(4);

    final Restconf restconf = new Restconf(PASSWORD);
    final Path home;

    private Optional<Process> process = Optional.empty();

    /** Unpacks under {@code target}, where the logs stay for a look after a failure. */
    Archive(String name) throws IOException, InterruptedException {
        home = Path.of("target", "system tests", name).toAbsolutePath();
        FileUtils.deleteDirectory(home.toFile());
        Files.createDirectories(home);
        Programs.output("tar", "xzf", System.getProperty("archive"), "-C", home.toString(), "--strip-components=1");
        Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
    }

    void start() throws IOException {
        for (int port : List.of(4189, 8181, 2830)) {
            assertThatCode(() -> new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close())
                .as("port %d must be free for the system tests; is a PCE running?", port).doesNotThrowAnyException();
        }
        var karaf = new ProcessBuilder(home.resolve("bin/karaf").toString(), "server").redirectErrorStream(true)
            .redirectOutput(home.resolve("console.log").toFile());
        karaf.environment().put("PCE_ADMIN_PASSWORD", PASSWORD);
        process = Optional.of(karaf.start());
        await("oper-status-up; the log is in " + home).atMost(BOOT_PATIENCE).pollInterval(Duration.ofMillis(500))
            .failFast(() -> !process.orElseThrow().isAlive()).until(restconf::isUp);
    }

    /** As kill -9 does. */
    void kill() {
        var all = process.stream().flatMap(root -> Stream.concat(root.descendants(), Stream.of(root.toHandle())))
            .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        all.forEach(each -> each.onExit().completeOnTimeout(each, 5, TimeUnit.SECONDS).join());
        process = Optional.empty();
    }

    String log() throws IOException {
        return Files.readString(home.resolve("data/log/karaf.log"));
    }

    @Override
    public void close() {
        kill();
    }
}
