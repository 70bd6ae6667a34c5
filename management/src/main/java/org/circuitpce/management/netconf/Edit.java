/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.base.Ascii;
import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.namespace.NamespaceContext;
import org.circuitpce.management.datastore.Trees;
import org.circuitpce.management.mistake.Given;
import org.circuitpce.management.mistake.Mistake;
import org.circuitpce.management.mistake.Place;
import org.circuitpce.management.mistake.Proofreader;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.EffectiveOperation;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.XMLNamespace;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeWithValue;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.codec.xml.XmlCodecFactory;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;
import org.opendaylight.yangtools.yang.data.util.ParserStreamUtils;
import org.opendaylight.yangtools.yang.model.api.CaseSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ChoiceSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ContainerSchemaNode;
import org.opendaylight.yangtools.yang.model.api.DataNodeContainer;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.LeafListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.LeafSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.TypedDataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.type.StringTypeDefinition;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;
import org.w3c.dom.Element;

/**
 * Applies the content of one edit-config to immutable data (RFC 6241, section 7.2; RFC 7950, sections 7.5 to 7.9), so
 * that an edit that fails leaves nothing behind. Rules about the whole, such as mandatory leaves, wait for the commit.
 */
final class Edit {
    private static final int MAX_ERRORS = 100;

    private final List<DocumentedException> errors = new ArrayList<>();
    private final XmlCodecFactory codecs;
    private final SchemaInferenceStack stack;
    private final boolean continueOnError;

    Edit(EffectiveModelContext models, boolean continueOnError) {
        this.continueOnError = continueOnError;
        codecs = XmlCodecFactory.create(models);
        stack = SchemaInferenceStack.of(models);
    }

    /** Those that it has gone on after. */
    List<DocumentedException> errors() {
        return errors;
    }

    /** Changes the children of a place as the elements say. */
    void apply(Place parent, Map<PathArgument, NormalizedNode> nodes, List<Element> elements,
        EffectiveOperation inherited)
            throws DocumentedException {
        var byNode = new LinkedHashMap<List<DataSchemaNode>, List<Element>>();
        for (Element element : elements) {
            attempt(() -> byNode.computeIfAbsent(schemaOf(parent, element), steps -> new ArrayList<>()).add(element));
        }
        var cases = new HashMap<DataSchemaNode, DataSchemaNode>();
        for (var group : byNode.entrySet()) {
            stack.enterDataTree(Iterables.getLast(group.getKey()).getQName());
            try {
                attempt(() -> descend(parent, nodes, group.getKey(), group.getValue(), inherited, cases));
            } finally {
                stack.exit();
            }
        }
    }

    /** The choices and cases that lead to an element's node, and then that. */
    private static List<DataSchemaNode> schemaOf(Place parent, Element element) throws DocumentedException {
        try {
            var steps = ParserStreamUtils.findSchemaNodeByNameAndNamespace((DataSchemaNode) parent.schema(),
                element.getLocalName(), XMLNamespace.of(Objects.toString(element.getNamespaceURI(), "")));
            if (steps.isEmpty() || !steps.getLast().effectiveConfig().orElse(true)) {
                throw Refusals.of(
                    mistakeIn(parent, element, ErrorTag.UNKNOWN_ELEMENT, "it lacks the namespace of its module"));
            }
            return List.copyOf(steps);
        } catch (IllegalArgumentException e) {
            throw Refusals.of(mistakeIn(parent, element, ErrorTag.UNKNOWN_NAMESPACE, e.getMessage()), e);
        }
    }

    private void descend(Place parent, Map<PathArgument, NormalizedNode> nodes, List<DataSchemaNode> steps,
            List<Element> elements, EffectiveOperation inherited, Map<DataSchemaNode, DataSchemaNode> cases)
                throws DocumentedException {
        var schema = steps.get(0);
        var name = NodeIdentifier.create(schema.getQName());
        if (schema instanceof ContainerSchemaNode || schema instanceof LeafSchemaNode && elements.size() == 1) {
            for (Element element : elements) {
                change(parent, nodes, name, schema, element, inherited);
            }
            return;
        }
        var inside = Trees.children(Optional.ofNullable(nodes.get(name)));
        if (schema instanceof ChoiceSchemaNode && steps.get(1) instanceof CaseSchemaNode chosen) {
            descend(parent, inside, steps.subList(2, steps.size()), elements, inherited, cases);
            if (inside.containsKey(NodeIdentifier.create(steps.get(2).getQName()))) {
                if (!chosen.equals(cases.computeIfAbsent(schema, choice -> chosen))) {
                    throw refusal(parent, elements.get(0), ErrorTag.BAD_ELEMENT,
                        "it excludes another node of this edit");
                }
                inside.keySet().removeIf(other -> chosen.dataChildByName(other.getNodeType()) == null);
            }
        } else if (schema instanceof LeafListSchemaNode || schema instanceof ListSchemaNode list
                && !list.getKeyDefinition().isEmpty()) {
            for (Element element : elements) {
                attempt(() -> changeEntry(parent, inside, schema, element, inherited));
            }
        } else {
            throw schema instanceof LeafSchemaNode ? refusal(parent, elements.get(0), ErrorTag.BAD_ELEMENT,
                "it is given twice")
                : refusal(parent, elements.get(0), ErrorTag.OPERATION_NOT_SUPPORTED,
                "such a node cannot be edited over NETCONF");
        }
        nodes.compute(name, (same, old) -> inside.isEmpty() ? null : Trees.with(Trees.empty(schema), inside.values()));
    }

    private void changeEntry(Place parent, Map<PathArgument, NormalizedNode> entries, DataSchemaNode schema,
            Element element, EffectiveOperation inherited) throws DocumentedException {
        PathArgument name = schema instanceof ListSchemaNode list ? keyOf(parent, list, element)
            : new NodeWithValue<>(schema.getQName(), value(parent, (TypedDataSchemaNode) schema, element));
        var position = Position.of(element, schema, entries.keySet());
        change(parent, entries, name, schema, element, inherited);
        position.ifPresent(wanted -> wanted.move(name, entries));
    }

    private PathArgument keyOf(Place parent, ListSchemaNode list, Element entry) throws DocumentedException {
        var place = new Place(parent.models(), list, parent.pathOf(entry.getLocalName()));
        var key = new LinkedHashMap<QName, Object>();
        for (QName leaf : list.getKeyDefinition()) {
            var element = Elements.childrenOf(entry).stream().filter(child -> is(leaf, child)).findFirst()
                .orElseThrow(() -> Refusals.of(Proofreader.missing(place.pathOf(leaf.getLocalName()))));
            if (operation(element).filter(Edit::removes).isPresent() && operation(entry).filter(Edit::removes)
                    .isEmpty()) {
                throw refusal(place, element, ErrorTag.BAD_ATTRIBUTE, "it is a key; put the operation on its entry");
            }
            stack.enterDataTree(leaf);
            try {
                key.put(leaf, value(place, (TypedDataSchemaNode) list.getDataChildByName(leaf), element));
            } finally {
                stack.exit();
            }
        }
        return NodeIdentifierWithPredicates.of(list.getQName(), key);
    }

    private void change(Place parent, Map<PathArgument, NormalizedNode> nodes, PathArgument name, DataSchemaNode schema,
            Element element, EffectiveOperation inherited) throws DocumentedException {
        var operation = operation(element).orElse(inherited);
        var old = Optional.ofNullable(nodes.get(name));
        var keys = name instanceof NodeIdentifierWithPredicates key ? key.asMap() : Map.<QName, Object>of();
        var path = parent.pathOf(element.getLocalName()) + (keys.isEmpty() ? ""
            : "=" + Ascii.truncate(Joiner.on(',').join(keys.values()), 200, "..."));
        boolean structural = schema instanceof ContainerSchemaNode container && !container.isPresenceContainer();
        if (operation == EffectiveOperation.CREATE && old.isPresent()) {
            throw Refusals.of(new Mistake(ErrorTag.DATA_EXISTS, path + ": it exists already"));
        }
        if (old.isEmpty() && (operation == EffectiveOperation.DELETE
                || operation == EffectiveOperation.NONE && schema instanceof DataNodeContainer && !structural)) {
            throw Refusals.of(new Mistake(ErrorTag.DATA_MISSING, path + ": it does not exist"));
        }
        if (removes(operation)) {
            nodes.remove(name);
        } else if (schema instanceof DataNodeContainer container) {
            var children = Elements.childrenOf(element);
            if (children.isEmpty() && !element.getTextContent().isBlank()) {
                throw refusal(parent, element, ErrorTag.INVALID_VALUE, "it has children, and no value of its own");
            }
            children.removeIf(child -> keys.keySet().stream().anyMatch(leaf -> is(leaf, child)));
            var inside = Trees.children(operation == EffectiveOperation.REPLACE ? Optional.empty() : old);
            apply(new Place(parent.models(), container, path), inside, children,
                operation == EffectiveOperation.NONE ? operation : EffectiveOperation.MERGE);
            nodes.compute(name, (same, before) -> name instanceof NodeIdentifierWithPredicates key ? Trees.entry(key,
                inside.values())
                : structural && inside.isEmpty() ? null : Trees.container((NodeIdentifier) name, inside.values()));
        } else if (operation != EffectiveOperation.NONE) {
            nodes.put(name, name instanceof NodeWithValue<?> entry ? ImmutableNodes.leafSetEntry(entry)
                : ImmutableNodes.leafNode((NodeIdentifier) name, value(parent, (TypedDataSchemaNode) schema, element)));
        }
    }

    private Object value(Place parent, TypedDataSchemaNode leaf, Element element) throws DocumentedException {
        if (!Elements.childrenOf(element).isEmpty()) {
            throw refusal(parent, element, ErrorTag.INVALID_VALUE, "it takes a plain value");
        }
        var text = element.getTextContent();
        try {
            return codecs.codecFor(leaf, stack).parseValue(new Prefixes(element),
                leaf.getType() instanceof StringTypeDefinition ? text : text.strip());
        } catch (IllegalArgumentException | IllegalStateException | ArithmeticException e) {
            throw Refusals.of(mistakeIn(parent, element, ErrorTag.INVALID_VALUE,
                Mistake.quoted(text) + " is not a value that it takes"), e);
        }
    }

    /** Some clients leave the attribute's namespace out, and a deletion must not become a merge for that. */
    private static Optional<EffectiveOperation> operation(Element element) throws DocumentedException {
        var word = element.hasAttribute("operation") ? element.getAttribute("operation")
            : element.getAttributeNS(NamespaceURN.BASE, "operation");
        return switch (word) {
            case "" -> Optional.empty();
            case "merge", "replace", "create", "delete", "remove" -> Optional.of(EffectiveOperation.ofXmlValue(word));
            default -> throw Refusals.of(ErrorTag.BAD_ATTRIBUTE, Mistake.quoted(word)
                + " is no operation; there are merge, replace, create, delete and remove");
        };
    }

    private static boolean removes(EffectiveOperation operation) {
        return operation == EffectiveOperation.DELETE || operation == EffectiveOperation.REMOVE;
    }

    static boolean is(QName node, Element element) {
        return node.getLocalName().equals(element.getLocalName()) && node.getNamespace().toString()
            .equals(element.getNamespaceURI());
    }

    /** In the words that RESTCONF has for it too, or else in these. */
    private static Mistake mistakeIn(Place parent, Element element, ErrorTag tag, String why) {
        return Proofreader.PARTIAL.children(parent, List.of(new Given.Xml(element)))
            .orElseGet(() -> new Mistake(tag, parent.pathOf(element.getLocalName()) + ": " + why));
    }

    private static DocumentedException refusal(Place parent, Element element, ErrorTag tag, String why) {
        return Refusals.of(new Mistake(tag, parent.pathOf(element.getLocalName()) + ": " + why));
    }

    private void attempt(Part part) throws DocumentedException {
        try {
            part.apply();
        } catch (DocumentedException e) {
            if (!continueOnError) {
                throw e;
            }
            if (errors.size() < MAX_ERRORS) {
                errors.add(e);
            }
        }
    }

    @FunctionalInterface
    private interface Part {
        void apply() throws DocumentedException;
    }

    /** The prefixes that a value may use, as that of an identity does. */
    private record Prefixes(Element element) implements NamespaceContext {
        @Override
        public String getNamespaceURI(String prefix) {
            return element.lookupNamespaceURI(prefix.isEmpty() ? null : prefix);
        }

        @Override
        public String getPrefix(String namespace) {
            return element.lookupPrefix(namespace);
        }

        @Override
        public Iterator<String> getPrefixes(String namespace) {
            return Stream.ofNullable(getPrefix(namespace)).iterator();
        }
    }
}
