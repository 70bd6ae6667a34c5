/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.util.Set;

/** The RPCs that change nothing: a read-only user may call them, and the journal leaves them out. */
public final class HarmlessRpcs {
    /** The start of the namespace of each of the PCE's own modules. */
    public static final String NAMESPACE_PREFIX = "urn:circuitpce:yang:";

    /** An RPC of ours that has this leaf in its input changes nothing while it is true. */
    public static final String DRY_RUN = "dry-run";

    private static final Set<String> NAMES = Set.of("circuit-pce:compute-path", "circuit-pce:find-lsps",
        "circuit-pce:get-bookings", "circuit-pce:get-statistics", "circuit-pce:simulate-failure",
        "circuit-pce-events:get-events", "circuit-pce-events:get-member-events", "circuit-pce-routing:preview-circuit",
        "circuit-pce-search:find-circuits", "circuit-pce-service:get-free-color", "circuit-pce-storage:get-disk-space",
        "circuit-pce-transit:get-transit-policies");

    private HarmlessRpcs() {
    }

    /** Any RPC that is not named here counts as a command. */
    public static boolean contains(String module, String rpc) {
        return NAMES.contains(module + ":" + rpc);
    }
}
