/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.base.Throwables;
import com.google.gson.JsonParseException;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.circuitpce.operator.client.PceClient;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.importer.ModelFit;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;

@Service
@Command(scope = "pce", name = "topology-import",
    description = "Loads the network from node-link JSON, GML, a CSV of links, or the JSON of RFC 8345.")
public final class TopologyImportCommand extends PceCommand {
    private static final NodeIdentifierWithPredicates KEY = NodeIdentifierWithPredicates.of(Network.QNAME,
        QName.create(Network.QNAME, "network-id"), ImportedNetwork.ID);

    @Reference
    DOMDataBroker nodes;
    @Reference
    DOMSchemaService schemas;
    @Argument(name = "file", required = true, description = "On the controller's host.")
    @Completion(FileCompleter.class)
    String file;
    @Option(name = "--replace", description = "Replace the network that is there. Paths over links that go will break.")
    boolean replace;
    @Option(name = "--dry-run", description = "Check the file and change nothing.")
    boolean dryRun;

    @Override
    String run(PceClient pce) throws IOException {
        var imported = ModelFit.of(ImportedNetwork.read(Path.of(file).toAbsolutePath()), schemas.getGlobalContext());
        var network = parse(imported);
        if (!dryRun) {
            if (!replace && pce.configuration(NetworkNames.NETWORK).isPresent()) {
                throw new IOException("There is a network already; add --replace to replace it");
            }
            var transaction = nodes.newWriteOnlyTransaction();
            transaction.put(LogicalDatastoreType.CONFIGURATION,
                YangInstanceIdentifier.of(Networks.QNAME, Network.QNAME).node(KEY), network);
            PceClient.await(transaction.commit());
        }
        return (dryRun ? "The file has " : "Loaded ") + imported.summary() + "."
            + imported.assumptions().stream().map(assumption -> "\n  " + assumption).collect(Collectors.joining());
    }

    private NormalizedNode parse(ImportedNetwork imported) throws IOException {
        var models = schemas.getGlobalContext();
        var result = new NormalizationResultHolder();
        try (var parser = JsonParserStream.create(ImmutableNormalizedNodeStreamWriter.from(result),
                JSONCodecFactorySupplier.RFC7951.getShared(models),
                SchemaInferenceStack.ofDataTreePath(models, Networks.QNAME).toInference())) {
            parser.parse(new JsonReader(new StringReader(imported.json().value().toString())));
        } catch (JsonParseException | IllegalArgumentException | IllegalStateException e) {
            throw (IOException) imported.json().error(Throwables.getRootCause(e).getMessage()).initCause(e);
        }
        return ((MapNode) result.getResult().data()).getChildByArg(KEY);
    }
}
