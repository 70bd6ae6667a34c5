/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.MaintenanceBuilder;

@Service
@Command(scope = "pce", name = "maintenance-begin", description = "Keeps new paths off links and nodes. Nothing moves.")
public final class MaintenanceBeginCommand extends PceCommand {
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final int MAX_LOOKS = 200;

    @Argument(name = "name", required = true, description = "For the work.")
    String name;

    @Option(name = "--link", aliases = "-l", multiValued = true, description = "A link, both ways; may be repeated.")
    @Completion(LinkCompleter.class)
    List<String> links = List.of();

    @Option(name = "--node", aliases = "-n", multiValued = true, description = "A node; may be repeated.")
    @Completion(NodeCompleter.class)
    List<String> nodes = List.of();

    @Override
    String run(PceClient pce) throws IOException {
        if (links.isEmpty() && nodes.isEmpty()) {
            throw new IOException("Give a --link or a --node");
        }
        var names = NetworkNames.read(pce);
        names.requireLinks(links);
        names.requireNodes(nodes);
        var path = Maintenances.path(Inputs.key("The name", name));
        if (pce.configuration(path).isPresent()) {
            throw new IOException("There is a maintenance " + name + " already");
        }
        pce.replace(path, Optional.empty(), new MaintenanceBuilder().setName(name)
            .setLink(links.isEmpty() ? null : Set.copyOf(links)).setNode(nodes.isEmpty() ? null : Set.copyOf(nodes))
            .build());
        // A script's next command needs the PCE to have read the entry.
        for (int look = 0; look < MAX_LOOKS; look++) {
            if (Maintenances.state(pce, name).isPresent()) {
                return "No new path goes there now. pce:evacuate --dry-run tells what is there still.";
            }
            Uninterruptibles.sleepUninterruptibly(PAUSE);
        }
        return "It is stored, but no PCE has taken it up yet; see pce:problems.";
    }
}
