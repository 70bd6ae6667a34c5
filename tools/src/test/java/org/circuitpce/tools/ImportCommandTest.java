/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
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

    private int convert(String json) throws IOException {
        var file = Files.writeString(folder.resolve("network.json"), json.replace('\'', '"'));
        return Tools.commandLine().setOut(new PrintWriter(out, true)).setErr(new PrintWriter(err, true))
            .execute("import", file.toString());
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
    void exampleComesThroughUnchanged() throws IOException {
        var example = Files.readString(Path.of("../examples/network.json"));
        assertThat(convert(example)).isZero();
        assertThat(JsonParser.parseString(out.toString())).isEqualTo(JsonParser.parseString(example));
    }
}
