/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.circuitpce.api.service.Role;
import org.circuitpce.operator.client.BgpPeers;
import org.circuitpce.operator.client.PceClient;
import org.circuitpce.operator.importer.ImportOptions;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.importer.ModelFit;
import org.circuitpce.operator.importer.NetworkCodec;
import org.circuitpce.operator.importer.Replacement;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;

@Service
@Command(scope = "pce", name = "topology-import",
    description = "Loads the network from node-link JSON, GML, a CSV of links, or the JSON of RFC 8345.")
public final class TopologyImportCommand extends PceCommand {
    @Reference
    DOMDataBroker nodes;
    @Reference
    DOMSchemaService schemas;
    @Argument(name = "file", required = true, description = "On the controller's host.")
    @Completion(FileCompleter.class)
    String file;
    @Option(name = "--replace", description = "Replace the network that is there. What is marked down stays down. "
        + "Paths over links that go will break.")
    boolean replace;
    @Option(name = "--dry-run", description = "Check the file, tell what it would replace, and change nothing.")
    boolean dryRun;
    @Option(name = ImportOptions.BANDWIDTH, description = ImportOptions.BANDWIDTH_HELP)
    String bandwidth;
    @Option(name = ImportOptions.DIRECTION, description = ImportOptions.DIRECTION_HELP)
    String direction;
    @Option(name = ImportOptions.DUPLICATES, description = ImportOptions.DUPLICATES_HELP)
    String duplicates;
    @Option(name = ImportOptions.DELAY_UNIT, description = ImportOptions.DELAY_UNIT_HELP)
    String delayUnit;
    @Option(name = ImportOptions.DISTANCE_UNIT, description = ImportOptions.DISTANCE_UNIT_HELP)
    String distanceUnit;
    @Option(name = ImportOptions.BANDWIDTH_UNIT, description = ImportOptions.BANDWIDTH_UNIT_HELP)
    String bandwidthUnit;
    @Option(name = ImportOptions.FIELD, description = ImportOptions.FIELD_HELP, multiValued = true)
    List<String> fields;

    @Override
    String run(PceClient pce) throws IOException {
        pce.require(Role.ADMIN, "import a network");
        var codec = new NetworkCodec(schemas.getGlobalContext());
        var options = ImportOptions.of(direction, duplicates, delayUnit, distanceUnit, bandwidthUnit, fields);
        var imported = ModelFit.of(ImportedNetwork.read(Path.of(file).toAbsolutePath(), options), codec.models())
            .withBandwidth(ImportOptions.BANDWIDTH, bandwidth);
        // In one transaction, so that a link that is marked down meanwhile makes the commit fail.
        var transaction = nodes.newReadWriteTransaction();
        try {
            var configured = PceClient.await(transaction.read(LogicalDatastoreType.CONFIGURATION, NetworkCodec.PATH));
            if (configured.isPresent() && !replace && !dryRun) {
                throw new IOException("There is a network already; add --replace to replace it");
            }
            if (configured.isPresent()) {
                imported = Replacement.of(codec.write(configured.orElseThrow()), imported, BgpPeers.areSet(pce));
            }
            var network = codec.parse(imported);
            if (!dryRun) {
                transaction.put(LogicalDatastoreType.CONFIGURATION, NetworkCodec.PATH, network);
                PceClient.commit(transaction);
            }
        } finally {
            // It does nothing after a commit.
            transaction.cancel();
        }
        return (dryRun ? "The file has " : "Loaded ") + imported.summary() + "."
            + imported.remarks().stream().map(remark -> "\n  " + remark).collect(Collectors.joining());
    }
}
