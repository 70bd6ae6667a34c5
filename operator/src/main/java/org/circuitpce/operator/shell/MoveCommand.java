/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveLspInputBuilder;

@Service
@Command(scope = "pce", name = "move", description = "Puts an LSP on given links, unless it is forced.")
public final class MoveCommand extends OneLspCommand {
    @Option(name = "--link", aliases = "-l", required = true, multiValued = true,
        description = "Each link in turn, from its head end.")
    @Completion(LinkCompleter.class)
    List<String> links = List.of();

    @Option(name = "--dry-run", description = "Check the links, and change nothing.")
    boolean dryRun;

    @Override
    String run(PceClient pce) throws IOException {
        NetworkNames.read(pce).requireLinks(links);
        if (Set.copyOf(links).size() < links.size()) {
            throw new IOException("A path cannot take a link twice");
        }
        return describe(pce.call(MoveLsp.class, new MoveLspInputBuilder(selector(pce)).setLink(links).setDryRun(dryRun)
            .build()), "It is on those links already.") + (dryRun ? "\nThat was a dry run; nothing was changed." : "");
    }
}
