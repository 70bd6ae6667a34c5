/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.util.Glob;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Reads {@code lsp-policy}, in the user's order. */
final class PolicyReader {
    private PolicyReader() {
    }

    static List<LspPolicy> read(Pce pce) {
        return pce.nonnullLspPolicy().stream()
            // An entry for an address that no router can have matches nothing.
            .filter(policy -> policy.getPccId() == null || YangValues.parse(policy.getPccId()).isPresent())
            .map(policy -> new LspPolicy(policy.getName(), YangValues.parse(policy.getPccId()),
                Optional.ofNullable(policy.getNamePattern()).map(Glob::new),
                YangValues.child(policy.getColor(), Uint32::toJava),
                new Flags(Boolean.TRUE.equals(policy.getStrictPath()),
                    YangValues.child(policy.getPathRecomputation(), CircuitModel::flags))))
            .toList();
    }
}
