/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.library;

import com.google.gson.Gson;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.circuitpce.management.wiring.Step;
import org.circuitpce.management.wiring.Waiting;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/**
 * Writes the YANG library in place of OpenDaylight, which puts each module's revision into its name and calls none of
 * them implemented. Every member writes the same, and none removes it.
 */
public final class YangLibraryListing implements Step {
    private static final Need<DOMDataBroker> DATA = Need.of(DOMDataBroker.class);
    private static final Need<DOMSchemaService> SCHEMAS = Need.of(DOMSchemaService.class);

    public static final List<Need<?>> NEEDS = List.of(DATA, SCHEMAS, Endpoints.CONFIGURATION);

    private Optional<Services> services = Optional.empty();
    private Optional<EffectiveModelContext> written = Optional.empty();

    public Registration open(Services found) throws IOException {
        write(found);
        services = Optional.of(found);
        return () -> services = Optional.empty();
    }

    /** Follows the models as bundles come and go. */
    @Override
    public void run() throws IOException {
        if (services.isPresent() && !written.equals(services.map(found -> found.get(SCHEMAS).getGlobalContext()))) {
            write(services.orElseThrow());
        }
    }

    private void write(Services found) throws IOException {
        var models = found.get(SCHEMAS).getGlobalContext();
        var list = new ModuleList(models, models.getModules(),  Endpoints.read(found).restconfRoot());
        var nodes = List.of(parse(models, list.library()), parse(models, list.legacy()));
        var transaction = found.get(DATA).newWriteOnlyTransaction();
        nodes.forEach(node ->
            transaction.put(LogicalDatastoreType.OPERATIONAL, YangInstanceIdentifier.of(node.name()), node));
        Waiting.forResult(transaction.commit(), "write the YANG library");
        written = Optional.of(models);
    }

    /** Through JSON, because the bindings of the older form are deprecated. */
    static NormalizedNode parse(EffectiveModelContext models, Map<String, Object> json) throws IOException {
        var result = new NormalizationResultHolder();
        try (var parser = JsonParserStream.create(ImmutableNormalizedNodeStreamWriter.from(result),
                JSONCodecFactorySupplier.RFC7951.getShared(models))) {
            parser.parse(new JsonReader(new StringReader(new Gson().toJson(json))));
        }
        return result.getResult().data();
    }

    @Override
    public String toString() {
        return "the YANG library's upkeep";
    }
}
