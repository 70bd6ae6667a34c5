/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.w3c.dom.Element;

/**
 * One element of a subtree filter, used as a test: a notification that passes is sent whole. An empty namespace
 * stands for any.
 */
record FilterNode(String namespace, String name, String value, List<FilterNode> children) {
    static FilterNode of(final Element element) {
        final var children = Elements.childrenOf(element).stream().map(FilterNode::of).toList();
        return new FilterNode(Objects.requireNonNullElse(element.getNamespaceURI(), ""), element.getLocalName(),
            children.isEmpty() ? valueOf(element) : "", children);
    }

    boolean matches(final Element data) {
        if (!name.equals(data.getLocalName()) || !namespace.isEmpty() && !namespace.equals(data.getNamespaceURI())) {
            return false;
        }
        if (children.isEmpty()) {
            return value.isEmpty() || value.equals(valueOf(data));
        }
        final var dataChildren = Elements.childrenOf(data);
        final var conditions = children.stream().filter(FilterNode::isCondition)
            .collect(Collectors.groupingBy(FilterNode::name));
        // Conditions on different names must all hold; those on one name are alternatives.
        return conditions.isEmpty() ? anyMatches(children, dataChildren)
            : conditions.values().stream().allMatch(alternatives -> anyMatches(alternatives, dataChildren));
    }

    static boolean anyMatches(final List<FilterNode> filters, final List<Element> data) {
        return filters.stream().anyMatch(filter -> data.stream().anyMatch(filter::matches));
    }

    private boolean isCondition() {
        return !value.isEmpty() || children.stream().anyMatch(FilterNode::isCondition);
    }

    /** The text, with a declared prefix resolved, since the two sides may name an identity's module differently. */
    private static String valueOf(final Element leaf) {
        final var text = leaf.getTextContent().strip();
        final int colon = text.indexOf(':');
        final var uri = colon > 0 ? leaf.lookupNamespaceURI(text.substring(0, colon)) : null;
        return uri == null ? text : "{" + uri + "}" + text.substring(colon + 1);
    }
}
