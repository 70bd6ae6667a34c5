/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ForgetHeldPath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ForgetHeldPathInputBuilder;

@Service
@Command(scope = "pce", name = "forget", description = "Drops the held path of an LSP that no router reports.")
public final class ForgetCommand extends OneLspCommand {
    @Override
    String run(PceClient pce) throws IOException {
        if (name == null) {
            throw new IOException("Give the LSP's name");
        }
        pce.call(ForgetHeldPath.class, new ForgetHeldPathInputBuilder().setPccId(selector(pce).getPccId())
            .setSymbolicPathName(name).build());
        return "It is forgotten. If its router reports it again without a path, it gets a new one.";
    }
}
