/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.collect.Maps;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What only the IGP can tell of a node.
 *
 * @param domains the IGP instances that it is in, as their exporters advertise them; empty for a configured node
 * @param roles by domain, if it is in several and is not the same in all
 * @param segmentsLeft the most that an SRH may have left when it reaches one of the node's SIDs
 */
public record NodeIgp(Set<String> domains, Map<String, Role> roles, OptionalInt segmentsLeft) {
    public static final NodeIgp NONE = new NodeIgp(Set.of(), Map.of(), OptionalInt.empty());

    public NodeIgp {
        domains = Set.copyOf(domains);
        roles = Map.copyOf(roles);
    }

    public NodeIgp withRoles(UnaryOperator<Role> change) {
        return roles.isEmpty() ? this : new NodeIgp(domains, Maps.transformValues(roles, change::apply), segmentsLeft);
    }

    /**
     * What a node is to the other routers of one domain.
     *
     * @param index of its node SID
     */
    public record Role(Srgb srgb, OptionalInt index, Optional<InetAddress> endSid, boolean overload) {
    }
}
