/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A circuit's life from the shell, and the scripts that the manual's examples use. */
@ExtendWith(SharedArchive.class)
class ShellCircuitsIT {
    private static final String NETWORKS = "data/ietf-network:networks";
    private static final String CIRCUIT = "data/circuit-pce:pce/circuit=leased";

    private final Archive archive;
    private final ExampleNetwork net;

    ShellCircuitsIT(Archive archive) throws Exception {
        this.archive = archive;
        net = new ExampleNetwork(archive);
        net.deleteCircuits();
    }

    @AfterEach
    void cleanUp() throws Exception {
        archive.restconf.send("DELETE", CIRCUIT, "");
        archive.restconf.send("DELETE", "data/circuit-pce:pce/circuit-pce-routing:maintenance=digging", "");
    }

    /** In batch mode the shell stops at the first error, so each is caught and printed. */
    private String shell(String... lines) throws Exception {
        return archive.shell(Stream.of(lines)
            .map(line -> "try { " + line + " } catch { echo \"Error: $exception\" }").toArray(String[]::new));
    }

    @Test
    void operatorOrdersEditsEvacuatesAndDeletesACircuit() throws Exception {
        var events = new CopyOnWriteArrayList<String>();
        var routers = net.simulate(events::add, 4, 9);
        try (routers) {
            assertThat(shell("pce:circuit-order --from frankfurt --to milan -b 10T leased",
                "pce:circuit-order --from frankfurt --to milan -b 10G --dry-run leased", "pce:circuits",
                "pce:circuit-order --from frankfurt --to milan -b 10G --protection one-to-one --hold permanent leased"))
                .containsSubsequence("Nothing was changed; --anyway", "24047 24079", "No circuit is ordered",
                    "frankfurt-paris, paris-lyon, lyon-milan", "Ordered with the colour 100");
            net.awaitState(CIRCUIT + "/state", state -> state.get("status").getAsString().equals("up"));

            assertThat(shell("pce:circuit-edit --exclude-node zurich leased", "pce:circuit-edit -b 2.5G leased",
                "pce:circuit leased", "pce:lsps --router frankfurt --circuit leased"))
                .containsSubsequence("Its flags forbid the move", "Saved", "Status       up", "2.5 Gbit/s",
                    "Hold         permanent", "working, from milan: up", "SIDs         24097 24074", "What happened")
                .containsPattern("leased.protect +\\| 127.*\\| frankfurt +\\| milan")
                .doesNotContainPattern("-reverse +\\| 127.*\\| milan +\\| frankfurt");

            assertThat(shell("pce:circuit-edit --color 7 leased", "pce:circuit-tear-down leased",
                "pce:circuit-restore --dry-run leased", "pce:circuit-restore leased", "pce:remove leased.working",
                "pce:circuit-edit -b 9T --anyway --disjointness node --srlg-disjoint yes leased", "sleep 1",
                "pce:circuit leased", "pce:circuit-edit -b 2.5G --disjointness link --srlg-disjoint no leased"))
                .containsSubsequence("Its flags forbid", "LSPs torn down: 4", "Would move: 4", "Moved: 4",
                    "is no orphan", "Saved", "Bandwidth    2.5 Gbit/s", "Ordered, and not applied", "9 Tbit/s",
                    "node- and srlg-disjoint", "Saved");

            assertThat(shell("pce:maintenance-begin --link frankfurt-paris digging", "pce:evacuate --dry-run digging",
                "pce:evacuate digging", "pce:maintenance-end digging", "pce:maintenance", "pce:move-back digging",
                "pce:maintenance-end digging", "pce:circuit-recompute leased",
                "pce:move -l frankfurt-munich -l munich-milan leased.protect",
                "pce:events --router milan --since 2d"))
                .containsSubsequence("to frankfurt-cologne, cologne-brussels", "Would move: 2", "Moved: 2",
                    "would forget the old links of 2 LSPs", "digging | frankfurt-paris",
                    "to frankfurt-paris, paris-lyon", "has ended", "Moved: 0", "Now:    frankfurt-munich",
                    "leased.working-reverse");
            net.awaitState(CIRCUIT + "/state", state -> state.has("circuit-pce-service:shared"));
            assertThat(shell("pce:circuit leased", "pce:circuit-delete leased"))
                .containsSubsequence("Paths share  SRLG 2", "Deleted leased");
            await().until(() -> events.stream().filter(event -> event.contains(" is removed")).count() == 4);
        }
    }

    @Test
    void mistypedNameIsAnErrorThatSuggestsTheNearest() throws Exception {
        net.put(CIRCUIT, "{'circuit':[{'name':'leased','source':'paris','destination':'milan','color':1}]}");
        assertThat(shell("pce:lsps --link frankfurt-zurik", "pce:violations --router amstredam",
            "pce:lsps -r 127.9.9.9", "pce:what-if --node Lyon", "pce:circuit leasd", "pce:evacuate none",
            "pce:circuit-order --from paris --to milan -b 100 other", "pce:problems", "help pce"))
            .contains("There is no link frankfurt-zurik; did you mean frankfurt-zurich?",
                "There is no router amstredam; did you mean amsterdam?", "There is no router 127.9.9.9",
                "There is no node Lyon; did you mean lyon?", "There is no circuit leasd; did you mean leased?",
                "There is no maintenance none", "must be a rate with its unit", "pce:circuit-order", "pce:what-if")
            .doesNotContain("SLF4J");
    }

    @Test
    void lspThatItsRouterLacksIsForgotten() throws Exception {
        var lsp = net.lsp(1, Wire.FORCE).named("shell-lost").on(ExampleNetwork.BEST);
        try (var router = net.router(lsp)) {
            net.awaitLsp(1, entry -> true);
            router.send(lsp.removal(0));
            net.awaitState("data/circuit-pce:pce/violations", all -> all.toString().contains("shell-lost"));
            assertThat(shell("pce:forget shell-lost")).contains("It is forgotten");
            await().until(() -> !archive.restconf.state("data/circuit-pce:pce/violations").toString()
                .contains("shell-lost"));
        }
    }

    @Test
    void archiveHasWhatTheExamplesNeed() throws Exception {
        var links = archive.home.resolve("examples/links.csv").toString();
        archive.restconf.send("DELETE", Restconf.NETWORK, "");
        Programs.output("sh", "-c", "\"$0/import\" --bandwidth 100G \"$1\" | \"$0/pce\" " + NETWORKS + " -X POST -d @-",
            archive.home.resolve("bin").toString(), links);
        assertThat(archive.run("pce", Restconf.NETWORK + "/node=helsinki?content=config")).contains("127.64.0.4");
        assertThat(archive.refusal("pce", CIRCUIT)).contains("data-missing");
        assertThat(archive.run("simulate", links, "--dry-run")).contains("from 127.64.0.1");
    }

    @Test
    void manualsOverrideNeedsNoNetworkAndLeavesEarlierOnes() throws Exception {
        var example = Pattern.compile("(?s)bin/pce (\\S+) -X (\\w+) -d '([^']*frankfurt:zurich@[^']*)'")
            .matcher(Files.readString(Archive.PROJECT.resolve("docs/topology.md"))).results().findFirst().orElseThrow();
        archive.restconf.send("DELETE", Restconf.NETWORK, "");
        archive.restconf.change(example.group(2), example.group(1), example.group(3).replace("zurich", "earlier"));
        archive.restconf.change(example.group(2), example.group(1), example.group(3));
        assertThat(archive.run("pce", Restconf.NETWORK + "?content=config")).contains(":earlier@", ":zurich@");
    }
}
