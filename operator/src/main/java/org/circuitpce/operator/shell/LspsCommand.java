/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInputBuilder;

@Service
@Command(scope = "pce", name = "lsps", description = "Lists the LSPs that pass all the given filters, by name.")
public final class LspsCommand extends PagedCommand {
    @Argument(name = "pattern", description = "Only those with such a name; quote a * or a ?.")
    @Completion(LspCompleter.class)
    String pattern;
    @Option(name = "--link", aliases = "-l", description = "Only those on this link.")
    @Completion(LinkCompleter.class)
    String link;
    @Option(name = "--circuit", description = "Only those of this circuit.")
    @Completion(CircuitCompleter.class)
    String circuit;
    @Option(name = "--condition", aliases = "-c", description = "Only those that are broken, blocked, down or stale.")
    @Completion(value = StringsCompleter.class, values = {"broken", "blocked", "down", "stale"})
    String condition = "any";

    @Override
    String run(PceClient pce) throws IOException {
        var wanted = Optional.ofNullable(FindLspsInput.Condition.forName(condition.toLowerCase(Locale.ROOT)))
            .orElseThrow(() -> new IOException("--condition must be broken, blocked, down or stale"));
        return page(pce, new FindLspsInputBuilder().setLink(link).setCircuit(circuit).setCondition(wanted)
            .setNamePattern(pattern == null ? null : Inputs.pattern("The pattern", pattern)),
            "Name, Router, Id, Destination, State, Flags, Bandwidth, Links, From, To",
            (lsp, names) -> Arrays.asList(lsp.getSymbolicPathName(), Text.address(lsp.getPccId()),
                Text.isUnreported(lsp) ? null : lsp.getPlspId(), Text.address(lsp.getDestination()),
                Text.condition(lsp), Text.flags(lsp), Text.rate(lsp.getBandwidth()),
                lsp.getLink() == null ? 0 : lsp.getLink().size(), names.node(lsp.getPccId()),
                names.node(lsp.getDestination())), "There is no such LSP.");
    }
}
