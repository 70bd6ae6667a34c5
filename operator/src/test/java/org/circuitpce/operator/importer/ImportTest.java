/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ImportTest {
    private static final Path REAL = Path.of("..", "..", "shared", "topologies");
    private static final String CSV = "source,target,metric\nZürich,Bern,7\nBern,Genf,9\n";
    private static final String GML = """
        graph [
          node [ id 0 label "Z&#252;rich" graphics [ x 1 fill [ a "]" ] ] ]
          node [ id 1 label "Bern" ]
          node [ id 2 label "Genf" ]
          edge [ source 0 target 1 metric 7 ]
          edge [ source 1 target 2 metric 9 ]
        ]
        """;
    private static final String JSON = """
        {"nodes": [{"id": "Zürich"}, {"id": "Bern"}, {"id": "Genf"}],
         "links": [{"source": "Zürich", "target": "Bern", "weight": 7},
                   {"source": "Bern", "target": "Genf", "weight": 9}]}
        """;

    @TempDir
    Path folder;

    private ImportedNetwork read(String text) throws IOException {
        return ImportedNetwork.read(Files.writeString(folder.resolve("network"), text), ImportOptions.NONE);
    }

    private static List<String> values(ImportedNetwork imported, String list, String leaf) throws IOException {
        return imported.network().items(list).stream().map(entry -> entry.value().getAsJsonObject())
            .map(entry -> entry.has(leaf) ? entry.get(leaf) : entry.getAsJsonObject(NodeEntries.TE).get(leaf))
            .map(value -> String.valueOf(value).replace("\"", "")).toList();
    }

    @Test
    void linkGetsBothDirectionsWithMirroredAddressesAndItsOwnSids() throws IOException {
        var imported = read("A end,Z end,Capacity,km,SRLG,Colour,Id\na,b,2.5G,100,3 4,red,1\na,b,,,,,2\nb,b,,,,,3\n");
        assertThat(imported.network().items(ImportedNetwork.LINKS).get(1).value()).isEqualTo(JsonParser.parseString("""
            {link-id: b-a, source: {source-node: b}, destination: {dest-node: a}, 'circuit-pce-topology:te': {
              igp-metric: 100, delay: 500, bandwidth: '2500000000', srlg: [3, 4], local-address: '10.0.0.1',
              remote-address: '10.0.0.0', adjacency-sid: 100002, srv6-adjacency-sid: 'fd00:0:2:e::0:2'}}"""));
        assertThat(values(imported, ImportedNetwork.LINKS, "link-id")).containsExactly("a-b", "b-a", "a-b-2", "b-a-2");
        assertThat(imported.assumptions()).contains("Each row is a link in both directions",
            "1 links from a node to itself are left out", "These are not read: Colour",
            "1 links got the IGP metric 100, the median of the known lengths");
        assertThat(values(imported, ImportedNetwork.LINKS, "delay")).containsExactly("500", "500", "null", "null");
    }

    @Test
    void rowsThatAllHaveAReverseAreOneWay() throws IOException {
        var imported = read("from,to,cost\na,b,1\nb,a,2\n");
        assertThat(values(imported, ImportedNetwork.LINKS, "igp-metric")).containsExactly("1", "2");
        assertThat(values(imported, ImportedNetwork.LINKS, "local-address")).containsExactly("10.0.0.0", "10.0.0.1");
    }

    @Test
    void whatTheFileGivesIsKeptAndNotHandedOutAgain() throws IOException {
        var imported = read("""
            {"nodes": [{"name": "x", "pos": [10, 0]},
                       {"name": "x", "pos": [11, 0], "address": "127.64.0.1", "prefix-sid": 16001}],
             "edges": [{"source": 0, "target": 1, "reverse-adjacency-sid": 100001}]}""");
        assertThat(values(imported, "node", "node-id")).containsExactly("x", "x-2");
        assertThat(values(imported, "node", "address")).containsExactly("[127.64.0.2]", "[127.64.0.1]");
        assertThat(values(imported, "node", "prefix-sid")).containsExactly("16002", "16001");
        assertThat(values(imported, ImportedNetwork.LINKS, "adjacency-sid")).containsExactly("100002", "100001");
        // A degree of the equator
        assertThat(values(imported, ImportedNetwork.LINKS, "igp-metric")).containsOnly("111");
    }

    static Stream<String> spellings() {
        return Stream.of(GML, JSON, GML.replace("graph", "Creator \"me\"\n# note\nGRAPH").replace("label", "Label"),
            JSON.replace("source", "Source").replace("links", "Edges"), CSV.replace(',', ';'), CSV.replace(',', '\t'),
            CSV.replace("\n", "\r\n"), CSV.replace("\n", "\r"), CSV.replace("\n", ",,\n"), CSV.strip(),
            "Backbone, \"as built\n\n" + CSV, "sep=;\n" + CSV.replace(',', ';'), CSV.replace("\n", "\n\n,,\n"),
            CSV.replace("source,target,metric", "\"Source\", TARGET ,IGP Metric"), CSV.replace("7", " 7.0 "));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void otherSpellingGivesTheSameNetwork(String text) throws IOException {
        assertThat(read(text).json().value()).isEqualTo(read(CSV).json().value());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32LE, true", "windows-1252, false"})
    void otherEncodingGivesTheSameNetwork(String encoding, boolean marked) throws IOException {
        for (String text : List.of(CSV, JSON, GML)) {
            var file = Files.writeString(folder.resolve("saved"), (marked ? String.valueOf((char) 0xFEFF) : "") + text,
                Charset.forName(encoding));
            assertThat(ImportedNetwork.read(file, ImportOptions.NONE).json().value())
                .isEqualTo(read(CSV).json().value());
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(arguments("Title\n\n" + CSV.replace("9", "fast"), "line 5: igp-metric is \"fast\""),
            arguments(CSV.replace("9", "0"), "line 3: igp-metric is 0, which is not from 1"),
            arguments(CSV.replace("9", "9,5"), "line 3: it has 4 values where the header has 3"),
            arguments(CSV.replace("Genf", ""), "line 3: it has no target"),
            arguments(CSV.replace("Genf", "\"Genf"), "line 3: a quoted value is not closed"),
            arguments(CSV.replace("Genf", "BERN"), "line 3: the node BERN was spelt Bern before"),
            arguments(CSV.replace("Genf", "G" + (char) 27), "line 3: a name has a control character"),
            arguments("from,to,srlg\nZürich,b,x" + (char) 27, "line 2: a name has a control character"),
            arguments("a,b\nc,d\n", "line 1: it is not JSON or GML"),
            arguments("source,target\n", "it has no links"),
            arguments(GML.replace("target 2", "target 5"), "line 6: its target 5 is not the id of a node"),
            arguments(GML.replace("id 2", "id 1"), "line 4: another node has the id 1"),
            arguments(GML.replace("9 ]\n]", "9"), "line 6: the [ of edge is never closed"),
            arguments(GML.replace("Genf\"", "Genf"), "line 4: a string is never closed"),
            arguments(JSON.replace("\"weight\": 9", "\"adjacency-sid\": 99.5"),
                "line 3: links[1]: adjacency-sid is 99.5, which is not a whole number"),
            arguments(JSON.replace("7},", "7}"), "not valid JSON at line 3"),
            arguments("{}", "it must have \"nodes\""),
            arguments(" \n", "it is empty"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void faultIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(IOException.class)
            .hasMessageStartingWith(folder.resolve("network") + ": " + message);
    }

    @Test
    void noDamageGivesAnythingButANetworkOrAMessage() {
        var random = new Random(3);
        for (int round = 0; round < 1500; round++) {
            var text = new StringBuilder(List.of(CSV, GML, JSON).get(round % 3));
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), "" + "[]{}\",;#\n -0e.:".charAt(random.nextInt(15)));
            }
            assertThat(catchThrowable(() -> read(text.toString()))).as("%s", text)
                .matches(failure -> failure == null || failure instanceof IOException);
        }
    }

    @ParameterizedTest
    @CsvSource({"abilene.json, 12, 15", "germany50.json, 50, 88", "Kdl.gml, 754, 899"})
    void realNetworkLoadsWhole(String file, int nodes, int links) throws IOException {
        assumeTrue(Files.isDirectory(REAL), "No topologies in " + REAL);
        var imported = ImportedNetwork.read(REAL.resolve(file), ImportOptions.NONE);
        assertThat(values(imported, "node", "node-id")).hasSize(nodes).doesNotHaveDuplicates();
        assertThat(values(imported, ImportedNetwork.LINKS, "link-id")).hasSize(2 * links).doesNotHaveDuplicates();
    }
}
