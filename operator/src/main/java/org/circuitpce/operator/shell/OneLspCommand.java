/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLsps;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.LspSelector;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.PathChange;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLspInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.find.lsps.output.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.lsp.selector.lsp.PlspIdBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.lsp.selector.lsp.SymbolicPathNameBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;

/** A command about one LSP. */
public abstract class OneLspCommand extends PceCommand {
    private static final int MAX_PLSP_ID = 0xFFFFF;

    @Argument(name = "name", description = "The LSP's symbolic name.")
    @Completion(LspCompleter.class)
    String name;
    @Option(name = "--router", aliases = "-r", description = "Its router's node or address, if the name is not unique.")
    @Completion(RouterCompleter.class)
    String router;
    @Option(name = "--id", description = "Its PLSP-ID, in place of the name.")
    Long plspId;

    /** Its instances, or what is listed though no router reports it; none only if name and router were both given. */
    final List<Lsp> instances(PceClient pce, NetworkNames names) throws IOException {
        if (name == null && plspId == null) {
            throw new IOException("Give the LSP's name, or --router and --id");
        }
        var choice = new RouterChoice(router, names);
        var search = choice.narrow(new FindLspsInputBuilder()).setSymbolicPathName(name)
            .setPlspId(plspId == null ? null : Inputs.number("--id", plspId, MAX_PLSP_ID));
        var reported = pce.call(FindLsps.class, search.build()).nonnullLsp();
        var found = reported.isEmpty()
            ? pce.call(FindLsps.class, search.setCondition(FindLspsInput.Condition.Broken).build()).nonnullLsp()
            : reported;
        var distinct = found.stream().map(lsp -> "--router " + names.router(lsp.getPccId())
            + (Text.isUnreported(lsp) ? "" : " --id " + lsp.getPlspId())).distinct().toList();
        if (distinct.size() > 1) {
            throw new IOException("There are several; add one of " + String.join(", ", distinct));
        }
        if (found.isEmpty() && (name == null || router == null || plspId != null)) {
            choice.requireKnown(pce);
            throw name == null || plspId != null ? new IOException("There is no such LSP")
                : Spelling.unknown("LSP", name, names(pce, Optional.empty()));
        }
        return found;
    }

    /** The names of the first page of LSPs, or of those with one name. */
    static Stream<String> names(PceClient pce, Optional<String> only) throws IOException {
        return pce.call(FindLsps.class, new FindLspsInputBuilder().setSymbolicPathName(only.orElse(null))
            .setLimit(Uint32.valueOf(PagedCommand.MAX_LIMIT)).build()).nonnullLsp().stream()
            .map(Lsp::getSymbolicPathName).filter(Objects::nonNull);
    }

    /** The leaves that name it in an RPC. By name, that reaches a held path that no router reports too. */
    final LspSelector selector(PceClient pce) throws IOException {
        var names = NetworkNames.read(pce);
        var found = instances(pce, names);
        return new RecomputeLspInputBuilder()
            .setPccId(found.isEmpty() ? names.addresses(router).get(0) : found.get(0).getPccId())
            .setLsp(found.isEmpty() || Text.isUnreported(found.get(0))
                ? new SymbolicPathNameBuilder().setSymbolicPathName(name).build()
                : new PlspIdBuilder().setPlspId(found.get(0).getPlspId()).build()).build();
    }

    static String describe(PathChange change, String whenUnchanged) {
        return change.getChanged() ? "Before: " + Text.links(change.nonnullOldPath().getLink()) + "\nNow:    "
            + Text.links(change.nonnullNewPath().getLink()) : whenUnchanged;
    }
}
