/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.answers.rev261221.FindLspsOutput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLsps;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.find.lsps.output.Lsp;

/** A command that lists LSPs. */
public abstract class PagedCommand extends PceCommand {
    static final int MAX_LIMIT = 10_000;
    static final int MAX_OFFSET = 1_000_000_000;

    @Option(name = "--router", aliases = "-r",
        description = "Only those of this node, or of the router with this address.")
    @Completion(RouterCompleter.class)
    String router;
    @Option(name = "--limit", description = "The most to show.")
    long limit = 100;
    @Option(name = "--offset", description = "How many to pass over.")
    long offset;

    final String page(PceClient pce, FindLspsInputBuilder search, String columns,
            BiFunction<Lsp, NetworkNames, List<?>> row, String whenEmpty) throws IOException {
        var names = NetworkNames.read(pce);
        var choice = new RouterChoice(router, names);
        var found = pce.call(FindLsps.class, choice.narrow(search)
            .setLimit(Inputs.number("--limit", limit, MAX_LIMIT))
            .setOffset(Inputs.number("--offset", offset, MAX_OFFSET)).build());
        long total = found.getTotal().toJava();
        // An LSP may be on a link that is gone, so a name is doubted only when nothing was found.
        if (total == 0) {
            choice.requireKnown(pce);
            names.requireLinks(Stream.ofNullable(search.getLink()).toList());
            if (search.getCircuit() != null) {
                Circuits.ordered(pce, search.getCircuit());
            }
        }
        return Text.table(columns, found.nonnullLsp(), lsp -> row.apply(lsp, names),
            total == 0 ? whenEmpty : "This page is empty.")
            + Text.part(found.nonnullLsp().size(), total, "use --offset or --limit for others.")
            + Text.cutShort(found.augmentation(FindLspsOutput1.class) != null);
    }
}
