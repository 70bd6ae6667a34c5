/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplacementTest {
    private static final String LINE = "from,to,speed / a,b,1G / b,c,1G";

    @TempDir
    Path folder;

    /** The network of a file, with leaves that an operator has set since, by the ids of their entries. */
    private JsonObject configured(String text, String edits) throws IOException {
        var imported = Imports.read(folder, text, "");
        var byId = JsonParser.parseString(edits).getAsJsonObject();
        for (String list : List.of("node", ImportedNetwork.LINKS)) {
            Imports.entries(imported, list).stream().filter(entry -> byId.has(entry.id()))
                .forEach(entry -> byId.getAsJsonObject(entry.id()).asMap().forEach(entry::set));
        }
        return imported.network().value().getAsJsonObject();
    }

    private ImportedNetwork replace(JsonObject configured, String text, boolean learning) throws IOException {
        return Replacement.of(configured, Imports.read(folder, text, ""), learning);
    }

    private static List<String> down(ImportedNetwork imported, String list) {
        return Imports.entries(imported, list).stream().filter(Entry::isDown).map(Entry::id).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        LINE + "                                 | a-b",
        "from,to / c,d / b,c / b,a               | a-b",
        "from,to,status / a,b,up / b,c,up        | a-b",
        "from,to / renamed,b / b,c               | renamed-b",
        "from,to,link-id / a,b,x / b,c,a-b       | x",
        "from,to,link-id / a,b,x / a,b,y / b,c,z | x, y",
    })
    void linkThatWasMarkedDownStaysDown(String text, String ids) throws IOException {
        var replaced = replace(configured(LINE, "{a-b: {up: false}}"), text, false);
        assertThat(down(replaced, ImportedNetwork.LINKS)).containsExactly(ids.split(", "));
        assertThat(replaced.remarks()).anyMatch(remark -> remark.endsWith("were marked down, and stay so: " + ids));
    }

    @Test
    void nodeKeepsItsMarksUnderAnotherName() throws IOException {
        var replaced = replace(configured(LINE, "{a: {up: false}, c: {'circuit-pce-sr:overload': true}}"),
            "from,to / renamed,b / b,c", false);
        assertThat(down(replaced, "node")).containsExactly("renamed");
        assertThat(Imports.entries(replaced, "node").get(2).is("circuit-pce-sr:overload", true)).isTrue();
        assertThat(replaced.remarks()).contains("1 nodes were marked down, and stay so: renamed",
            "1 nodes were marked overloaded, and stay so: c");
    }

    @Test
    void whatTheFileIsSilentOnIsKeptAndEveryLossIsTold() throws IOException {
        var replaced = replace(configured(LINE + " / c,d,1G", "{a-b: {srlg: [7], igp-metric: 99}, c-d: {up: false},"
            + "b-a: {protected-adjacency-sid: 77}}"), "from,to,speed / a,b,1G / b,c,", false);
        assertThat(Imports.leaves(replaced, "srlg")).containsExactly("[7]", "-", "-", "-");
        assertThat(replaced.remarks()).contains("1 one-way links keep their srlg, of which the file says nothing: a-b",
            "1 one-way links get another igp-metric: a-b (99 to 10)", "1 nodes are not in the file, and go: d",
            "1 one-way links lose their protected-adjacency-sid: b-a (77)",
            "2 one-way links lose their bandwidth: b-c (1000000000), c-b (1000000000)",
            "1 one-way links were marked down, are not in the file, and go: c-d");
    }

    @Test
    void anotherNetworkInheritsNoCapacityByItsMadeUpAddresses() throws IOException {
        var replaced = replace(configured(LINE, "{}"), "from,to / x,y", false);
        assertThat(Imports.leaves(replaced, "bandwidth")).containsExactly("-", "-");
    }

    @Test
    void overridesOfALearnedNetworkOutliveAFileThatLacksThem() throws IOException {
        var configured = configured(LINE, "{b-c: {up: false}}");
        configured.getAsJsonArray(ImportedNetwork.LINKS)
            .add(JsonParser.parseString("{link-id: learned, 'circuit-pce-topology:te': {srlg: [7]}}"));
        assertThat(Imports.entries(replace(configured, "from,to / a,b", true), ImportedNetwork.LINKS)).map(Entry::id)
            .containsExactly("a-b", "b-a", "b-c", "learned");
        assertThat(Imports.entries(replace(configured, "from,to / a,b", false), ImportedNetwork.LINKS)).map(Entry::id)
            .containsExactly("a-b", "b-a");
    }
}
