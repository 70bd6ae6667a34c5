/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.ted.LinkRef;

/** One of the two commands of a maintenance: which paths a {@link BulkMove} is to move, and where. */
sealed interface MaintenanceTask permits Evacuation, MoveBack {
    /** The LSPs that it may be about, as things are now. */
    Collection<Lsp> subjects();

    /** Whether the path is yet to be moved. */
    boolean concerns(PathGroup.CoRoutedPath path);

    /** Whether a path that was moved is sure to be where it should. */
    boolean hasArrived(PathGroup.CoRoutedPath path);

    /**
     * The links for the first of these paths.
     *
     * @param due those of one circuit or group that are yet to move, in that order
     */
    Map<Lsp, List<LinkRef>> plan(PathGroup group, List<PathGroup.CoRoutedPath> due) throws PceException;

    /** The LSP is about to be moved. */
    void leaving(Lsp lsp);

    /** It has been, or had no need to be. */
    void arrived(Lsp lsp);

    /** Its move has failed. */
    void failed(Lsp lsp);

    /** What is to be said of LSPs that the PCE does not have. It is asked once, at the end. */
    List<MoveResult> absentees();
}
