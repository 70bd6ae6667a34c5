/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.function.UnaryOperator;

/** A link and its ends, by their lasting keys. {@link Names} has what they are called. */
public record LinkRef(String id, String source, String destination) {
    public LinkRef map(UnaryOperator<String> link, UnaryOperator<String> node) {
        return new LinkRef(link.apply(id), node.apply(source), node.apply(destination));
    }
}
