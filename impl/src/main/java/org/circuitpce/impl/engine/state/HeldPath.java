/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.Iterables;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.Placement;

/**
 * What is remembered of an LSP from session to session.
 *
 * @param placement its last path, while it has recomputation flags or is torn down
 * @param stored its record, which also has the updates under way
 */
public record HeldPath(Optional<Placement> placement, boolean tornDown, Optional<HeldRecord> stored) {
    public static final HeldPath NONE = new HeldPath(Optional.empty(), false, Optional.empty());

    /** Whether its router has given the LSP this destination in place of the one that the links lead to. */
    public boolean isOutdatedBy(InetAddress destination, Ted ted) {
        return stored.flatMap(HeldRecord::destination).filter(old -> !ted.areOneNode(old, destination)).isPresent()
            && placement.map(Placement::links).filter(links -> !links.isEmpty()).flatMap(links ->
                ted.nodeAt(destination).filter(node -> !node.equals(Iterables.getLast(links).destination())))
                .isPresent();
    }

    public HeldRecord.Stated stated() {
        return stored.map(HeldRecord::stated).orElse(HeldRecord.Stated.NOTHING);
    }

    public List<HeldRecord.Update> underWay() {
        return stored.map(HeldRecord::underWay).orElse(List.of());
    }
}
