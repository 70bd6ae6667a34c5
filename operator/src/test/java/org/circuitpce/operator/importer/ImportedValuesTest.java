/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers, units and nodes' columns as people and spreadsheets write them. A slash stands for a line break. */
class ImportedValuesTest {
    @TempDir
    Path folder;

    private ImportedNetwork read(String text) throws IOException {
        return ImportedNetwork.read(Files.writeString(folder.resolve("network"), text.replace(" / ", "\n")),
            ImportOptions.NONE);
    }

    private static String first(ImportedNetwork imported, String list, String leaf) throws IOException {
        return imported.network().items(list).get(0).member(NodeEntries.TE).member(leaf).value().toString()
            .replace("\"", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "from;to;km / a;b;2.390 / b;c;416,5             | igp-metric | 2390 | as 416,5 shows, so 2.390 is 2390",
        "from;to;km / a;b;2.390 / b;c;416.5             | igp-metric | 2    | as 416.5 shows, so 2.390 is 2.39",
        "from;to;km / a;b;2.390,0 / b;c;1.200           | igp-metric | 2390 | decimal comma",
        "from;to;km;adjacency-sid / a;b;2.390;24.001    | igp-metric | 2390 | as 24.001 shows",
        "from;to;km;from lat / a;b;2,390;48.137         | igp-metric | 2390 | as 48.137 shows",
        "from;to;km / a;b;416,5                         | delay      | 2083 | 5 microseconds a km",
        "from;to;km / a;b;2 390                         | igp-metric | 2390 | their length",
        "from;to;km / a;b;2'390.4                       | igp-metric | 2390 | their length",
        "from,to,km / a,b,\"12,390.5\"                  | igp-metric | 12391 | their length",
        "from,to,km / a,b,2.390                         | igp-metric | 2    | commas separate the values",
        "from,to,distance (miles) / a,b,100             | igp-metric | 161  | their length",
        "from,to,Capacity (Gbit/s) / a,b,2.5            | bandwidth  | 2500000000   | both directions",
        "from,to,bandwidth_mbps / a,b,100               | bandwidth  | 100000000    | both directions",
        "from;to;capacity / a;b;2,5 Gbps                | bandwidth  | 2500000000   | both directions",
        "from,to,capacity / a,b,100GE                   | bandwidth  | 100000000000 | both directions",
        "from,to,capacity / a,b,100 bit/s               | bandwidth  | 100          | both directions",
        "from,to,capacity / a,b,1e10                    | bandwidth  | 10000000000  | is read as bit/s",
        "from,to,LinkSpeedRaw / a,b,64000               | bandwidth  | 64000        | both directions",
        "from,to,Latency in ms / a,b,1.2                | delay      | 1200 | both directions",
        "from,to,delay / a,b,0.3 ms                     | delay      | 300  | both directions",
        "from,to,weight / a,b,0.2                       | igp-metric | 1    | such as 0.2 to 1",
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight 19.47 ] ] | igp-metric | 19 | 19.47 to 19",
        "from,to,km,delay / a,b,456,2300                | delay      | 2300 | only microseconds fit",
        "from,to,km,Delays / a,b,456,2300               | delay      | 2300 | only microseconds fit",
        "from,to,km,delay (us) / a,b,456,1521           | delay      | 1521 | both directions",
        "from,to,Length (km) / a,b,456                  | delay      | 2280 | 5 microseconds a km",
        "from,to,Length / a,b,456                       | delay      | 2280 | read as km",
        "Site A,Site Z,Fibre length [m] / a,b,45600     | delay      | 228  | 5 microseconds a km",
        "Node 1,Node 2,Miles / a,b,100                  | igp-metric | 161  | their length",
        "from,to,Route km / a,b,30000                   | igp-metric | 30000 | their length",
        "from,to,Link latency (ms) / a,b,2              | delay      | 2000 | both directions",
        "from,to,Speed / a,b,100G                       | bandwidth  | 100000000000 | both directions",
        "from,to,Link Speed (Mbps) / a,b,100            | bandwidth  | 100000000    | both directions",
        "from,to,Gbit/s / a,b,40                        | bandwidth  | 40000000000  | both directions",
        "from,to,Speed,Capacity / a,b,100G,80G          | bandwidth  | 80000000000  | both directions",
        "from,to,LinkSpeed,LinkSpeedUnits / a,b,155,M   | bandwidth  | 155000000    | both directions",
        "from,to,LinkSpeed,LinkSpeedUnits,LinkSpeedRaw / a,b,<10,G,1e10 | bandwidth | 10000000000 | both directions",
        "from,to,capacity,Used capacity / a,b,10G,2G    | bandwidth  | 10000000000  | not read: Used capacity",
        "from,to,Admin status,Oper status / a,b,up,Down | up         | false | both directions",
        "from,to,metric, / a,b,3,7 / #b,c,1,            | igp-metric | 3     | not read: column 4",
    })
    void valueIsReadAsItWasMeantAndTheReadingIsTold(String text, String leaf, String value, String told)
            throws IOException {
        var imported = read(text);
        assertThat(first(imported, ImportedNetwork.LINKS, leaf)).isEqualTo(value);
        assertThat(imported.assumptions()).anyMatch(assumption -> assumption.contains(told));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "from;to;km / a;b;7 / Oslo;Madrid;2.390  | line 3: distance is 2.390, which may be 2390 or 2.39, and no other",
        "from;to;km / a;b;2.390                  | Write it as 2390,0 or as 2.3900",
        "from,to,km / a,b,\"2,390\"              | line 2: distance is 2,390, which may be 2390 or 2,39",
        "from;to;km / a;b;1.5 / b;c;2,5          | line 3: distance is 2,5, as in a file with a decimal comma, but",
        "from,to,capacity / a,b,100              | line 2: bandwidth is 100, which has no unit",
        "from,to,capacity / a,b,100000000        | line 2: bandwidth is 100000000, which has no unit",
        "from,to,capacity / a,b,1e10 / b,c,100   | line 3: bandwidth is 100, which has no unit",
        "from,to,Capacity (GB/s) / a,b,10        | line 2: Capacity (GB/s) may be the bandwidth, but is not understood",
        "from,to,RTT (ms) / a,b, / b,c,3         | line 3: RTT (ms) may be the delay",
        "from,to,Duct / a,b,north                | add --field \"Duct=srlg\"",
        "from,to,Status / a,b,leased             | line 2: status is \"leased\"; write up or down",
        "from;to;Length (km);Latency / a;b;456;0,8 | line 2: delay is 0,8, which has no unit",
        "from,to,delay / a,b,2300                | line 2: delay is 2300, which has no unit, and nothing in the file",
        "from,to,km,delay / a,b,1,5              | line 2: delay is 5, which has no unit, and nothing in the file",
        "from,to,km,delay / a,b,456,2300000      | as microseconds is very slow for 456 km",
        "from,to,km,delay / a,b,456,2300 / b,c,456,3 | line 3: delay is 3, which has no unit, and as microseconds",
        "from,to,km,delay-ms / a,b,456,0.8       | 0.8 ms is faster than light, which takes 1.52 ms for its 456 km",
        "from,to,km,delay / a,b,456,0            | line 2: delay is 0, and 0 ms is faster than light",
        "from,lon,lat,to,lon,lat,delay / a,10,0,b,20,0,3 ms | for the 1110 km between its ends",
        "from,lon,lat,to,lon,lat,dist / a,10,0,b,20,0,760   | distance is 760, but its ends are 1110 km apart; add",
        "from,lon,lat,to,lon,lat,dist / a,10,0,b,10.1,0,12000 | distance is 12000, which has no unit and is much",
        "from,to,length / a,b,456000             | line 2: distance is 456000, which has no unit and is much for km",
        "from,lon,lat,to,lon,lat / a,40,-74,b,37,-122 | line 2: latitude is -122 and longitude is 37, which is no",
        "from,to,srlg / a,b,north / b,c,north south | line 3: srlg is \"north south\", which may be one name or",
        "from,to,srlg / a,b,1-3                  | line 2: srlg is \"1-3\", which is not a number",
        "from,to,capacity / a,b,10 GB/s          | GB/s is not a unit",
        "from,to,delay / a,b,10G                 | G is not a unit",
        "from,to,metric / a,b,-0.2               | igp-metric is -0.2, which is not from 1",
        "from,to,router-id / a,b,10.0.0.1 / a,c,10.0.0.2 | line 3: the node a has two values for router-id",
        "from,to,to address / a,b, / c,b,10.0.0  | line 3: address is \"10.0.0\", which is not an IP address",
        "{\"nodes\":[{},{}],\"links\":[{\"source\":0,\"target\":1,\"km\":\"2,390\"}]} | with a decimal point",
    })
    void valueThatCannotBeToldIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(IOException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"source,target,source address,target address / a,b,192.0.2.1,192.0.2.2",
        "A end,router-id,Z end,router-id / a,192.0.2.1,b,192.0.2.2",
        "from,to,router-id / a,b,192.0.2.1 / b,a,192.0.2.2", "src,dst,dst_loopback / a,b,192.0.2.2 / b,a,192.0.2.1"})
    void tableGivesItsNodesAddresses(String text) throws IOException {
        assertThat(read(text).network().member("node").value().toString())
            .containsSubsequence("\"a\"", "[\"192.0.2.1\"]", "\"b\"", "[\"192.0.2.2\"]");
    }

    @Test
    void nodeIsNotSplitByItsSpellingNorGarbledByAStrayByte() throws IOException {
        assertThat(read("from,to / Köln,a / b,Ko" + (char) 0x308 + "ln").summary()).startsWith("3 nodes");
        assertThatThrownBy(() -> read("from,to / Köln,a / b,Köln.")).hasMessageContaining("was spelt Köln before");
        var file = Files.writeString(folder.resolve("damaged"), "from,to\nKöln,a");
        Files.write(file, new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);
        assertThatThrownBy(() -> ImportedNetwork.read(file, ImportOptions.NONE))
            .hasMessageContaining("save it as UTF-8");
    }

    @Test
    void routerIdBesideAnAddressIsKeptAndAFieldOfTheOtherKindIsReported() throws IOException {
        var imported = read("{\"nodes\":[{\"address\":\"10.9.9.1\",\"router-id\":\"192.0.2.1\",\"delay\":3},{}],"
            + "\"links\":[{\"source\":0,\"target\":1,\"prefix-sid\":17}]}");
        assertThat(first(imported, "node", "address")).isEqualTo("[10.9.9.1]");
        assertThat(first(imported, "node", "circuit-pce-sr:router-id")).isEqualTo("192.0.2.1");
        assertThat(imported.assumptions()).contains("These are not read: delay, prefix-sid");
    }
}
