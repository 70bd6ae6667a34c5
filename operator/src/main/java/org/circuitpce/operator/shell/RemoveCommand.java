/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RemoveLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RemoveLspInputBuilder;

@Service
@Command(scope = "pce", name = "remove", description = "Has a router remove an LSP whose circuit is not known.")
public final class RemoveCommand extends OneLspCommand {
    @Override
    String run(PceClient pce) throws IOException {
        pce.call(RemoveLsp.class, new RemoveLspInputBuilder(selector(pce)).build());
        return "It is removed.";
    }
}
