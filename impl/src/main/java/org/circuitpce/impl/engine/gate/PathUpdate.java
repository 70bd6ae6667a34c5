/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.gate;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;

/**
 * A path that the PCE means to send.
 *
 * @param links empty for a tear-down
 */
public record PathUpdate(Trigger trigger, List<LinkRef> links, List<Hop> hops) {
    /** For a request that carries no path. */
    public static final PathUpdate NONE = new PathUpdate(Trigger.RESIGNAL, List.of(), List.of());

    public static PathUpdate of(Trigger trigger, PathResult.Found found) {
        return new PathUpdate(trigger, found.links(), found.hops());
    }

    /**
     * Asks the gate.
     *
     * @param before the links that the LSP has or last had; absent if it never had a path, empty if they are unknown
     */
    public boolean passes(Flags flags, Optional<List<LinkRef>> before) {
        return Gate.allows(flags, trigger, leaves(before), before);
    }

    /** Whether it puts an LSP that had these links on others. */
    public boolean leaves(Optional<List<LinkRef>> before) {
        return !links.isEmpty() && before.filter(old -> !old.equals(links)).isPresent();
    }

    public Placement placement() {
        return new Placement(links, Hops.text(hops));
    }

    public HeldRecord.Update stored() {
        return new HeldRecord.Update(links, Hops.text(hops), !trigger.isAutomatic());
    }
}
