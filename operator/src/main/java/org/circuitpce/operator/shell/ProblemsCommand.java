/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatistics;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatisticsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Problems;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Topology;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetStatisticsOutput1;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

@Service
@Command(scope = "pce", name = "problems",
    description = "Lists what is wrong with the PCE's settings, its storage or the network's description.")
public final class ProblemsCommand extends PceCommand {
    @Override
    String run(PceClient pce) throws IOException {
        var root = InstanceIdentifier.create(Pce.class);
        // The datastore cannot show that it has stopped committing.
        var stalled = pce.call(GetStatistics.class, new GetStatisticsInputBuilder().build())
            .augmentationOrElseThrow(GetStatisticsOutput1.class).getCannotCommit();
        var own = Stream.concat(Stream.ofNullable(stalled),
            pce.state(root.child(Problems.class)).map(Problems::getProblem).stream().flatMap(Set::stream).sorted());
        var rejected = pce.state(root.child(Topology.class)).stream()
            .flatMap(topology -> topology.nonnullRejected().values().stream())
            .map(entry -> List.of(entry.getKind().getName() + " " + entry.getId(), entry.getReason()))
            .sorted(Comparator.comparing(row -> row.get(0)));
        var orphans = ServiceLeaves.orphans(pce).map(lsp -> List.of("LSP " + lsp.getSymbolicPathName() + " of "
            + lsp.getPccId().stringValue(), "Its circuit is not known; pce:remove removes it"))
            .sorted(Comparator.comparing(row -> row.get(0)));
        return Text.table("Of, What is wrong", Streams.concat(own.distinct().map(problem -> List.of("the PCE",
            problem)),
            rejected, orphans).toList(), row -> row, "The PCE knows of no problem.");
    }
}
