/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.util.EnumMap;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.Limits;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yangtools.yang.binding.ScalarTypeObject;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Reads {@code limits}. */
final class LimitsReader {
    private LimitsReader() {
    }

    static Limits read(Pce pce) {
        var given = pce.nonnullLimits();
        var values = new EnumMap<Limit, Integer>(Limit.class);
        for (Limit limit : Limit.values()) {
            Number value = switch (limit) {
                case HALF_OPEN_SESSIONS -> number(given.getHalfOpenSessions());
                case LSPS_PER_ROUTER -> number(given.getLspsPerRouter());
                case LSPS -> number(given.getLsps());
                case HEAP_PERCENT -> given.getHeapPercent();
                case HOPS_PER_PATH -> number(given.getHopsPerPath());
                case TLVS_PER_OBJECT -> number(given.getTlvsPerObject());
                case ASSOCIATIONS_PER_LSP -> number(given.getAssociationsPerLsp());
                case LSPS_PER_ASSOCIATION -> number(given.getLspsPerAssociation());
                case PENDING_REQUESTS -> number(given.getPendingRequests());
                case NODES -> number(given.getNodes());
                case LINKS -> number(given.getLinks());
                case SEARCH_STEPS -> number(given.getSearchSteps());
                case DISJOINT_SEARCHES -> number(given.getDisjointSearches());
            };
            if (value != null) {
                values.put(limit, value.intValue());
            }
        }
        return new Limits(values);
    }

    private static Number number(ScalarTypeObject<Uint32> leaf) {
        return leaf == null ? null : leaf.getValue();
    }
}
