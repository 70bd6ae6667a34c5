/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.circuitpce.management.event.Window;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.w3c.dom.Element;

/** The parameters of create-subscription. The filter tests a notification's content element. */
record SubscriptionRequest(String stream, Predicate<Element> filter, Window window) {
    static final String DEFAULT_STREAM = "NETCONF";
    static final int MAX_FILTER_ELEMENTS = 256;

    static SubscriptionRequest parse(final Element operation) throws DocumentedException {
        var stream = DEFAULT_STREAM;
        Predicate<Element> filter = content -> true;
        Optional<String> start = Optional.empty();
        Optional<String> stop = Optional.empty();
        // By local name: clients disagree on the namespace of <filter>.
        for (var parameter : Elements.childrenOf(operation)) {
            switch (parameter.getLocalName()) {
                case "stream" -> stream = parameter.getTextContent().strip();
                case "filter" -> filter = parseFilter(parameter);
                case "startTime" -> start = Optional.of(parameter.getTextContent());
                case "stopTime" -> stop = Optional.of(parameter.getTextContent());
                default -> throw error(ErrorTag.UNKNOWN_ELEMENT, "Unknown parameter " + parameter.getLocalName());
            }
        }
        try {
            return new SubscriptionRequest(stream, filter, Window.parse("startTime", start, "stopTime", stop));
        } catch (Window.Invalid e) {
            // RFC 5277, section 2.1.1.
            throw new DocumentedException(e.getMessage(), e, ErrorType.PROTOCOL,
                start.isEmpty() ? ErrorTag.MISSING_ELEMENT : ErrorTag.BAD_ELEMENT, ErrorSeverity.ERROR,
                Map.of("bad-element", e.parameter()));
        }
    }

    private static Predicate<Element> parseFilter(final Element filter) throws DocumentedException {
        final var type = filter.hasAttribute("type") ? filter.getAttribute("type")
            : filter.getAttributeNS(NamespaceURN.BASE, "type");
        if (!type.isEmpty() && !"subtree".equals(type)) {
            throw error(ErrorTag.BAD_ATTRIBUTE, "Only subtree filters are supported");
        }
        if (filter.getElementsByTagName("*").getLength() > MAX_FILTER_ELEMENTS) {
            throw error(ErrorTag.TOO_BIG, "A filter may have at most " + MAX_FILTER_ELEMENTS + " elements");
        }
        final var alternatives = FilterNode.of(filter).children();
        return content -> FilterNode.anyMatches(alternatives, List.of(content));
    }

    static DocumentedException error(final ErrorTag tag, final String message) {
        return new DocumentedException(message, ErrorType.PROTOCOL, tag, ErrorSeverity.ERROR);
    }
}
