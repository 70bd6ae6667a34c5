/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;

/**
 * A snapshot of a transit policy, with the present names of its node and links.
 *
 * @param paths how many LSPs use it
 */
public record TransitState(String node, long color, InetAddress endpoint, Optional<Integer> label, List<String> links,
        List<Integer> stack, Status status, Optional<String> detail, int paths) {
    public enum Status {
        CREATING, UP, UNKNOWN, DOWN, REMOVING
    }

    /**
     * Some policies of a path or of a router.
     *
     * @param obstacle why the router can get no more
     */
    public record Page(int total, List<TransitState> policies, Optional<String> obstacle) {
    }
}
