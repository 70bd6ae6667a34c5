/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/** FRR's zebra and pathd, as a head end with the given SR policies. */
final class Frr implements AutoCloseable {
    private static final Path PROGRAMS = Path.of("/usr/lib/frr");

    private final Path folder;
    private final Process zebra;
    private Process pathd;

    Frr(String address, String policies) throws IOException, InterruptedException {
        this(address, policies, "");
    }

    Frr(String address, String policies, String pceOptions) throws IOException, InterruptedException {
        Programs.require(Files.isExecutable(PROGRAMS.resolve("pathd")), "frr");
        assumeTrue(System.getProperty("user.name").equals("root"), "Skipped: FRR starts only as root");
        // The daemons change to the user frr, who may not be able to reach the build's folder.
        folder = Files.createTempDirectory("circuit-pce-frr");
        Files.writeString(folder.resolve("zebra.conf"), "router-id " + address + "\n");
        Files.writeString(folder.resolve("pathd.conf"), """
            segment-routing
             traffic-eng
              %s
              pcep
               pce circuit-pce
                address ip 127.0.0.1
                source-address ip %s
                pce-initiated
                %s
               exit
               pcc
                msd 12
                peer circuit-pce
               exit
              exit
             exit
            exit
            """.formatted(policies, address, pceOptions));
        Programs.output("chown", "-R", "frr", folder.toString());
        zebra = start("zebra");
        pathd = start("pathd", "-M", "pathd_pcep");
    }

    private Process start(String daemon, String... options) throws IOException {
        var command = new ArrayList<>(List.of(PROGRAMS.resolve(daemon).toString(), "-P", "0",
            "-f", folder.resolve(daemon + ".conf").toString(), "-i", folder.resolve(daemon + ".pid").toString(),
            "-z", folder.resolve("zebra.socket").toString(), "--vty_socket", folder.toString(), "--log", "stdout"));
        command.addAll(List.of(options));
        return new ProcessBuilder(command).redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(new File("target", "frr-" + daemon + ".log"))).start();
    }

    /** It forgets its paths, as in a reboot. */
    void restart() throws IOException {
        pathd.destroyForcibly().onExit().join();
        pathd = start("pathd", "-M", "pathd_pcep");
    }

    String show(String what) throws IOException, InterruptedException {
        return Programs.output("vtysh", "--vty_socket", folder.toString(), "-c", "show " + what);
    }

    /** By FRR's own count. */
    int received(String messageType) throws IOException, InterruptedException {
        var session = show("sr-te pcep session");
        var row = Pattern.compile("Message " + messageType + ": +\\d+ +(\\d+)").matcher(session);
        assertThat(row.find()).as(session).isTrue();
        return Integer.parseInt(row.group(1));
    }

    @Override
    public void close() throws IOException {
        pathd.destroyForcibly().onExit().join();
        zebra.destroyForcibly().onExit().join();
        FileUtils.deleteDirectory(folder.toFile());
    }
}
