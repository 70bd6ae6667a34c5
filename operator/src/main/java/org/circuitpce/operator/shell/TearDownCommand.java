/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.TearDownLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.TearDownLspInputBuilder;

@Service
@Command(scope = "pce", name = "tear-down", description = "Takes an LSP's path away until pce:restore.")
public final class TearDownCommand extends OneLspCommand {
    @Override
    String run(PceClient pce) throws IOException {
        return describe(pce.call(TearDownLsp.class, new TearDownLspInputBuilder(selector(pce)).build()),
            "It is torn down already; nothing was sent.");
    }
}
