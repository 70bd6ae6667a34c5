/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TopologyAssemblerTest {
    private final Net net = Net.diamond();

    @Test
    void unusableEntriesAreLeftOutWithTheirReasonAndTheRestLoads() {
        net.add(1, 9);
        net.node(9).exists = false;
        net.add(2, 2);
        net.add(2, 3).igp = 0;
        net.add(2, 5).sid = 3;
        net.add(3, 5).sid = net.link(3, 1).sid;
        net.node(6).address = Net.address(1);
        net.add(6, 4);
        net.node(7).sid = 16001;
        var topology = net.build();
        assertThat(topology.rejections()).map(rejection -> rejection.id() + ": " + rejection.reason())
            .containsExactlyInAnyOrder("1-9: its destination 9 is not a node of the network",
                "2-2: both ends are the same node", "2-3: its igp-metric is 0",
                "2-5: a SID is not a label from 16 to 1048575",
                "3-5: adjacency SID 24301 of 3 already belongs to link 3-1",
                "6: address 127.0.1.1 already belongs to node 1", "6-4: its source 6 is itself left out",
                "7: prefix SID 16001 already belongs to node 1");
        assertThat(topology.nodes()).hasSize(5);
        assertThat(topology.links()).hasSize(12);
    }

    @Test
    void entryInUseWinsOverOneThatComesToClashWithIt() {
        var before = net.build();
        net.node(0).address = Net.address(4);
        net.node(2).sid = 16003;
        assertThat(net.build(before).rejections()).filteredOn(Rejection::isNode).map(Rejection::id)
            .containsExactlyInAnyOrder("0", "2");
    }

    @Test
    void adjacencySidMayRepeatAtAnotherNode() {
        net.link(2, 4).sid = net.link(1, 2).sid;
        assertThat(net.build().rejections()).isEmpty();
    }

    @Test
    void changeNamesWhatItTouchesAndWhatMayBeBetter() {
        var before = net.build();
        net.link(1, 2).te = 50;
        net.link(3, 4).bandwidth *= 2;
        var after = net.build();
        assertThat(TopologyChange.between(before, after))
            .isEqualTo(new TopologyChange(Set.of("1-2", "3-4"), List.of(after.linkNamed("3-4")),
                TopologyChange.Routing.SAME, Set.of()));
        net.node(5).up = false;
        assertThat(TopologyChange.between(after, net.build()))
            .isEqualTo(new TopologyChange(Set.of("1-5", "5-1", "4-5", "5-4"), List.of(),
                TopologyChange.Routing.CHANGED, Set.of()));
    }
}
