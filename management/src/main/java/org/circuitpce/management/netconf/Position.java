/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.ArrayList;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.circuitpce.management.datastore.Trees;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeWithValue;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.OrderedNodeContainer;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.w3c.dom.Element;

/**
 * Where an edit puts an entry of a list that is ordered by the user (RFC 7950, sections 7.7.9 and 7.8.6).
 *
 * @param neighbour the entry that it goes before or after; without one, it goes first or last
 */
record Position(boolean before, Optional<PathArgument> neighbour) {
    private static final String YANG = "urn:ietf:params:xml:ns:yang:1";
    private static final Pattern PREDICATE =
        Pattern.compile("\\[\\s*+(?:[\\w.-]++:)?([\\w.-]++)\\s*+=\\s*+(?:'([^']*+)'|\"([^\"]*+)\")\\s*+]");

    /** Absent if the element does not say. */
    static Optional<Position> of(Element element, DataSchemaNode schema, Set<PathArgument> entries)
            throws DocumentedException {
        var insert = element.getAttributeNS(YANG, "insert");
        if (insert.isEmpty()) {
            return Optional.empty();
        }
        if (!(Trees.empty(schema) instanceof OrderedNodeContainer)) {
            throw Refusals.of(ErrorTag.BAD_ATTRIBUTE, element.getLocalName() + " has no order, and so takes no insert");
        }
        return Optional.of(switch (insert) {
            case "first", "last" -> new Position(insert.equals("first"), Optional.empty());
            case "before", "after" -> new Position(insert.equals("before"), Optional.of(entries.stream()
                .filter(entry -> isNamedBy(entry, element)).findFirst()
                .orElseThrow(() -> Refusals.of(ErrorTag.BAD_ATTRIBUTE,
                    element.getLocalName() + " has no such entry to insert " + insert))));
            default -> throw Refusals.of(ErrorTag.BAD_ATTRIBUTE, "insert must be first, last, before or after");
        });
    }

    private static boolean isNamedBy(PathArgument entry, Element element) {
        if (entry instanceof NodeIdentifierWithPredicates key) {
            var given = PREDICATE.matcher(element.getAttributeNS(YANG, "key")).results()
                .map(found -> found.group(1) + "=" + Objects.toString(found.group(2), found.group(3)))
                .collect(Collectors.toSet());
            return key.entrySet().stream().allMatch(leaf -> given.contains(leaf.getKey().getLocalName() + "="
                + leaf.getValue()));
        }
        return entry instanceof NodeWithValue<?> value && value.getValue().toString()
            .equals(element.getAttributeNS(YANG, "value"));
    }

    void move(PathArgument name, Map<PathArgument, NormalizedNode> entries) {
        if (entries.containsKey(name) && !neighbour.equals(Optional.of(name))) {
            var order = new ArrayList<>(entries.keySet());
            order.remove(name);
            order.add(neighbour.map(other -> order.indexOf(other) + (before ? 0 : 1)).orElse(before ? 0 : order.size()),
                name);
            order.forEach(each -> entries.put(each, entries.remove(each)));
        }
    }
}
