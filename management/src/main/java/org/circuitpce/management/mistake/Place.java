/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.mistake;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.model.api.ChoiceSchemaNode;
import org.opendaylight.yangtools.yang.model.api.DataNodeContainer;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.RpcDefinition;

/**
 * A place in the schema that has children.
 *
 * @param path as RESTCONF writes it, without modules; empty at the top
 */
public record Place(EffectiveModelContext models, DataNodeContainer schema, String path) {
    public static Place top(EffectiveModelContext models) {
        return new Place(models, models, "");
    }

    public static Place inputOf(EffectiveModelContext models, RpcDefinition rpc) {
        return new Place(models, rpc.getInput(), rpc.getQName().getLocalName());
    }

    /** The module is a name or a namespace; any will do if it is empty. */
    public Optional<Place> enter(String module, String name, List<String> keys) {
        return child(module, name).filter(DataNodeContainer.class::isInstance)
            .map(child -> new Place(models, (DataNodeContainer) child,
                pathOf(keys.isEmpty() ? name : name + "=" + Ascii.truncate(String.join(",", keys), 200, "..."))));
    }

    Optional<DataSchemaNode> child(String module, String name) {
        return children().filter(child -> child.getQName().getLocalName().equals(name))
            .filter(child -> module.isEmpty() || module.equals(child.getQName().getNamespace().toString())
                || module.equals(moduleOf(child.getQName()))).findFirst();
    }

    /** Those of its choices too. */
    Stream<DataSchemaNode> children() {
        return childrenOf(schema);
    }

    static Stream<DataSchemaNode> childrenOf(DataNodeContainer parent) {
        return parent.getChildNodes().stream().flatMap(child -> child instanceof ChoiceSchemaNode choice
            ? choice.getCases().stream().flatMap(Place::childrenOf) : Stream.of(child));
    }

    String moduleOf(QName name) {
        return models.findModule(name.getModule()).orElseThrow().getName();
    }

    public String pathOf(String child) {
        return path.isEmpty() ? child : path + "/" + child;
    }
}
