/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.management.datastore.Trees;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.ChoiceNode;
import org.opendaylight.yangtools.yang.data.api.schema.LeafSetNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.UnkeyedListNode;
import org.opendaylight.yangtools.yang.data.api.schema.ValueNode;
import org.opendaylight.yangtools.yang.data.impl.codec.TypeDefinitionAwareCodec;
import org.opendaylight.yangtools.yang.model.api.ChoiceSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ContainerSchemaNode;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.TypedDataSchemaNode;

/** Selects data for get and get-config (RFC 6241, section 6). Overlapping parts of a filter select nothing twice. */
final class SubtreeFilter {
    private SubtreeFilter() {
    }

    /** What the top-level elements of a filter select of a top-level node. */
    static Optional<NormalizedNode> read(Source source, DataSchemaNode root, List<FilterNode> filter)
            throws DocumentedException {
        var own = filter.stream().filter(element -> element.names(root.getQName())).toList();
        return own.isEmpty() ? Optional.empty()
            : narrowly(source, YangInstanceIdentifier.of(root.getQName()), root, own).flatMap(node -> select(node,
            own));
    }

    /** Reads no more than it must while the filter leads to one place, since the data may be on another member. */
    private static Optional<NormalizedNode> narrowly(Source source, YangInstanceIdentifier path, DataSchemaNode schema,
            List<FilterNode> filters) throws DocumentedException {
        var below = filters.size() == 1 ? filters.get(0).children() : List.<FilterNode>of();
        if (schema instanceof ContainerSchemaNode container && below.size() == 1 && below.get(0).value().isEmpty()) {
            var named = container.getChildNodes().stream().filter(child -> below.get(0).names(child.getQName()))
                .toList();
            if (named.size() == 1 && !(named.get(0) instanceof ChoiceSchemaNode)) {
                return narrowly(source, path.node(named.get(0).getQName()), named.get(0), below)
                    .map(child -> Trees.with(Trees.empty(schema), List.of(child)));
            }
        }
        var key = schema instanceof ListSchemaNode list ? keyIn(list, below) : Optional.<PathArgument>empty();
        return key.isEmpty() ? source.read(path)
            : source.read(path.node(key.orElseThrow())).map(entry -> Trees.with(Trees.empty(schema), List.of(entry)));
    }

    private static Optional<PathArgument> keyIn(ListSchemaNode list, List<FilterNode> filters) {
        var key = new LinkedHashMap<QName, Object>();
        for (QName leaf : list.getKeyDefinition()) {
            var codec = TypeDefinitionAwareCodec.from(((TypedDataSchemaNode) list.getDataChildByName(leaf)).getType());
            var given = filters.stream().filter(filter -> filter.names(leaf) && !filter.value().isEmpty()).findFirst();
            if (codec == null || given.isEmpty()) {
                return Optional.empty();
            }
            try {
                key.put(leaf, codec.deserialize(given.orElseThrow().value()));
            } catch (IllegalArgumentException | ArithmeticException e) {
                return Optional.empty();
            }
        }
        return key.isEmpty() ? Optional.empty() : Optional.of(NodeIdentifierWithPredicates.of(list.getQName(), key));
    }

    /** The filters are siblings, of which any may name the node. */
    private static Optional<NormalizedNode> select(NormalizedNode node, List<FilterNode> filters) {
        if (node instanceof ChoiceNode) {
            return selectBelow(node, filters);
        }
        boolean isList = node instanceof MapNode || node instanceof LeafSetNode || node instanceof UnkeyedListNode;
        var below = new ArrayList<FilterNode>();
        for (FilterNode filter : filters) {
            if (!filter.names(node.name().getNodeType())) {
                continue;
            }
            if (filter.children().isEmpty() && (filter.value().isEmpty() || has(node, filter.value()))) {
                return Optional.of(node);
            }
            if (isList) {
                below.add(filter);
            } else if (!filter.children().isEmpty() && contentMatches(node, filter)) {
                if (filter.children().stream().noneMatch(child -> child.value().isEmpty())) {
                    return Optional.of(node);
                }
                below.addAll(filter.children());
            }
        }
        return below.isEmpty() ? Optional.empty() : selectBelow(node, below);
    }

    private static Optional<NormalizedNode> selectBelow(NormalizedNode node, List<FilterNode> filters) {
        var selected = new ArrayList<NormalizedNode>();
        Trees.body(node).forEach(child -> select(child, filters).ifPresent(selected::add));
        return selected.isEmpty() ? Optional.empty() : Optional.of(Trees.with(node, selected));
    }

    private static boolean contentMatches(NormalizedNode node, FilterNode filter) {
        for (FilterNode condition : filter.children()) {
            if (!condition.value().isEmpty() && !holds(node, condition)) {
                return false;
            }
        }
        return true;
    }

    private static boolean holds(NormalizedNode parent, FilterNode condition) {
        for (NormalizedNode child : Trees.body(parent)) {
            boolean named = condition.names(child.name().getNodeType());
            if (child instanceof ChoiceNode || named && child instanceof LeafSetNode ? holds(child, condition)
                    : named && has(child, condition.value())) {
                return true;
            }
        }
        return false;
    }

    private static boolean has(NormalizedNode node, String text) {
        if (!(node instanceof ValueNode<?> leaf)) {
            return false;
        }
        if (leaf.body() instanceof QName identity) {
            return text.equals(identity.getLocalName()) || text.equals("{" + identity.getNamespace() + "}"
                + identity.getLocalName());
        }
        if (leaf.body() instanceof Set<?> bits) {
            return bits.equals(Set.copyOf(Splitter.on(' ').omitEmptyStrings().splitToList(text)));
        }
        return text.equals(leaf.body() instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : leaf.body()
            .toString());
    }
}
