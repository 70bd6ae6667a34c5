/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLspInputBuilder;

@Service
@Command(scope = "pce", name = "recompute", description = "Moves an LSP to the best path, unless it is forced.")
public final class RecomputeCommand extends OneLspCommand {
    @Override
    String run(PceClient pce) throws IOException {
        return describe(pce.call(RecomputeLsp.class, new RecomputeLspInputBuilder(selector(pce)).build()),
            "It is on the best path already; nothing was sent.");
    }
}
