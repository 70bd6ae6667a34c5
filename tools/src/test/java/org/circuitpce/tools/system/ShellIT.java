/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.LspGroups;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.SetupKind;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The shell commands and the metrics, on the archive. */
@ExtendWith(SharedArchive.class)
class ShellIT {
    private final Archive archive;
    private final ExampleNetwork net;

    ShellIT(Archive archive) throws Exception {
        this.archive = archive;
        net = new ExampleNetwork(archive);
    }

    @Test
    void operatorFindsExplainsAndRepairsABlockedLsp() throws Exception {
        var plans = Stream.of(LspStyle.PLAIN, LspStyle.PERMANENT, LspStyle.FORCED).map(style -> new LspPlan(
            "shell-" + style, InetAddresses.forString(net.head), InetAddresses.forString(net.tail), style, 2_500_000,
            SetupKind.SR_MPLS, LspGroups.NONE)).toList();
        try (var routers = new ExampleRouters(Simulator.ON_THIS_HOST, plans, List.of())) {
            net.awaitLsp(3, lsp -> lsp.has("circuit-pce:history"));
            assertThat(archive.shell("pce:peers", "pce:lsps 'shell-p*' | grep -v permanent", "pce:circuits",
                "pce:what-if --link zurich-frankfurt --limit 100000"))
                .containsPattern(net.head + " +\\| up +\\| finished +\\| yes +\\| yes +\\| 10")
                .containsPattern("shell-plain .* up +\\| strict plain +\\| 2.5 Mbit/s +\\| 4")
                .doesNotContain("strict permanent", "strict force")
                .containsPattern("shell-forced .* blocked +\\| link frankfurt-zurich is down")
                .containsPattern("shell-plain .* moved +\\| to .*munich-milan");
            assertThat(routers.paths().get("shell-plain")).hasSize(1);

            net.setBestPathUp(false);
            net.awaitLsp(1, lsp -> lsp.toString().contains("It moved because"));
            assertThat(archive.shell("pce:violations -r " + net.head, "pce:lsp shell-permanent", "pce:lsp shell-plain",
                "pce:recompute shell-permanent", "pce:tear-down -r " + net.head + " --id 1", "pce:restore shell-plain",
                "pce:recompute shell-forced"))
                .containsPattern("shell-forced .* BLOCKED .* link frankfurt-zurich is down")
                .contains("It stays where it is although link frankfurt-zurich is down, because it has the permanent",
                    "It moved because link frankfurt-zurich is down. The new path is amsterdam > cologne",
                    "frankfurt-zurich, zurich-milan\nNow:    amsterdam-cologne", "Now:    none", "Before: none",
                    "has the force flag (F)");

            var metrics = new Restconf("http://127.0.0.1:8181/", Archive.PASSWORD)
                .send("GET", "circuit-pce/metrics", "").body();
            assertThat(metrics).contains("circuit_pce_up 1", "circuit_pce_datastore_lag_seconds ");
            for (String name : List.of("sessions", "blocked_lsps", "lsps{state=\"up\"}",
                    "updates_total{trigger=\"repair\"}", "computation_seconds_count")) {
                assertThat(metrics).containsPattern("(?m)^circuit_pce_" + Pattern.quote(name) + " [1-9]");
            }
        }
    }

    @Test
    void importReplacesTheNetworkOnlyWhenToldToAndNeverByABadFile(@TempDir Path folder) throws Exception {
        var good = "pce:topology-import '" + Archive.PROJECT.resolve("examples/links.csv") + "'";
        var bad = Files.writeString(folder.resolve("bad.csv"), "from;to;metric\na;b;1\nb;c;fast\n");
        var unfit = Files.writeString(folder.resolve("unfit.json"),
            net.example("network.json").replace("\"prefix-sid\": 16003", "\"prefix-sid\": -1"));
        assertThat(archive.shell(good)).contains("add --replace");
        assertThat(archive.shell("pce:topology-import --replace '" + bad + "'")).contains("line 3", "\"fast\"");
        assertThat(archive.shell("pce:topology-import --replace '" + unfit + "'")).contains("unfit.json", "-1");
        assertThat(net.rpc("compute-path", "{'source':'paris','destination':'milan'}").statusCode()).isEqualTo(200);

        assertThat(archive.shell(good.replace("import ", "import --replace ")))
            .contains("Loaded 4 nodes and 10 one-way links", "4 nodes got an address");
        await().until(() -> net.rpc("compute-path", "{'source':'oslo','destination':'helsinki',"
            + "'setup-type':'srv6'}").body().contains("\"oslo-stockholm\",\"stockholm-helsinki\""));
        replaceKeepsWhatWasSetAndOptionsSettleADoubt(folder);
    }

    private void replaceKeepsWhatWasSetAndOptionsSettleADoubt(Path folder) throws Exception {
        var gap = " '" + Files.writeString(folder.resolve("gap.csv"), "from,to,latency,Duct\noslo,stockholm,3,north\n"
            + "stockholm,oslo,3,north\nstockholm,helsinki,2,\n") + "'";
        var command = "pce:topology-import --replace --delay-unit ms --field Duct=srlg --bandwidth 40G";
        var te = Restconf.link("oslo-stockholm") + "/circuit-pce-topology:te";
        archive.restconf.change("PATCH", te, "{\"te\":{\"up\":false,\"te-metric\":7}}");
        assertThat(archive.shell(command + gap)).contains("line 4: stockholm to helsinki has no reverse");
        assertThat(archive.shell(command + " --direction one-way --dry-run" + gap))
            .contains("The file has 3 nodes", "and stay so: oslo-stockholm");
        assertThat(archive.shell(command + " --direction one-way" + gap))
            .contains("Loaded 3 nodes and 3 one-way links", "The SRLG north got the number", "and go: copenhagen",
                "were marked down, and stay so: oslo-stockholm");
        assertThat(archive.restconf.send("GET", te + "?content=config", "").body())
            .contains("\"up\":false", "\"te-metric\":7", "\"delay\":3000", "40000000000");
    }
}
