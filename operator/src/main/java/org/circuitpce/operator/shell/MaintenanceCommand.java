/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.Maintenance;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.maintenance.State;

@Service
@Command(scope = "pce", name = "maintenance", description = "Shows what is under maintenance, and how far it is.")
public final class MaintenanceCommand extends PceCommand {
    @Argument(name = "name", description = "Only this one, with the LSPs that did not move.")
    @Completion(MaintenanceCompleter.class)
    String name;

    @Override
    String run(PceClient pce) throws IOException {
        var rows = new ArrayList<List<?>>();
        var more = new StringBuilder();
        for (Maintenance entry : name == null ? Maintenances.all(pce) : List.of(Maintenances.named(pce, name))) {
            var state = Maintenances.state(pce, entry.getName());
            rows.add(List.of(entry.getName(), sorted(entry.getLink()), sorted(entry.getNode()),
                Maintenances.displaced(state), state.map(MaintenanceCommand::progress).orElse("")));
            state.map(State::getUnknownElement).filter(unknown -> !unknown.isEmpty()).ifPresent(unknown ->
                more.append("The network lacks these of ").append(entry.getName()).append(": ").append(sorted(unknown))
                    .append('\n'));
            if (name != null && state.isPresent()) {
                more.append('\n').append(Moves.table(state.orElseThrow().nonnullProgress().getLsp(),
                    NetworkNames.read(pce)));
            }
        }
        return Text.table("Name, Links, Nodes, Displaced, Last command", rows, row -> row,
            "Nothing is under maintenance.") + more;
    }

    private static String sorted(Set<String> ids) {
        return Stream.ofNullable(ids).flatMap(Set::stream).sorted().collect(Collectors.joining(", "));
    }

    private static String progress(State state) {
        var last = state.nonnullProgress();
        return last.getCommand() == null ? "" : last.getCommand().getName() + ": " + last.getMoved() + " moved, "
            + last.getNotMoved() + " not"
            + (Boolean.TRUE.equals(last.getRunning()) ? ", " + last.getRemaining() + " to go" : "");
    }
}
