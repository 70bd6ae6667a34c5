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
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.w3c.dom.Element;

/** The parameters of create-subscription. The filter tests a notification's content element. */
record SubscriptionRequest(String stream, Predicate<Element> filter, Window window) {
    static final String DEFAULT_STREAM = "NETCONF";

    static SubscriptionRequest parse(final Element operation) throws DocumentedException {
        var stream = DEFAULT_STREAM;
        Predicate<Element> filter = content -> true;
        Optional<String> start = Optional.empty();
        Optional<String> stop = Optional.empty();
        // By local name: clients disagree on the namespace of <filter>.
        for (var parameter : Elements.childrenOf(operation)) {
            switch (parameter.getLocalName()) {
                case "stream" -> stream = parameter.getTextContent().strip();
                case "filter" -> filter = anyOf(FilterNode.allOf(parameter));
                case "startTime" -> start = Optional.of(parameter.getTextContent());
                case "stopTime" -> stop = Optional.of(parameter.getTextContent());
                default -> throw Refusals.of(ErrorTag.UNKNOWN_ELEMENT, "Unknown parameter " + parameter.getLocalName());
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

    private static Predicate<Element> anyOf(final List<FilterNode> alternatives) {
        return content -> FilterNode.anyMatches(alternatives, List.of(content));
    }
}
