/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.QName;
import org.w3c.dom.Element;

/**
 * One element of a subtree filter. An empty namespace stands for any. For a notification it is a test, and one that
 * passes is sent whole.
 */
record FilterNode(String namespace, String name, String value, List<FilterNode> children) {
    static final int MAX_ELEMENTS = 256;

    /** The top-level elements of a filter parameter. */
    static List<FilterNode> allOf(final Element filter) throws DocumentedException {
        final var type = filter.hasAttribute("type") ? filter.getAttribute("type")
            : filter.getAttributeNS(NamespaceURN.BASE, "type");
        if (!type.isEmpty() && !"subtree".equals(type)) {
            throw Refusals.of(ErrorTag.BAD_ATTRIBUTE, "Only subtree filters are supported");
        }
        if (filter.getElementsByTagName("*").item(MAX_ELEMENTS) != null) {
            throw Refusals.of(ErrorTag.TOO_BIG, "A filter may have at most " + MAX_ELEMENTS + " elements");
        }
        return of(filter).children();
    }

    private static FilterNode of(final Element element) {
        final var children = Elements.childrenOf(element).stream().map(FilterNode::of).toList();
        // One that was written without a namespace has that of the request around it.
        final var namespace = Objects.requireNonNullElse(element.getNamespaceURI(), "");
        return new FilterNode(namespace.equals(NamespaceURN.BASE) ? "" : namespace, element.getLocalName(),
            children.isEmpty() ? valueOf(element) : "", children);
    }

    boolean names(final QName node) {
        return name.equals(node.getLocalName()) && (namespace.isEmpty() || namespace.equals(node.getNamespace()
            .toString()));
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
