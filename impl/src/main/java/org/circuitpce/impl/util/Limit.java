/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

/** What the configuration bounds, with the default of each. */
public enum Limit {
    HALF_OPEN_SESSIONS(4096), LSPS_PER_ROUTER(100_000), LSPS(500_000), HEAP_PERCENT(60), HOPS_PER_PATH(512),
    TLVS_PER_OBJECT(128), ASSOCIATIONS_PER_LSP(16), LSPS_PER_ASSOCIATION(32), PENDING_REQUESTS(5000), NODES(100_000),
    LINKS(1_000_000), SEARCH_STEPS(2_000_000), DISJOINT_SEARCHES(2000);

    final int standard;

    Limit(int standard) {
        this.standard = standard;
    }
}
