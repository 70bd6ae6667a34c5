/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of two clashing entries is used when there is no earlier snapshot to tell, as after a restart.
 *
 * @param leftOutNodes the ids that the earlier run did not use, as are the links
 * @param held the links of held paths, which decide if a crash came before a new entry was noted as left out
 */
public record Precedence(Set<String> leftOutNodes, Set<String> leftOutLinks, Set<LinkRef> held) {
    public static final Precedence NONE = new Precedence(Set.of(), Set.of(), Set.of());
    static final int LEFT_OUT = 2;

    /** Lower ones go first. */
    ToIntFunction<TeNode> ofNodes() {
        var used = held.stream().flatMap(link -> Stream.of(link.source(), link.destination()))
            .collect(Collectors.toSet());
        return node -> leftOutNodes.contains(node.id()) ? LEFT_OUT : used.contains(node.id()) ? 0 : 1;
    }

    ToIntFunction<TeLink> ofLinks() {
        return link -> leftOutLinks.contains(link.id()) ? LEFT_OUT : held.contains(link.ref()) ? 0 : 1;
    }
}
