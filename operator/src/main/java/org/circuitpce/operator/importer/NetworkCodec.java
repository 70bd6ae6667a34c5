/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.Throwables;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.stream.NormalizedNodeWriter;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;

/** Turns the network {@code te} from JSON into what the datastore holds, and back. */
public record NetworkCodec(EffectiveModelContext models) {
    private static final NodeIdentifierWithPredicates KEY = NodeIdentifierWithPredicates.of(Network.QNAME,
        QName.create(Network.QNAME, "network-id"), ImportedNetwork.ID);
    public static final YangInstanceIdentifier PATH =
        YangInstanceIdentifier.of(Networks.QNAME, Network.QNAME).node(KEY);

    public NormalizedNode parse(ImportedNetwork imported) throws IOException {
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

    public JsonObject write(NormalizedNode network) throws IOException {
        var text = new StringWriter();
        try (var writer = NormalizedNodeWriter.forStreamWriter(JSONNormalizedNodeStreamWriter.createNestedWriter(
                JSONCodecFactorySupplier.RFC7951.getShared(models),
                SchemaInferenceStack.ofDataTreePath(models, Networks.QNAME, Network.QNAME).toInference(),
                Network.QNAME.getNamespace(), new JsonWriter(text)))) {
            writer.write(network);
        }
        return JsonParser.parseString(text.toString()).getAsJsonObject();
    }
}
