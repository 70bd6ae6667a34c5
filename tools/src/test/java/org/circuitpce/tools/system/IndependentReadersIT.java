/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.message;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.required;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.EchoRouter;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What the PCE sends and shows, read by programs that share no code with it. */
@ExtendWith(SharedArchive.class)
class IndependentReadersIT {
    private final Restconf restconf;
    private final ExampleNetwork net;

    @TempDir
    Path folder;

    IndependentReadersIT(Archive archive) throws Exception {
        restconf = archive.restconf;
        net = new ExampleNetwork(archive);
    }

    /** Draws every kind of message from the PCE. */
    private List<Seen> converse() throws Exception {
        var constraints = Wire.bound(12, 9000) + Wire.objective(2) + object(10, Wire.hop(net.prefix + 4, true))
            + object(17, "00000000 22080000 00090002");
        var lsps = List.of(net.lsp(1, Wire.PERMANENT).bandwidth(8000).with(constraints), net.lsp(2, null).strict(false),
            net.lsp(3, Wire.FORCE).setupType(0));
        try (var router = net.router(lsps.toArray(WireLsp[]::new))) {
            for (WireLsp ignored : lsps) {
                var update = router.expect(Wire.PCUPD);
                router.send(lsps.get(update.plspId() - 1).accept(update));
            }
            router.expectNothingSoFar();
            net.command("tear-down-lsp", 3);
            router.acceptUpdate(lsps.get(2));
            for (String request : List.of(Wire.request(1, 0, 1, net.head, net.tail) + constraints,
                    Wire.request(2, 0x20, 1, net.head, net.tail) + object(32, "00009000"),
                    Wire.request(3, 0, 0, net.head, net.prefix + 7), Wire.request(4, 0, 1, net.head, "192.0.2.1"),
                    Wire.request(5, 0, 0, net.head, net.tail) + Wire.bandwidth(1e12))) {
                router.send(message(Wire.PCREQ, request));
                router.expect(Wire.PCREP);
            }
            router.send(message(Wire.PCREQ, required(2, u32(0) + u32(6))));
            router.expect(Wire.PCERR);
            router.send(message(Wire.PCRPT, net.lsp(4, null).head(9, 0)));
            router.expect(Wire.PCERR);
            router.send("200a0008 20100006");
            router.expect(Wire.CLOSE);
            return router.history();
        }
    }

    /** Draws the creation and the removal of a circuit's LSPs. */
    private List<Seen> buildCircuit() throws Exception {
        var circuit = "data/circuit-pce:pce/circuit=read";
        var lsps = new EchoRouter();
        try (var router = new SocketRouter(net.prefix + 4, PcepServer.PORT)) {
            router.handshake(Wire.fullOpen(10, 2, 6, 8));
            router.send(Wire.END_OF_SYNC);
            net.put(circuit, "{'circuit':[{'name':'read','source':'frankfurt','destination':'milan','color':5,"
                + "'bidirectional':false,'protection':'one-to-one','max-delay':9000}]}");
            for (int i = 0; i < 4; i++) {
                router.send(lsps.answer(router.expect(Wire.PCINITIATE)));
                if (i == 1) {
                    restconf.change("DELETE", circuit, "");
                }
            }
            router.expectNothingSoFar();
            return router.history();
        }
    }

    @Test
    void tsharkReadsEveryKindOfMessageWithoutComplaint() throws Exception {
        Programs.require(Programs.works("tshark", "--version"), "tshark");
        var messages = Stream.concat(converse().stream(), buildCircuit().stream()).toList();
        var dump = Files.write(folder.resolve("dump.txt"), messages.stream()
            .map(seen -> "0000 " + HexFormat.ofDelimiter(" ").formatHex(Wire.bytes(seen.hex()))).toList());
        var capture = folder.resolve("capture.pcap").toString();
        Programs.output("text2pcap", "-T", "4189,50000", dump.toString(), capture);
        var dissected = Programs.output("tshark", "-n", "-r", capture, "-V", "-O", "pcep");
        assertThat(dissected).doesNotContainIgnoringCase("malformed packet").doesNotContain("Expert Info")
            .contains("Label: 24047", "Label: 16009", "IPv4 Address: 198.51.100.", "Unknown destination: True");
        assertThat(dissected.lines().filter(line -> line.contains("Message Type:"))).hasSameSizeAs(messages);
        assertThat(messages).map(Seen::type)
            .contains(Wire.OPEN, Wire.KEEPALIVE, Wire.PCUPD, Wire.PCREP, Wire.PCERR, Wire.CLOSE, Wire.PCINITIATE);
    }

    @Test
    void ncclientSubscribesWithAFilter() throws Exception {
        Programs.require(Programs.works("/usr/bin/python3", "-c", "import ncclient"), "python3-ncclient");
        var builder = new ProcessBuilder("/usr/bin/python3", "-B", "src/test/resources/subscribe.py",
            "<blocked-recomputation xmlns='urn:circuitpce:yang:pcep-circuit-style'><pcc-id>" + net.head
                + "</pcc-id></blocked-recomputation>").redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("PCE_ADMIN_PASSWORD", Archive.PASSWORD);
        var python = builder.start();
        try (var lines = python.inputReader(StandardCharsets.UTF_8)) {
            assertThat(lines.readLine()).isEqualTo("subscribed");
            try (var router = net.router(net.lsp(1, Wire.FORCE).on(ExampleNetwork.BEST))) {
                net.setBestPathUp(false);
                assertThat(lines.lines().collect(Collectors.joining())).contains("<force>true</force>", "link-down");
                router.expectNothingSoFar();
            }
        } finally {
            python.destroy();
        }
    }

    @Test
    void yanglintAcceptsTheModulesAndWhatRestconfReturns() throws Exception {
        Programs.require(Programs.works("yanglint", "--version"), "libyang2-tools");
        var command = new ArrayList<>(List.of("yanglint", "-p", folder.toString()));
        command.addAll(modules());
        var circuit = "data/circuit-pce:pce/circuit=checked";
        net.put(circuit, "{'circuit':[{'name':'checked','source':'paris','destination':'milan','color':5,"
            + "'dataplane':'srv6','protection':'one-to-one'}]}");
        var ends = net.simulate(event -> { }, 5, 9);
        try (ends; var router = net.router(net.lsp(1, Wire.FORCE).on(ExampleNetwork.BEST).bandwidth(8000),
                net.lsp(2, Wire.PLAIN).setupType(0).delegated(false).ero(Wire.hop(net.tail, true)))) {
            net.awaitState(circuit + "/state", state -> state.get("status").getAsString().equals("up"));
            net.setBestPathUp(false);
            net.awaitLsp(1, shown -> shown.toString().contains("link-down"));
            var data = new JsonObject();
            for (String root : List.of("ietf-pcep:pcep", "circuit-pce:pce")) {
                data.add(root, restconf.state("data/" + root).orElseThrow());
            }
            for (String root : List.of("ietf-network:networks", "circuit-pce-held-paths:held-paths")) {
                ExampleNetwork.json(restconf.send("GET", "data/" + root + "?content=config", "").body())
                    .getAsJsonObject().asMap().forEach(data::add);
            }
            command.add(Files.writeString(Path.of("target", "state.json"), data.toString()).toString());
            restconf.change("DELETE", circuit, "");
            router.expectNothingSoFar();
        }
        assertThat(Programs.output(command.toArray(String[]::new))).isEmpty();
    }

    /** Ours, and those that they import, which are in the jars that the tools run with. */
    private List<String> modules() throws IOException {
        try (var jars = Files.newDirectoryStream(Path.of("target", "lib"), "{rfc*-i*-,circuit-pce-yang}*.jar")) {
            for (Path jar : jars) {
                try (var content = FileSystems.newFileSystem(jar);
                        var files = Files.newDirectoryStream(content.getPath("META-INF", "yang"))) {
                    for (Path file : files) {
                        Files.copy(file, folder.resolve(file.getFileName().toString()));
                    }
                }
            }
        }
        try (var files = Files.list(folder)) {
            // Identities must be loaded before the modules that have them as defaults.
            return files.map(file -> file.getFileName().toString()).filter(name -> name.matches(".*(pce|-te-|-sr).*"))
                .sorted(Comparator.comparing(name -> !name.contains("-types")))
                .map(name -> folder.resolve(name).toString()).toList();
        }
    }
}
