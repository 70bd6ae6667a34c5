/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file leaves open is refused, and an option settles it. */
class ImportDoubtsTest {
    private static final String GAP = "from,to / a,b / b,a / b,c / c,d / d,c";
    private static final String GML = "graph [ node [ id 0 ] node [ id 1 ] / edge [ source 0 target 1 ] / ";
    private static final String JSON = "{'nodes':[{},{},{}],'links':[{'source':0,'target':1}, / ";
    private static final String RFC =
        "{'network':[{'network-id':'te','ietf-network-topology:link':[{'link-id':'x'}]}]}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        GAP + "                               | | line 4: b to c has no reverse, while 4 of 5 have one",
        GAP + "        | --direction both-ways | line 3: b to a may be the link of line 2 again",
        "from,to / a,b / b,c / c,d / d,e / c,b | | line 6: c to b is the reverse of line 3, while 3 of 5 have none",
        "from,to / a,b / b,a / a,b             | | line 4: a to b has no reverse",
        "from,to / a,b / b,c / a,b             | | line 4: a to b may be the link of line 2 again",
        "from,to / a,b / b,a / a,b / b,a       | | line 4: a to b may be the link of line 2 again",
        "from,to,srlg / a,b,1 / a,b,2          | | line 3: a to b may be the link of line 2 again",
        "from,to,link-id,id / a,b,x,1 / a,b,x,2 | | line 3: a to b may be the link of line 2 again",
        "from,to,link-id / a,b,x / b,a,y | --direction both-ways | line 3: b to a may be the link of line 2 again",
        "from,to,Direction / a,b,one way       | | line 2: a to b has no reverse, and Direction is not read",
        "from,to,cost / a,b,1 / a,b,2 | --duplicates same | line 3: igp-metric is 2, but the same link has 1 at line 2",
        GML + "edge [ source 0 target 1 ] ]            | | line 3: 0 to 1 may be the link of line 2 again",
        GML + "edge [ source 1 target 0 ] directed 0 ] | | is one direction, add --direction one-way",
        JSON + "{'source':1,'target':0},{'source':1,'target':2}]} | | line 2: links[2]: 1 to 2 has no reverse",
        JSON + "{'source':0,'target':1}]}      | | may be the link of line 1: links[0] again",
        "from;to;km;delay / a;b;456;0,8 | --delay-unit ms | line 2: delay is 0,8, and 0.8 ms is faster than light",
        "from,to / a,b | --direction up        | --direction must be one-way or both-ways, not up",
        "from,to / a,b | --delay-unit km       | --delay-unit must be a unit such as ms, not km",
        "from,to / a,b | --bandwidth 100       | --bandwidth must be a rate with its unit",
        "from,to / a,b | --field Duct=srlg     | it has no heading Duct",
        "from,to / a,b | --field to=colour     | --field must be a heading, = and a field or none",
        RFC + "        | --delay-unit ms       | it is of RFC 8345",
    })
    void doubtIsRefusedWithItsLine(String text, String options, String message) {
        assertThatThrownBy(() -> Imports.read(folder, text, options)).isInstanceOf(IOException.class)
            .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        GAP + " | --direction one-way                         | a-b b-a b-c c-d d-c",
        GAP + " | --direction both-ways --duplicates same     | a-b b-a b-c c-b c-d d-c",
        "from,to / a,b / a,b | --duplicates parallel          | a-b b-a a-b-2 b-a-2",
        "from,to / a,b / b,c / c,a / c,c |                    | a-b b-a b-c c-b c-a a-c",
        "from,to,link-id / a,b,x / a,b,y |                    | x x-reverse y y-reverse",
        "from,to,local-address,remote-address / a,b,::1,::2 / b,a,::3,::4 | --direction both-ways "
            + "| a-b b-a b-a-2 a-b-2",
        "Start,to / a,b | --field start=source                | a-b b-a",
        GML + "edge [ source 0 target 1 ] multigraph 1 ] |    | 0-1 1-0 0-1-2 1-0-2",
        GML + "edge [ source 1 target 0 ] ] |                 | 0-1 1-0",
        JSON + "{'source':1,'target':2}],'directed':true} |   | 0-1 1-2",
        JSON + "{'source':1,'target':2}],'directed':true} | --direction both-ways | 0-1 1-0 1-2 2-1",
    })
    void linksAreThoseThatWereMeant(String text, String options, String ids) throws IOException {
        assertThat(Imports.entries(Imports.read(folder, text, options), ImportedNetwork.LINKS)).map(Entry::id)
            .containsExactly(ids.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "from;to;Latency / a;b;0,8 / b;c;900 us | --delay-unit ms       | delay     | 800 800 900 900",
        "from,to,length / a,b,456000            | --distance-unit m     | delay     | 2280 2280",
        "from,to,speed / a,b,64                 | --bandwidth-unit kbps | bandwidth | 64000 64000",
        "from,to,speed / a,b,1k / b,c,          | --bandwidth 2.5k      | bandwidth | 1000 1000 2500 2500",
        RFC + "                                 | --bandwidth 100G      | bandwidth | 100000000000",
        "from,to,Avg latency / a,b,2  | --field Avg latency=delay-ms    | delay     | 2000 2000",
        "from,to,RTT / a,b,2                    | --field rtt=none      | delay     | - -",
        "from,to,srlg / a,b,1 / a,b,2           | --duplicates same     | srlg      | [1,2] [1,2]",
        "from,to,adjacency-sid / a,b,21 / b,a,22 | --direction both-ways --duplicates same | adjacency-sid | 21 22",
        "{'nodes':[{'pos':[0.1,0.9]},{'pos':[-1,0]}],'links':[{'source':0,'target':1}]} | | delay | - -",
        "{'nodes':[{'pos':[9,50]},{'pos':[0,0]}],'links':[{'source':0,'target':1}]}     | | delay | - -",
        "{'nodes':[{'pos':[9,50]},{'pos':[400,7]}],'links':[{'source':0,'target':1}]} | --field pos=none | delay | - -",
    })
    void valuesAreThoseThatWereMeant(String text, String options, String leaf, String values) throws IOException {
        assertThat(Imports.leaves(Imports.read(folder, text, options), leaf)).containsExactly(values.split(" "));
    }

    @Test
    void whatCannotBeSoldIsTold() throws IOException {
        var text = "from,to,speed,km / a,b,10G,7 / b,c,,";
        assertThat(Imports.read(folder, text, "").remarks()).contains(
            "2 one-way links, such as b-c, have no known delay, and carry no circuit with a bound on it",
            "2 one-way links, such as b-c, have no known capacity, and carry no circuit with bandwidth; give them one "
                + "as in --bandwidth 100G");
        assertThat(Imports.read(folder, text, "--bandwidth 1G").remarks())
            .contains("2 one-way links got the bandwidth 1G").noneMatch(remark -> remark.contains("capacity"));
    }

    /** Circuits' exclusions hold these numbers, so they may not change with a release either. */
    @ParameterizedTest
    @ValueSource(strings = {"from,to,srlg / a,b,Duct 7", "from,to,SRLGs / x,y,Alps / a,b,duct-7 / b,c,7",
        "from,to,Shared risk group / x,y,n/a / a,b,DUCT7 / b,c,-"})
    void nameOfAnSrlgAloneGivesItsNumber(String text) throws IOException {
        var imported = Imports.read(folder, text, "");
        assertThat(Imports.leaves(imported, "srlg")).containsSequence("[1989933966]", "[1989933966]")
            .filteredOn("[1989933966]"::equals).hasSize(2);
        assertThat(imported.remarks())
            .anyMatch(remark -> remark.matches("(?i)The SRLG duct.?7 got the number 1989933966"));
    }

    @Test
    void srlgsAreListedInAnyWayAndNamesYieldToNumbers() throws IOException {
        var imported = Imports.read(folder, "from,to,SRLG 1,SRLG 2 / a,b,Duct 7, / b,c,1989933966,none / "
            + "c,d,D-1 D-2 5, / d,e,d2|5,D1 / e,f,-,N/A", "--direction one-way");
        var srlgs = Imports.leaves(imported, "srlg");
        assertThat(srlgs).startsWith("[1989933967]", "[1989933966]").endsWith("-");
        assertThat(srlgs.get(2)).matches("\\[5,\\d{10},\\d{10}]").isEqualTo(srlgs.get(3));
        assertThat(imported.remarks())
            .contains("The SRLG Duct 7 got the number 1989933967, since its usual 1989933966 is taken");
    }
}
