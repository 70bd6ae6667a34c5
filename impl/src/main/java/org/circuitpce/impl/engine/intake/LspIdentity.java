/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intake;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.lsp.StateReport;

/** Tells which LSP a report is about. PLSP-IDs last one session, and a router is its node, whatever its address. */
final class LspIdentity {
    /** More LSPs of one name than this go by their PLSP-IDs. */
    private static final int MAX_TWINS = 8;

    private final Ted ted;
    private final LspTable lsps;
    private final RouterEvents events;

    LspIdentity(Ted ted, LspTable lsps, RouterEvents events) {
        this.ted = ted;
        this.lsps = lsps;
        this.events = events;
    }

    /** An LSP whose PLSP-ID turns out to be another's now is no longer reported. */
    Optional<Lsp> find(PccSession session, StateReport report) {
        var name = StateReport.nameOf(report.lsp());
        var numbered = lsps.find(session.address(), report.lsp().plspId());
        if (numbered.filter(lsp -> (name.isEmpty() || name.equals(lsp.name()))
                && (lsp.wasReportedIn(session) || lsp.isReported() && mayBe(lsp, report))).isPresent()) {
            return numbered;
        }
        numbered.filter(Lsp::isReported).ifPresent(lsp -> {
            lsps.absent(lsp, lsp.isLive() ? Absence.Kind.MISSING : Absence.Kind.AWAITED);
            events.absent(lsp);
        });
        var key = keyFor(session, report);
        return lsps.find(key).or(() -> elsewhere(key, report));
    }

    /** The same name under another address. Only the topology's word takes an LSP from a session that is up. */
    Optional<Lsp> elsewhere(HeldKey key, StateReport report) {
        return lsps.findElsewhere(key, ted.nodeAt(key.pcc()).or(() -> report.source().flatMap(ted::nodeAt)))
            .filter(lsp -> mayBe(lsp, report) && (!lsp.isLive() || ted.areOneNode(key.pcc(), lsp.key().pcc())));
    }

    /** Its name, unless the router has another LSP of that name (against RFC 8231) or it is an owned one's. */
    HeldKey keyFor(PccSession session, StateReport report) {
        int plspId = report.lsp().plspId();
        var plain = HeldKey.of(session.address(), StateReport.nameOf(report.lsp()), plspId);
        if (lsps.find(plain).isEmpty() && lsps.find(plain.twin(2)).isEmpty()) {
            return plain;
        }
        return IntStream.rangeClosed(1, MAX_TWINS).mapToObj(ordinal -> ordinal == 1 ? plain : plain.twin(ordinal))
            .filter(key -> lsps.find(key).filter(lsp -> isTaken(lsp) || !mayBe(lsp, report)).isEmpty())
            .min(Comparator.comparingInt(key -> lsps.find(key).map(lsp -> misfit(lsp, report)).orElse(2)))
            .orElseGet(() -> plain.twin(MAX_TWINS + plspId));
    }

    private static boolean isTaken(Lsp lsp) {
        return lsp.isLive() && lsp.reported().current().standing() != LspInstance.Standing.REMOVED;
    }

    /** Of several LSPs of one name, a report is about the one that has its hops, or else its destination. */
    private static int misfit(Lsp lsp, StateReport report) {
        return lsp.held().placement().filter(held -> held.hops().equals(Hops.text(report.hops()))).isPresent() ? 0
            : lsp.held().stored().flatMap(HeldRecord::destination).equals(report.destination()) ? 1 : 2;
    }

    /** The C flag alone proves nothing, since FRR sets it on the router's own policies too; its lack does. */
    private static boolean mayBe(Lsp lsp, StateReport report) {
        return !lsp.isOwned() || report.lsp().has(LspObject.CREATED_BY_PCE);
    }
}
