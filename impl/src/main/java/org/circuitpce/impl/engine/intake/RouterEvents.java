/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intake;

import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.pcep.lsp.StateReport;

/** What the later stages must hear at once, since the router's next message may depend on it. */
public interface RouterEvents {
    /** The report, which may be a removal, has been filed under the LSP. */
    void reported(Lsp lsp, PccSession session, StateReport report, boolean firstInSession);

    /** The LSP is no longer reported, or is absent for another reason than before. */
    void absent(Lsp lsp);

    /** The request with this SRP id that is not yet concluded. */
    Optional<SrpRequest> request(PccSession session, long srpId);

    void refused(SrpRequest request, String why);

    void cancelled(PccSession session, long requestId);

    void ended(PccSession session);

    /** The router at this address has told all that it has, or is no longer waited for. */
    void accountedFor(InetAddress pcc);

    /** The session has settled, or it had and has ended. */
    void sessionChanged(PccSession session);
}
