/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.ArrayList;
import java.util.List;
import org.w3c.dom.Element;

final class Elements {
    private Elements() {
    }

    static List<Element> childrenOf(final Element parent) {
        final var children = new ArrayList<Element>();
        for (var node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }
}
