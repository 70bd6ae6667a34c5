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
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitStatus;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindCircuits;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindCircuitsInputBuilder;

@Service
@Command(scope = "pce", name = "circuits", description = "Lists the circuits, those in trouble first.")
public final class CircuitsCommand extends PceCommand {
    @Argument(name = "text", description = "Only those with this in their name or in that of an end.")
    String text;

    @Option(name = "--status", aliases = "-s", multiValued = true,
        description = "Only those that are up, degraded, down, pending or failed; may be repeated.")
    @Completion(value = StringsCompleter.class, values = {"up", "degraded", "down", "pending", "failed"})
    List<String> statuses = List.of();

    @Option(name = "--link", aliases = "-l", description = "Only those on this link.")
    @Completion(LinkCompleter.class)
    String link;

    @Option(name = "--limit", description = "The most to show.")
    long limit = PagedCommand.MAX_LIMIT;

    @Option(name = "--offset", description = "How many to pass over.")
    long offset;

    @Override
    String run(PceClient pce) throws IOException {
        var wanted = new HashSet<CircuitStatus>();
        for (String status : statuses) {
            wanted.add(Inputs.choice("--status", status, CircuitStatus.class));
        }
        var found = pce.call(FindCircuits.class, new FindCircuitsInputBuilder().setStatus(wanted)
            .setSearch(text == null ? null : Inputs.pattern("The text", text))
            .setLink(link == null ? null : Set.of(link))
            .setLimit(Inputs.number("--limit", limit, PagedCommand.MAX_LIMIT))
            .setOffset(Inputs.number("--offset", offset, PagedCommand.MAX_OFFSET)).build());
        var names = NetworkNames.read(pce);
        long total = found.getTotal().toJava();
        if (total == 0 && link != null) {
            names.requireLinks(List.of(link));
        }
        boolean none = found.nonnullTally().stream().allMatch(each -> each.getCount().intValue() == 0);
        return Text.table("Name, From, To, Bandwidth, Data plane, Protection, Status, Detail, Active",
            found.nonnullCircuit(), circuit -> Arrays.asList(circuit.getName(), circuit.getSource(),
                circuit.getDestination(), Text.rate(circuit.getBandwidth()), circuit.getDataplane().getName(),
                circuit.getProtection().getName(), circuit.getStatus().getName(), names.inText(circuit.getDetail()),
                Text.name(circuit.getActivePath())),
            none ? "No circuit is ordered." : total == 0 ? "There is no such circuit." : "This page is empty.")
            + Text.part(found.nonnullCircuit().size(), total, "use --offset or --limit for others.")
            + Text.cutShort(found.getCutShort());
    }
}
