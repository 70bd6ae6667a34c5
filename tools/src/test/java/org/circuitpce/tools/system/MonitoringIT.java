/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The metrics and the alert rules, as Prometheus's own tool reads them. */
@ExtendWith(SharedArchive.class)
class MonitoringIT {
    private static final Path RULES = Archive.PROJECT.resolve("examples/alerts.yml");
    private static final Path CASES = Path.of("src/test/resources/alert-cases.yml");

    @BeforeEach
    void requirePromtool() throws Exception {
        Programs.require(Programs.works("promtool", "--version"), "prometheus");
    }

    private static List<String> all(String pattern, Path file) throws IOException {
        return Pattern.compile(pattern).matcher(Files.readString(file)).results().map(found -> found.group(1)).toList();
    }

    @Test
    void eachRuleFiresWhenItShould() throws Exception {
        assertThat(all("alertname=\"(\\w+)", CASES)).containsAll(all("alert: (\\w+)", RULES));
        assertThat(Programs.output("promtool", "test", "rules", CASES.toString())).contains("SUCCESS");
    }

    @Test
    void circuitWhoseRouterCallsItDownShowsInWellFormedMetrics(Archive archive, @TempDir Path folder) throws Exception {
        var net = new ExampleNetwork(archive);
        var circuit = "data/circuit-pce:pce/circuit=watched";
        try (var ends = net.simulate(event -> { }, 1, 9)) {
            net.put(circuit, "{'circuit':[{'name':'watched','source':'amsterdam','destination':'milan','color':5,"
                + "'path-recomputation':{'force':true}}]}");
            await().until(archive::metrics, text -> text.contains("circuit_pce_circuits{status=\"up\"} 1.0"));
            net.setBestPathUp(false);
            await().until(archive::metrics, text -> text.contains("circuit_pce_circuits{status=\"down\"} 1.0"));

            var metrics = Files.writeString(folder.resolve("metrics"), archive.metrics());
            assertThat(Programs.output("sh", "-c", "promtool check metrics < \"$0\"", metrics.toString())).isEmpty();
            assertThat(all("(?m)^(circuit_pce_\\w+)", metrics)).containsAll(all("(circuit_pce_(?!bgp)\\w+)", RULES));
            archive.restconf.change("DELETE", circuit, "");
            await().until(archive::metrics, text -> text.contains("circuit_pce_circuits{status=\"down\"} 0.0"));
        }
    }
}
