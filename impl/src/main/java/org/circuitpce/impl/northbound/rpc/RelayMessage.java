/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import java.util.Arrays;
import java.util.Optional;
import org.circuitpce.api.Bytes;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.cluster.rev261220.Relay;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/**
 * One message of a relayed call, in either direction. OpenDaylight drops a message of more than 512 KiB between
 * members and waits 15 seconds for an answer, so a call may take many.
 *
 * @param number counts the caller's messages from 0, which tells a call that the other side has lost
 * @param more whether the input, or the answer, goes on
 */
record RelayMessage(String call, int number, Bytes part, boolean more) {
    static final int MAX_PART = 256 << 10;

    private static final QName CALL = QName.create(Relay.QNAME, "call");
    private static final QName NUMBER = QName.create(Relay.QNAME, "number");
    private static final QName PART = QName.create(Relay.QNAME, "part");
    private static final QName MORE = QName.create(Relay.QNAME, "more");

    /** The part of the whole that begins at an offset. */
    static RelayMessage cut(String call, int number, byte[] whole, int offset) {
        int end = Math.min(whole.length, offset + MAX_PART);
        return new RelayMessage(call, number, Bytes.copyOf(Arrays.copyOfRange(whole, offset, end)), end < whole.length);
    }

    static Optional<RelayMessage> of(ContainerNode node) {
        return value(node, CALL) instanceof String call && value(node, NUMBER) instanceof Integer number
            && value(node, PART) instanceof byte[] part && value(node, MORE) instanceof Boolean more
            ? Optional.of(new RelayMessage(call, number, Bytes.copyOf(part), more)) : Optional.empty();
    }

    private static Object value(ContainerNode node, QName leaf) {
        return node.findChildByArg(new NodeIdentifier(leaf)).map(NormalizedNode::body).orElse(null);
    }

    ContainerNode toNode(QName name) {
        return ImmutableNodes.newContainerBuilder().withNodeIdentifier(new NodeIdentifier(name))
            .withChild(ImmutableNodes.leafNode(CALL, call)).withChild(ImmutableNodes.leafNode(NUMBER, number))
            .withChild(ImmutableNodes.leafNode(PART, part.toArray()))
            .withChild(ImmutableNodes.leafNode(MORE, more)).build();
    }
}
