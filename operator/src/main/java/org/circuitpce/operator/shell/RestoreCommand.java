/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RestoreLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RestoreLspInputBuilder;

@Service
@Command(scope = "pce", name = "restore", description = "Gives an LSP back the links that it held.")
public final class RestoreCommand extends OneLspCommand {
    @Option(name = "--or-recompute", description = "If those links will not do, take the best path.")
    boolean orRecompute;

    @Override
    String run(PceClient pce) throws IOException {
        return describe(pce.call(RestoreLsp.class, new RestoreLspInputBuilder(selector(pce))
            .setOrRecompute(orRecompute).build()), "It is not torn down now; nothing had to be sent.");
    }
}
