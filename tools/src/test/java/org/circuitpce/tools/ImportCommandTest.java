/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.common.collect.ObjectArrays;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.circuitpce.operator.importer.ImportOptions;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.importer.ModelFit;
import org.circuitpce.operator.importer.NetworkCodec;
import org.circuitpce.operator.importer.Replacement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The JSON of RFC 8345 as others save it. Whatever converts must be what the configuration takes. */
class ImportCommandTest {
    private static final String NODES = "'node':[{'node-id':'a','circuit-pce-topology:te':{'prefix-sid':16001}}]";
    private static final String TE = "{'network-id':'te'," + NODES + "}";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int convert(String json, String... options) throws IOException {
        var file = Files.writeString(folder.resolve("network.json"), json.replace('\'', '"'));
        return Tools.commandLine().setOut(new PrintWriter(out, true)).setErr(new PrintWriter(err, true))
            .execute(ObjectArrays.concat(new String[] {"import", file.toString()}, options, String.class));
    }

    static Stream<Arguments> others() {
        return Stream.of(arguments("{'ietf-network:networks':{'network':[" + TE + "]}}", "1 nodes"),
            arguments("{'ietf-restconf:data':{'ietf-network:networks':{'network':[{'network-id':'l2'}," + TE + "]}}}",
                "These networks are not read: l2"),
            arguments("{'ietf-network:network':[{'network-id':'core'," + NODES + "}]}", "core got the id te"),
            arguments("{'ietf-network:network':[{'network-id':'te','node':[{'node-id':'a','acme:rack':{'row':4},"
                + "'te':{'prefix-sid':16001,'colour':'red'}}]}]}", "left out: acme:rack, colour"));
    }

    @ParameterizedTest
    @MethodSource("others")
    void networkIsFoundAndWhatIsLeftOutIsTold(String json, String told) throws IOException {
        assertThat(convert(json)).as("%s", err).isZero();
        assertThat(JsonParser.parseString(out.toString()))
            .isEqualTo(JsonParser.parseString("{'ietf-network:network':[" + TE + "]}"));
        assertThat(err.toString()).contains(told);
    }

    static Stream<Arguments> faults() {
        return Stream.of(arguments(TE.replace("16001", "-1"), "prefix-sid: -1 is not a valid prefix-sid; it must be"),
            arguments(TE.replace("'prefix-sid':16001", "'address':['oslo']"), "\"oslo\" is not a valid address"),
            arguments(TE.replace("'node':[", "'node':[{'node-id':'a'},"), "node[1]: another node is a too"),
            arguments(TE.replace("'node-id':'a',", ""), "\"node-id\" is missing"),
            arguments("{'network-id':'te','node':[{'node-id':'a','te':{'longitude':10,'latitude':0}},{'node-id':'b',"
                + "'te':{'longitude':20,'latitude':0}}],'ietf-network-topology:link':[{'link-id':'a-b','te':"
                + "{'delay':6},'source':{'source-node':'a'},'destination':{'dest-node':'b'}}]}",
                "the delay of a-b is 6, and 0.006 ms is faster than light"),
            arguments("{'network-id':'x'},{'network-id':'y'}", "one with the id te, and has [x, y]"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void whatTheConfigurationWouldRefuseIsRefusedHere(String networks, String message) throws IOException {
        assertThat(convert("{'ietf-network:network':[" + networks + "]}")).isEqualTo(1);
        assertThat(err.toString()).contains("line 1: ", message);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void linkToANodeThatTheFileLacksIsTold() throws IOException {
        assertThat(convert("{'network':[{'network-id':'te'," + NODES + ",'link':[{'link-id':'a-b',"
            + "'source':{'source-node':'a'},'destination':{'dest-node':'A'}},{'link-id':'bare'}]}]}")).isZero();
        assertThat(err.toString()).contains("2 links, such as a-b, have an end that is no node of this file");
    }

    @Test
    void optionsSettleWhatTheFileLeavesOpen() throws IOException {
        var table = "from,to,latency,length,speed,Duct\na,b,2,100,,4\nb,a,2,100,,\nb,c,2,100,40,\n";
        assertThat(convert(table)).isEqualTo(1);
        assertThat(convert(table, "--direction", "both-ways", "--duplicates", "same", "--delay-unit", "ms",
            "--distance-unit", "mi", "--bandwidth-unit", "Gbps", "--field", "Duct=srlg", "--bandwidth", "100G"))
            .as("%s", err).isZero();
        assertThat(err.toString()).contains("3 nodes and 4 one-way links", "2 one-way links got the bandwidth 100G");
        assertThat(out.toString()).contains("\"delay\": 2000", "\"igp-metric\": 161", "\"40000000000\"",
            "\"100000000000\"", "\"srlg\"");
    }

    /** The datastore has its own order and spellings, which are no changes. */
    @Test
    void storedNetworkDiffersFromItsFileOnlyInWhatWasSetSince() throws IOException {
        var codec = new NetworkCodec(PackagedModels.read());
        var example = Path.of("../examples/network.json");
        var edited = Files.writeString(folder.resolve("edited.json"),
            Files.readString(example).replaceFirst("\"prefix-sid\"", "\"up\": false, $0"));
        var stored = codec.write(codec.parse(ImportedNetwork.read(edited, ImportOptions.NONE)));
        var replaced = Replacement.of(stored,
            ModelFit.of(ImportedNetwork.read(example, ImportOptions.NONE), codec.models()), true);
        assertThat(replaced.assumptions()).containsExactly("1 nodes were marked down, and stay so: amsterdam");
        assertThat(codec.parse(replaced)).isEqualTo(codec.parse(ImportedNetwork.read(edited, ImportOptions.NONE)));
    }

    @Test
    void exampleComesThroughUnchanged() throws IOException {
        var example = Files.readString(Path.of("../examples/network.json"));
        assertThat(convert(example)).isZero();
        assertThat(JsonParser.parseString(out.toString())).isEqualTo(JsonParser.parseString(example));
    }
}
