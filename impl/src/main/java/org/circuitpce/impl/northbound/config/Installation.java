/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.net.InetAddress;
import java.util.List;
import java.util.Set;

/**
 * What the installation says, as opposed to the configuration.
 *
 * @param defaultAddresses where PCEP listens until the configuration says otherwise; the same on every member
 * @param otherMembers addresses that only the other members of the cluster can listen on
 * @param member this one's name
 */
public record Installation(List<InetAddress> defaultAddresses, Set<InetAddress> otherMembers, String member, int port,
        SecretFiles secrets) {
    public Installation {
        defaultAddresses = List.copyOf(defaultAddresses);
        otherMembers = Set.copyOf(otherMembers);
    }
}
