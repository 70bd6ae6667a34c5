/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.show;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.spi.LspDirectory;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.Reported;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Tracing;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.BindingSids;
import org.circuitpce.impl.pcep.lsp.Multipath;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.util.Sharing;

/** Shows each instance of a reported LSP, and one that no router reports for as long as it is broken. */
public final class LspPublisher {
    /** PLSP-IDs have 20 bits, so no router's can be taken for one of these. */
    private static final int FIRST_MADE_UP_ID = 1 << 20;
    private static final Sharing<LspSnapshot.Summary> SUMMARIES = new Sharing<>(12);

    private final LspDirectory directory = new LspDirectory();
    private final StateSink sink;
    private final Ted ted;
    private int madeUp;

    public LspPublisher(StateSink sink, Ted ted) {
        this.sink = sink;
        this.ted = ted;
    }

    public LspDirectory directory() {
        return directory;
    }

    /** Only its current instance is judged, and comes last. */
    public void show(Lsp lsp) {
        var states = new ArrayList<LspState>(1);
        if (lsp.isReported()) {
            var current = lsp.reported().current();
            lsp.reported().instances().stream().filter(instance -> instance != current)
                .forEach(instance -> states.add(snapshot(lsp, instance, false)));
            states.add(snapshot(lsp, current, true));
        } else if (lsp.verdict().isBroken() && lsp.intent().map(LspIntent::isEstablished).orElse(true)) {
            states.add(unreported(lsp));
        }
        replace(lsp, states);
    }

    void hide(Lsp lsp) {
        replace(lsp, List.of());
    }

    private void replace(Lsp lsp, List<LspState> states) {
        if (states.equals(lsp.shown())) {
            return;
        }
        for (LspState old : lsp.shown()) {
            // After a new sync, its old key may already be another LSP's.
            if (states.stream().noneMatch(state -> state.key().equals(old.key())) && directory.remove(old)) {
                sink.lspRemoved(old.key());
            }
        }
        for (LspState state : states) {
            directory.put(state);
            sink.lspChanged(state);
        }
        lsp.setShown(List.copyOf(states));
    }

    private LspSnapshot snapshot(Lsp lsp, LspInstance instance, boolean current) {
        return snapshot(lsp, new LspInstanceId(lsp.key().pcc(), lsp.plspId(), instance.lspId()), instance, current);
    }

    private LspSnapshot snapshot(Lsp lsp, LspInstanceId id, LspInstance instance, boolean current) {
        var verdict = current ? lsp.verdict() : Verdict.SOUND;
        var summary = new LspSnapshot.Summary(current || lsp.isOwned() || lsp.terms().policy().isPresent()
                ? lsp.flags() : instance.report().flags(), lsp.terms().policy(), verdict.blocked(),
            verdict.violations(), verdict.outage(), lsp.lastReported().map(Reported::srpId).orElse(0L),
            lsp.isTornDown(), lsp.isReported(), !lsp.isLive(), lsp.lastFailure(), instance.groups(),
            lsp.owner().map(LspOwner::name));
        return new LspSnapshot(id, lsp.name(), instance.report(), ted.names().of(instance.links()),
            ted.metrics(instance.links()),
            current ? lsp.constraints().bandwidth() : instance.report().attributes().bandwidth(),
            lsp.lastReported().map(Reported::bindings).orElse(BindingSids.NONE), SUMMARIES.of(summary),
            current ? lsp.history() : List.of());
    }

    private LspSnapshot unreported(Lsp lsp) {
        int number = lsp.shown().stream().filter(old -> !old.reported()).map(old -> old.key().plspId()).findAny()
            .orElseGet(() -> FIRST_MADE_UP_ID + madeUp++ % (Integer.MAX_VALUE - FIRST_MADE_UP_ID));
        var report = new StateReport(0, lsp.constraints().setupType(),
            new LspObject(0, lsp.isControlled() ? LspObject.DELEGATE : 0, Tlvs.NONE), List.of(), Attributes.NONE,
            List.of(), StateReport.Actual.NONE, true, Optional.empty(), Multipath.NONE);
        return snapshot(lsp, new LspInstanceId(lsp.key().pcc(), number, 0), new LspInstance(report,
            lsp.lastLinks().orElse(List.of()), Tracing.PLAIN, List.of(), List.of(), LspInstance.Standing.AS_REPORTED,
                0), true);
    }
}
