/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.Ascii;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitpce.operator.input.JsonFile;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactory;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.model.api.DataNodeContainer;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.LeafListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.MandatoryAware;
import org.opendaylight.yangtools.yang.model.api.TypedDataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.type.RangeRestrictedTypeDefinition;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;

/**
 * Makes a network one that the configuration takes. What the models lack, or have only as state, is left out and
 * named; a value that they refuse is an error with its line.
 */
public final class ModelFit {
    private static final int MAX_UNREAD_SHOWN = 20;

    private final Set<String> unread = new LinkedHashSet<>();
    private final Map<DataSchemaNode, Map<String, DataSchemaNode>> children = new IdentityHashMap<>();
    private final EffectiveModelContext models;
    private final JSONCodecFactory codecs;
    private final SchemaInferenceStack place;

    private ModelFit(EffectiveModelContext models) {
        this.models = models;
        codecs = JSONCodecFactorySupplier.RFC7951.getShared(models);
        place = SchemaInferenceStack.ofDataTreePath(models, Networks.QNAME, Network.QNAME);
    }

    public static ImportedNetwork of(ImportedNetwork imported, EffectiveModelContext models) throws IOException {
        var fit = new ModelFit(models);
        var network = imported.network();
        var fitted = fit.object(network, models.findDataTreeChild(Networks.QNAME, Network.QNAME).orElseThrow());
        var assumptions = new ArrayList<>(imported.assumptions());
        if (!fit.unread.isEmpty()) {
            assumptions.add("These are not in the PCE's models of a configuration, and are left out: "
                + String.join(", ", fit.unread));
        }
        var result = new JsonFile(network.file(), network.where(), fitted);
        Plausibility.checkLight(result);
        Rfc8345Json.looseEnds(result).ifPresent(assumptions::add);
        return new ImportedNetwork(result, List.copyOf(assumptions));
    }

    private JsonObject object(JsonFile json, DataSchemaNode schema) throws IOException {
        var known = children.computeIfAbsent(schema, this::childrenOf);
        var fitted = new JsonObject();
        for (var member : json.members().entrySet()) {
            var child = known.get(member.getKey());
            if (child == null) {
                if (unread.size() < MAX_UNREAD_SHOWN) {
                    unread.add(member.getKey());
                }
            } else if (fitted.has(name(child, schema))) {
                throw json.error("it has " + name(child, schema) + " twice");
            } else if (!member.getValue().value().isJsonNull()) {
                place.enterDataTree(child.getQName());
                fitted.add(name(child, schema), value(member.getValue(), child));
                place.exitToDataTree();
            }
        }
        for (DataSchemaNode child : known.values()) {
            if (child instanceof MandatoryAware leaf && leaf.isMandatory() && !fitted.has(name(child, schema))) {
                throw json.error("\"" + name(child, schema) + "\" is missing");
            }
        }
        return fitted;
    }

    /** By their names, with the module and without. */
    private Map<String, DataSchemaNode> childrenOf(DataSchemaNode parent) {
        var named = new HashMap<String, DataSchemaNode>();
        for (DataSchemaNode child : ((DataNodeContainer) parent).getChildNodes()) {
            if (child.effectiveConfig().orElse(true)) {
                named.put(qualified(child), child);
                named.merge(child.getQName().getLocalName(), child,
                    (first, second) -> name(second, parent).contains(":") ? first : second);
            }
        }
        return named;
    }

    /** RFC 7951, section 4. */
    private String name(DataSchemaNode child, DataSchemaNode parent) {
        return child.getQName().getModule().equals(parent.getQName().getModule()) ? child.getQName().getLocalName()
            : qualified(child);
    }

    private String qualified(DataSchemaNode node) {
        return models.findModule(node.getQName().getModule()).orElseThrow().getName() + ":"
            + node.getQName().getLocalName();
    }

    private JsonElement value(JsonFile json, DataSchemaNode schema) throws IOException {
        if (schema instanceof ListSchemaNode list) {
            return entries(json, list);
        }
        if (schema instanceof LeafListSchemaNode leaves) {
            var values = new JsonArray();
            for (JsonFile item : json.value().isJsonArray() ? json.items() : List.of(json)) {
                values.add(leaf(item, leaves));
            }
            return values;
        }
        return schema instanceof TypedDataSchemaNode leaf ? leaf(json, leaf) : object(json, schema);
    }

    private JsonArray entries(JsonFile json, ListSchemaNode list) throws IOException {
        var entries = new JsonArray();
        var keys = new HashSet<List<String>>();
        for (JsonFile item : json.items()) {
            var entry = object(item, list);
            var key = new ArrayList<String>();
            for (QName leaf : list.getKeyDefinition()) {
                key.add(new JsonFile(item.file(), item.where(), entry).member(leaf.getLocalName()).text());
            }
            if (!keys.add(key)) {
                throw item.error("another " + list.getQName().getLocalName() + " is " + String.join(" ", key) + " too");
            }
            entries.add(entry);
        }
        return entries;
    }

    private JsonElement leaf(JsonFile json, TypedDataSchemaNode schema) throws IOException {
        if (!json.value().isJsonPrimitive()) {
            throw json.error("must be a text, a number, true or false");
        }
        try {
            codecs.codecFor(schema, place).parseValue(json.value().getAsString());
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw (IOException) json.error(Ascii.truncate(json.value().toString(), 60, "...") + " is not a valid "
                + schema.getQName().getLocalName() + typeOf(schema)).initCause(e);
        }
        return json.value();
    }

    private static String typeOf(TypedDataSchemaNode leaf) {
        return leaf.getType() instanceof RangeRestrictedTypeDefinition<?, ?> number
            ? number.getRangeConstraint().map(range -> "; it must be a number in " + range.getAllowedRanges().span()
                + leaf.getType().getUnits().map(units -> ", in " + units).orElse("")).orElse("") : "";
    }
}
