/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.answers.rev261221.SimulateFailureOutput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailure;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailureInputBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;

@Service
@Command(scope = "pce", name = "what-if", description = "Tells what a failure would do, and changes nothing.")
public final class WhatIfCommand extends PceCommand {
    private static final long MAX_SRLG = 0xFFFFFFFFL;
    private static final int MAX_LIMIT = 100_000;

    @Option(name = "--link", aliases = "-l", multiValued = true, description = "A link that fails; may be repeated.")
    @Completion(LinkCompleter.class)
    List<String> links = List.of();
    @Option(name = "--node", aliases = "-n", multiValued = true, description = "A node that fails; may be repeated.")
    @Completion(NodeCompleter.class)
    List<String> nodes = List.of();
    @Option(name = "--srlg", multiValued = true, description = "A risk group whose links fail; may be repeated.")
    List<Long> srlgs = List.of();
    @Option(name = "--one-way", description = "Leave the reverse of each link up.")
    boolean oneWay;
    @Option(name = "--limit", description = "The most LSPs to show.")
    long limit = 100;

    @Override
    String run(PceClient pce) throws IOException {
        var groups = new HashSet<Uint32>();
        for (long srlg : srlgs) {
            groups.add(Inputs.number("--srlg", srlg, MAX_SRLG));
        }
        var names = NetworkNames.read(pce);
        names.requireLinks(links);
        names.requireNodes(nodes);
        var result = pce.call(SimulateFailure.class, new SimulateFailureInputBuilder().setLink(Set.copyOf(links))
            .setNode(Set.copyOf(nodes)).setSrlg(groups).setBothDirections(!oneWay)
            .setLimit(Inputs.number("--limit", limit, MAX_LIMIT)).build());
        long total = Stream.of(result.getBlocked(), result.getNoPath(), result.getNotControlled(), result.getMoved())
            .mapToLong(Uint32::toJava).sum();
        return "Blocked: " + result.getBlocked() + ". No path: " + result.getNoPath() + ". Not controlled: "
            + result.getNotControlled() + ". Moved: " + result.getMoved() + ".\n\n"
            + Text.table("Name, Router, Outcome, Detail, Node", result.nonnullLsp(), lsp -> Arrays.asList(
                lsp.getSymbolicPathName(), Text.address(lsp.getPccId()), lsp.getOutcome().getName(),
                lsp.getDetail() == null ? "to " + Text.links(lsp.getNewLink()) : names.inText(lsp.getDetail()),
                names.node(lsp.getPccId())), total == 0 ? "No LSP would be touched." : "")
            + Text.part(result.nonnullLsp().size(), total, "use --limit for more.") + "\n"
            + Text.table("Circuit, Would be, Detail", result.nonnullCircuit(), circuit ->
                Arrays.asList(circuit.getName(), circuit.getStatus().getName(), names.inText(circuit.getDetail())), "")
            + Text.cutShort(result.augmentation(SimulateFailureOutput1.class) != null);
    }
}
