/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.datastore;

import com.google.common.collect.Iterables;
import java.time.Instant;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.codec.Codecs;
import org.circuitpce.impl.engine.PeerState;
import org.circuitpce.impl.lsp.HeldRecord;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPathsBuilder;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;

/** Converts as the writer would, for tests of other packages. */
public final class Entries {
    private Entries() {
    }

    public static String of(LspState lsp) {
        return LspEntries.entry(lsp, Codecs.BUILT_IN.get()).key().toString();
    }

    public static String of(PeerState peer) {
        return PeerEntries.entry(peer, Codecs.BUILT_IN.get(), new Uptime(Instant.EPOCH)).key().toString();
    }

    public static HeldRecord storedAndRead(HeldRecord held) {
        return Iterables.getOnlyElement(HeldPathEntries.read(
            new HeldPathsBuilder().setHeldPath(BindingMap.of(HeldPathEntries.entry(held))).build()).paths());
    }
}
