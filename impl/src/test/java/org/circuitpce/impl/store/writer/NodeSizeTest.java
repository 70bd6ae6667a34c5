/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.store.Journals;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.entries.Nodes;
import org.circuitpce.impl.ted.LinkRef;
import org.junit.jupiter.api.Test;
import org.opendaylight.yangtools.yang.common.Decimal64;
import org.opendaylight.yangtools.yang.common.Empty;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

class NodeSizeTest {
    private static final QName NAME = QName.create("urn:test", "name");

    @Test
    void estimateIsNeverBelowTheJournalsEncoding() throws Exception {
        var random = new Random(13);
        List<Supplier<Object>> kinds = List.of(random::nextBoolean, random::nextLong,
            () -> Uint32.fromIntBits(random.nextInt()), () -> Uint64.fromLongBits(random.nextLong()),
            () -> Decimal64.of(3, random.nextLong()), () -> new byte[random.nextInt(3000)], Empty::value,
            () -> "x".repeat(random.nextInt(30)), () -> "\0é€😀".repeat(random.nextInt(9000)));
        for (var kind : kinds) {
            var list = ImmutableNodes.newUnkeyedListBuilder().withNodeIdentifier(new NodeIdentifier(NAME));
            for (int entry = 0; entry < 100; entry++) {
                list.withChild(Nodes.item(new NodeIdentifier(NAME)).own(new NodeIdentifier(NAME), kind.get()).build());
            }
            var node = list.build();
            assertThat(NodeSize.of(node)).as("of %s", kind.get().getClass()).isGreaterThan(Journals.size(node));
        }
    }

    @Test
    void estimateOfHeldPathsIsClose() throws Exception {
        var entries = new HeldPathEntries();
        var list = ImmutableNodes.newSystemMapBuilder().withNodeIdentifier(
            (NodeIdentifier) HeldPathEntries.LIST.getLastPathArgument());
        for (int number = 0; number < 100; number++) {
            list.withChild(entries.entry(new HeldRecord(new HeldKey(InetAddress.getLoopbackAddress(), "lsp" + number),
                Optional.of(new Placement(List.of(new LinkRef("a-b", "a", "b")), "24001")), List.of(), Optional.empty(),
                    1000,
                Optional.of(new PathRecomputation(true, true)), HeldRecord.Stated.NOTHING, false, false,
                    new HeldRecord.Seniority(false, 0), Instant.EPOCH)));
        }
        var node = list.build();
        assertThat(NodeSize.of(node)).isBetween(Journals.size(node), 2 * Journals.size(node));
    }
}
