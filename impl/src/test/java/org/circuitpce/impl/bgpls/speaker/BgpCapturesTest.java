/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.pcep.codec.Captures;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Addresses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every captured message, with the values that the index of the captures gives for it. */
class BgpCapturesTest {
    private static final Map<String, List<String>> VALUES = ImmutableMap.<String, List<String>>builder()
        .put("arista-ceos-4.36", List.of("node 0000.0000.0003 level-2 p1 [10.255.0.3", "node 0000.0000.0004 level-2 p2 "
            + "[10.255.0.4", "link 0000.0000.0006>0000.0000.0003 level-2 10.254.0.15>10.254.0.14 "
            + "2001:db8:6501:8::1>2001:db8:6501:8:: igp=10 & max=1000000000 reservable=0",
            "link 0000.0000.0003>0000.0000.0004 level-2 10.254.0.8>10.254.0.9 2001:db8 & igp=10 & max=10000000 ",
            "link 0000.0000.0004>0000.0000.0003 level-2 10.254.0.9>10.254.0.8 2001:db8 & igp=10 & max=10000000 ",
            "withdrawn link 0000.0000.0003>0000.0000.0004 & withdrawn link 0000.0000.0004>0000.0000.0003",
            "prefix 0000.0000.0006 level-2 2001:db8:6501:ffff::6/128",
            "withdrawn prefix 0000.0000.0006 level-2 2001:db8:6501:ffff::6/128"))
        .put("frr-10.7", List.of("node 0000.0000.0005 level-2 edge [10.255.0.5]",
            "node 0000.0000.0003 level-2 core [10.255.0.3]", "prefix 0000.0000.0005 level-2 10.255.0.5/32 & "
                + "prefix 0000.0000.0003 level-2 10.255.0.3/32 & prefix 0000.0000.0003 level-2 10.254.0.0/31",
            "link 0000.0000.0003>0000.0000.0005 level-2 10.254.0.1>10.254.0.0 igp=10 & max=10000000  & "
                + "link 0000.0000.0005>0000.0000.0003 level-2 10.254.0.0>10.254.0.1 igp=10", "end-of-rib",
            "withdrawn link 0000.0000.0005>0000.0000.0003", "withdrawn link 0000.0000.0003>0000.0000.0005"))
        .put("iosxr-isis-link", List.of("link 0000.0000.0009>0000.0000.0008 level-2 10.0.0.1>10.0.0.2 ids=8/12 igp=1 "
            + "te=1 max=1000000000 reservable=0 groups=0 msd=10 [192.168.9.9] 24000(backup) 24001"))
        .put("iosxr-srv6-lan-link", List.of("link 0000.0000.0013>0000.0000.0014.3 level-2 topology=2 ids=16/0 igp=1000 "
            + "& max=1000000000 & ] fc30:2200:d:e002::(57 32/16/16/64)(backup)(to 14) "
            + "fc30:2200:d:e003::(57 32/16/16/64)(to 14);"))
        .put("isis-srv6-usid-asla-link", List.of("link 0000.0000.0015>0003.0000.0009 level-2 topology=2 ids=39/53 "
            + "igp=10 delay=10 max=10000000000 & ] fc00:1000:112:e002::(57 32/16/16/0)(backup) "
            + "fc00:1000:112:e003::(57 32/16/16/0);"))
        .put("junos-isis-link", List.of("link 0001.0000.0001>0001.0000.0002 level-2 10.0.0.0>10.0.0.1 & igp=10 te=20 "
            + "max=1000000000 reservable=1000000000 & 299792 299776(backup)"))
        .put("junos-ospf-nodes", List.of("node 100.100.100.1 area-0.0.0.0 []; & node 100.100.100.2 area-0.0.0.0 []; & "
            + "node 100.100.100.3 area-0.0.0.0 []; & node 100.100.100.255 area-0.0.0.0 [];"))
        .put("ospf-pseudonode-link",
            List.of("link 10.1.1.1>10.1.4.1.10.1.1.2 area-0.0.0.0 10.1.1.1>10.1.1.2 igp=1 [];"))
        .put("reflected-isis-l1-l2", List.of("node 1921.6825.1231~4 level-1 HL5MMT1-107-IXR-R6 [192.168.175.49, "
            + "192.168.175.51, 192.168.251.231]", "link 1921.6825.2240~2>1921.6825.2162~2 level-2 "
            + "192.168.199.84>192.168.199.85 ids=370/443 igp=5000 ["))
        .put("isis-sr-node-prefix", List.of("node 0101.3400.0041~700 level-2 router [10.134.0.41] msd=10 16000+8000",
            "prefix 0101.3500.0041~700 level-2 10.134.2.88/30;"))
        .put("isis-sr-link-2017", List.of("link 1720.0016.0002>1720.0016.0001 level-2 10.0.0.7>10.0.0.6 & igp=10 te=10 "
            + "max=1000000000 & [172.16.0.2] 299806;"))
        .put("isis-sr-link-yabgp", List.of("link 0000.0000.0001>0000.0000.0003 level-2 1.3.0.1>1.3.0.2 igp=10 te=10 [] "
            + "25002(backup) 25003;"))
        .put("wrapped-gobmp", List.of("node 0000.0000.0006 level-2", "link 0000.0000.0091>0000.0000.0093 level-2 "
            + "9.0.103.1>9.0.103.2 [];", "9.0.203.0/24 index=8 leaked", "topology=2 90:34::/120 index=212;",
            "sid & topology=2 192:168:93:0:11::"))
        .put("wrapped-yabgp", List.of("prefix 91.91.91.91 area- & 100.12.0.0/24;",
            "prefix 0000.0000.0005~65000 level-2 topology=2 fd00::1502/128;")).build();

    static Set<String> files() {
        return VALUES.keySet();
    }

    /** A line of the expected values has the parts of one message, with an ampersand between them. */
    @ParameterizedTest
    @MethodSource("files")
    void messagesHaveTheirValues(String file) throws IOException {
        var updates = Messages.updates(String.join("", Captures.of("bgp-ls/" + file)));

        assertThat(updates).hasSameSizeAs(VALUES.get(file)).allMatch(update -> update.fault().isEmpty());
        Streams.forEachPair(updates.stream(), VALUES.get(file).stream(), (update, parts) ->
            assertThat(RouteWords.of(update)).contains(Splitter.on(" & ").split(parts)));
    }

    @Test
    void sessionOf2013IsAWholeNetwork() throws IOException {
        var hex = String.join("", Captures.of("bgp-ls/isis-2013-session"));
        assertThat(Messages.decode(hex)).hasSize(26).first().isInstanceOfSatisfying(BgpMessage.Opening.class, open ->
            assertThat(List.of(open.as(), open.holdTime(), Addresses.text(open.identifier())))
                .containsExactly(72L, 180, "40.40.40.40"));
        var routes = Messages.updates(hex).stream().flatMap(update -> update.announced().stream()).toList();
        assertThat(routes).filteredOn(route -> route.nlri().subject() instanceof Nlri.OfPrefix).hasSize(28);
        assertThat(routes).filteredOn(route -> route.nlri().subject() instanceof Nlri.OfLink).hasSize(20)
            .map(RouteWords::of).allMatch(words -> words.contains("igp=10 te=0 max=10000000 reservable=100000 "));

        var feed = new FedGraph(1);
        feed.tell(0, routes);
        assertThat(feed.topology().nodes()).hasSize(5);
        assertThat(feed.topology().links()).hasSize(20).allMatch(link -> link.up() && link.bandwidth() == 100_000);
        assertThat(feed.topology().rejections()).isEmpty();
        assertThat(IntStream.range(0, 20).map(feed.topology()::reverse)).doesNotContain(TeTopology.NONE);
    }

    @Test
    void frrTellsTwoRoutersAndThenThatTheirLinkIsGone() throws IOException {
        var lines = Captures.of("bgp-ls/frr-10.7");
        var feed = new FedGraph(1);
        feed.tell(0, String.join("", lines.subList(0, 5)));
        assertThat(feed.linksInService()).containsExactly("core:edge@10.254.0.1", "edge:core@10.254.0.0");

        feed.say(0, lines.get(5));
        assertThat(feed.linksInService()).isEmpty();
    }
}
