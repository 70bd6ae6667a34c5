/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.GetTransitPolicies;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.GetTransitPoliciesInputBuilder;

@Service
@Command(scope = "pce", name = "transit", description =
    "Lists the transit policies that a router holds for long paths.")
public final class TransitCommand extends PceCommand {
    private static final int MAX_LIMIT = 1000;

    @Argument(name = "node", required = true, description = "The router's node.")
    @Completion(NodeCompleter.class)
    String node;

    @Option(name = "--limit", description = "The most to show.")
    long limit = 100;

    @Option(name = "--offset", description = "How many to pass over.")
    long offset;

    @Override
    String run(PceClient pce) throws IOException {
        var names = NetworkNames.read(pce);
        var id = names.nodeAt(node).orElse(node);
        names.requireNodes(List.of(id));
        var found = pce.call(GetTransitPolicies.class, new GetTransitPoliciesInputBuilder().setNode(id)
            .setLimit(Inputs.number("--limit", limit, MAX_LIMIT).toUint16())
            .setOffset(Inputs.number("--offset", offset, PagedCommand.MAX_OFFSET)).build());
        long total = found.getTotal().toJava();
        return Text.table("Colour, Label, State, LSPs, Stack, Links, Detail", found.nonnullPolicy(),
            policy -> Arrays.asList(policy.getColor(), policy.getBindingLabel(), Text.name(policy.getState()),
                policy.getPaths(), policy.getStack(), Text.links(policy.getLink()), names.inText(policy.getDetail())),
            total == 0 ? "It holds no transit policy." : "This page is empty.")
            + Text.part(found.nonnullPolicy().size(), total, "use --offset or --limit for others.")
            + (found.getObstacle() == null ? "" : "It gets no new ones: " + names.inText(found.getObstacle()) + ".\n");
    }
}
