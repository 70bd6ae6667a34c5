/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import com.google.common.collect.Iterables;
import java.time.Instant;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.store.entries.CircuitEntries;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.entries.LspEntries;
import org.circuitpce.impl.store.entries.PeerEntries;
import org.circuitpce.impl.store.entries.Uptime;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.mdsal.binding.dom.codec.impl.BindingCodecContext;
import org.opendaylight.mdsal.binding.runtime.spi.BindingRuntimeHelpers;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPathsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPath;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;

/** Converts as the writer would, for tests of other packages. */
public final class Entries {
    private static final BindingNormalizedNodeSerializer CODEC = codec();
    private static final LspEntries LSPS = new LspEntries(CODEC);
    private static final HeldPathEntries HELD = new HeldPathEntries();

    private Entries() {
    }

    private static BindingNormalizedNodeSerializer codec() {
        return new BindingCodecContext(BindingRuntimeHelpers.createRuntimeContext());
    }

    public static String of(LspState lsp) {
        return LSPS.entry(lsp, Codecs.BUILT_IN.get()).name().toString();
    }

    public static String of(CircuitState circuit) {
        return CircuitEntries.entry(circuit).key().toString();
    }

    public static String of(PeerState peer) {
        return PeerEntries.entry(peer, Codecs.BUILT_IN.get(), new Uptime(Instant.EPOCH)).key().toString();
    }

    public static HeldRecord storedAndRead(HeldRecord held) {
        var entry = HELD.entry(held);
        var read = (HeldPath) CODEC.fromNormalizedNode(HeldPathEntries.LIST.node(entry.name()), entry).getValue();
        return Iterables.getOnlyElement(
            HeldPathEntries.read(new HeldPathsBuilder().setHeldPath(BindingMap.of(read)).build()).paths());
    }
}
