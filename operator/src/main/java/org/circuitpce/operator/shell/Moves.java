/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.util.Arrays;
import java.util.List;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.LspOutcome;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveReport;

/** What a command made of many LSPs, as a table. */
final class Moves {
    private Moves() {
    }

    static String report(MoveReport report, boolean dryRun, NetworkNames names) {
        return table(report.getLsp(), names) + Text.cutShort(report.getCutShort())
            + (dryRun ? "Would move: " : "Moved: ") + report.getMoved() + ". Could not: " + report.getNotMoved()
            + (dryRun ? ". Nothing was changed." : ".");
    }

    /** Empty if there are none. */
    static String table(List<? extends LspOutcome> lsps, NetworkNames names) {
        return lsps == null || lsps.isEmpty() ? "" : Text.table("Name, Router, Outcome, Detail", lsps,
            lsp -> Arrays.asList(lsp.getSymbolicPathName(), names.router(lsp.getPccId()), Text.name(lsp.getOutcome()),
                lsp.getOutcome() == LspOutcome.Outcome.Moved ? "to " + Text.links(lsp.getNewLink())
                    : names.inText(lsp.getDetail())), "");
    }
}
