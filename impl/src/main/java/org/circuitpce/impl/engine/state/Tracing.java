/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.ted.LinkRef;

/**
 * What following an instance's hops has shown besides its links.
 *
 * @param epoch {@link #SURE}, or the {@link Ted#epoch} in which they were followed over a stale or partial network
 * @param elsewhere other links that its traffic takes, or may take
 * @param via the hops that stand for other LSPs
 */
public record Tracing(int epoch, List<LinkRef> elsewhere, List<Binding> via) {
    public static final int SURE = 0;
    /** An epoch that is over. */
    public static final int EARLIER = -1;
    public static final Tracing PLAIN = new Tracing(SURE, List.of(), List.of());

    public static Tracing of(int epoch, List<LinkRef> elsewhere, List<Binding> via) {
        return epoch == SURE && elsewhere.isEmpty() && via.isEmpty() ? PLAIN : new Tracing(epoch, elsewhere, via);
    }

    public Tracing alsoVia(List<Binding> more) {
        return via.containsAll(more) ? this
            : new Tracing(epoch, elsewhere, Stream.concat(via.stream(), more.stream()).distinct().toList());
    }

    public boolean isProvisional() {
        return epoch != SURE;
    }
}
