/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Arrays;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInputBuilder;

@Service
@Command(scope = "pce", name = "violations",
    description = "Lists the LSPs that have a broken path or an outage, and why.")
public final class ViolationsCommand extends PagedCommand {
    @Override
    String run(PceClient pce) throws IOException {
        return page(pce, new FindLspsInputBuilder().setCondition(FindLspsInput.Condition.Broken),
            "Name, Router, State, Flags, Since, What is wrong, Node",
            (lsp, names) -> Arrays.asList(lsp.getSymbolicPathName(), Text.address(lsp.getPccId()),
                Text.condition(lsp), Text.flags(lsp), Text.since(lsp), names.inText(Text.faults(lsp)),
                names.node(lsp.getPccId())), "No path is broken.");
    }
}
