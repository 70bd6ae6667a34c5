/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeWithValue;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidateNode;

/** How many bytes data takes in the datastore's journal: never less, and for our models less than twice as much. */
public final class NodeSize {
    /** A node's type, the number of its name, and its end. */
    private static final int FRAME = 5;

    private NodeSize() {
    }

    public static long of(NormalizedNode node) {
        return of(node, Long.MAX_VALUE);
    }

    /** Stops counting once it is past {@code enough}. */
    public static long of(NormalizedNode node, long enough) {
        if (!(node instanceof NormalizedNodeContainer<?> parent)) {
            return FRAME + ofValue(node.body());
        }
        long size = FRAME;
        for (var children = parent.body().iterator(); children.hasNext() && size <= enough;) {
            size += of(children.next(), enough - size);
        }
        return size;
    }

    /** The size of a change, as far as {@code enough}. */
    public static long of(DataTreeCandidateNode change, long enough) {
        return switch (change.modificationType()) {
            case UNMODIFIED -> 0;
            case DELETE -> ofName(change.name());
            case WRITE -> ofName(change.name()) + of(change.getDataAfter(), enough);
            case APPEARED, DISAPPEARED, SUBTREE_MODIFIED -> {
                long size = ofName(change.name());
                for (var children = change.childNodes().iterator(); children.hasNext() && size <= enough;) {
                    size += of(children.next(), enough - size);
                }
                yield size;
            }
        };
    }

    static long ofName(PathArgument name) {
        if (name instanceof NodeIdentifierWithPredicates entry) {
            return 2 * FRAME + entry.values().stream().mapToLong(key -> FRAME + ofValue(key)).sum();
        }
        return 2 * FRAME + (name instanceof NodeWithValue<?> item ? ofValue(item.getValue()) : 0);
    }

    private static long ofValue(Object value) {
        if (value instanceof Boolean) {
            return 1;
        }
        if (value instanceof Uint32 || value instanceof Uint16 || value instanceof Uint8) {
            return 5;
        }
        if (value instanceof Number) {
            return 10;
        }
        return FRAME + (value instanceof byte[] bytes ? bytes.length : ofText(value.toString()));
    }

    private static long ofText(String text) {
        long size = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            size += next > 0 && next < 0x80 ? 1 : 3;
        }
        return size;
    }
}
