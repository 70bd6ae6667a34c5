/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.circuitpce.management.datastore.Difference;
import org.circuitpce.management.datastore.Validator;
import org.circuitpce.management.library.ServedModules;
import org.circuitpce.management.mistake.Mistake;
import org.circuitpce.management.mistake.Place;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.EffectiveOperation;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodes;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.w3c.dom.Element;

/**
 * A session's candidate configuration. It follows running, but for the top-level nodes that have been edited.
 *
 * @param base those nodes as running had them at their first edit
 * @param edited the same nodes as they are now
 */
record Candidate(Map<PathArgument, Optional<NormalizedNode>> base, Map<PathArgument, NormalizedNode> edited) {
    static final Candidate UNMODIFIED = new Candidate(Map.of(), Map.of());

    /** As edit-config changes it. */
    Candidate with(Element config, EffectiveOperation operation, Edit edit, ServedModules modules, Source running)
            throws DocumentedException {
        var elements = Elements.childrenOf(config);
        for (Element element : elements) {
            var namespace = Objects.toString(element.getNamespaceURI(), "");
            if (!modules.serves(namespace)) {
                throw Refusals.of(ErrorTag.UNKNOWN_NAMESPACE, element.getLocalName()
                    + ": no module here has the namespace "
                    + Mistake.quoted(namespace));
            }
        }
        var next = including(modules.roots().stream().map(DataSchemaNode::getQName)
            .filter(root -> elements.stream().anyMatch(element -> Edit.is(root, element))).toList(), running);
        edit.apply(Place.top(modules.models()), next.edited, elements, operation);
        return next;
    }

    /**
     * As copy-config makes it: all settings are replaced. The PCE's own records are neither removed nor taken from the
     * copy, where they would be out of date.
     */
    static Candidate copyOf(Element config, ServedModules modules, Source running) throws DocumentedException {
        for (Element element : Elements.childrenOf(config)) {
            if (modules.roots().stream().map(DataSchemaNode::getQName)
                    .anyMatch(root -> Edit.is(root, element) && !Validator.SETTINGS.contains(root))) {
                config.removeChild(element);
            }
        }
        return new Candidate(UNMODIFIED.including(Validator.SETTINGS, running).base, Map.of())
            .with(config, EffectiveOperation.MERGE, new Edit(modules.models(), false), modules, running);
    }

    private Candidate including(Collection<QName> roots, Source running) throws DocumentedException {
        var next = new Candidate(new HashMap<>(base), new HashMap<>(edited));
        for (QName root : roots) {
            var name = NodeIdentifier.create(root);
            if (!next.base.containsKey(name)) {
                var present = running.read(YangInstanceIdentifier.of(name));
                next.base.put(name, present);
                present.ifPresent(node -> next.edited.put(name, node));
            }
        }
        return next;
    }

    Source over(Source running) {
        return path -> {
            var steps = path.getPathArguments();
            return base.containsKey(steps.get(0))
                ? NormalizedNodes.findNode(Optional.ofNullable(edited.get(steps.get(0))), steps.subList(1,
                steps.size()))
                : running.read(path);
        };
    }

    List<Difference> differences(EffectiveModelContext models) {
        return base.entrySet().stream().flatMap(root -> Difference.between(models, root.getKey(), root.getValue(),
            Optional.ofNullable(edited.get(root.getKey()))).stream()).toList();
    }
}
