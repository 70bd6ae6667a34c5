/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
    private final List<String> wrapper;
    private final Path pathdLog;
    private final Process zebra;
    private Process pathd;

    Frr(String address, String policies) throws IOException, InterruptedException {
        this(address, policies, "");
    }

    Frr(String address, String policies, String pceOptions) throws IOException, InterruptedException {
        this(List.of(), address, "127.0.0.1", 12, policies, pceOptions);
    }

    /** In a namespace of its own, for a PCE at the bridge's address. It states more labels than it keeps. */
    Frr(Bridge bridge, String address) throws IOException, InterruptedException {
        this(bridge.attach(address), address, bridge.address(), 16, "", "");
    }

    private Frr(List<String> wrapper, String address, String pce, int msd, String policies, String pceOptions)
            throws IOException, InterruptedException {
        Programs.require(Files.isExecutable(PROGRAMS.resolve("pathd")), "frr");
        assumeTrue(System.getProperty("user.name").equals("root"), "Skipped: FRR starts only as root");
        // The daemons change to the user frr, who may not be able to reach the build's folder.
        folder = Files.createTempDirectory("circuit-pce-frr");
        this.wrapper = wrapper;
        pathdLog = Path.of("target", "frr-" + address + "-pathd.log");
        // Without an IPv6 address, pathd waits for one for some 20 s before it calls.
        Files.writeString(folder.resolve("zebra.conf"), "router-id " + address + "\nipv6 router-id 2001:db8::1\n");
        Files.writeString(folder.resolve("pathd.conf"), """
            debug pathd pcep path
            segment-routing
             traffic-eng
              %s
              pcep
               pce circuit-pce
                address ip %s
                source-address ip %s
                pce-initiated
                %s
               exit
               pcc
                msd %d
                peer circuit-pce
               exit
              exit
             exit
            exit
            """.formatted(policies, pce, address, pceOptions, msd));
        Programs.output("chown", "-R", "frr", folder.toString());
        zebra = start("zebra", Path.of("target", "frr-" + address + "-zebra.log"));
        pathd = start("pathd", pathdLog, "-M", "pathd_pcep");
    }

    private Process start(String daemon, Path log, String... options) throws IOException {
        var command = new ArrayList<>(wrapper);
        command.addAll(List.of(PROGRAMS.resolve(daemon).toString(), "-P", "0",
            "-f", folder.resolve(daemon + ".conf").toString(), "-i", folder.resolve(daemon + ".pid").toString(),
            "-z", folder.resolve("zebra.socket").toString(), "--vty_socket", folder.toString(), "--log", "stdout"));
        command.addAll(List.of(options));
        return new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    /** It forgets its paths, as in a reboot. */
    void restart() throws IOException {
        pathd.destroyForcibly().onExit().join();
        pathd = start("pathd", pathdLog, "-M", "pathd_pcep");
    }

    String show(String what) throws IOException, InterruptedException {
        return Programs.output("vtysh", "--vty_socket", folder.toString(), "-c", "show " + what);
    }

    /** The name of the policy that has this binding label. */
    String policyOf(int label) throws IOException, InterruptedException {
        var policies = show("sr-te policy detail");
        var row = Pattern.compile("Name: (\\S+)  BSID: " + label + " ").matcher(policies);
        assertThat(row.find()).as(policies).isTrue();
        return row.group(1);
    }

    /** Those of its last report of a policy, from its log. The shell does not show a segment list of a PCE's. */
    List<Integer> labels(String policy) throws IOException {
        return Pattern.compile("(?s)Sending path " + Pattern.quote(policy) + ": .*?metrics:")
            .matcher(Files.readString(pathdLog)).results().reduce((earlier, later) -> later).stream()
            .flatMap(report -> Pattern.compile("label: (\\d+)").matcher(report.group()).results())
            .map(label -> Integer.valueOf(label.group(1))).toList();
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
