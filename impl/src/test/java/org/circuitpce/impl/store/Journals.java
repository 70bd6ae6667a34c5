/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.codec.binfmt.NormalizedNodeStreamVersion;

/** OpenDaylight's own encoding, as its journal uses it. */
public final class Journals {
    private Journals() {
    }

    public static long size(NormalizedNode node) throws IOException {
        var bytes = ByteStreams.newDataOutput();
        try (var out = NormalizedNodeStreamVersion.current().newDataOutput(bytes)) {
            out.writeNormalizedNode(node);
        }
        return bytes.toByteArray().length;
    }
}
