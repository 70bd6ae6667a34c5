/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLsps;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.LspSummary;
import org.opendaylight.yangtools.yang.common.Uint32;

@Service
public final class LspCompleter extends PceCompleter {
    @Override
    Stream<String> names(PceClient pce, String typed) throws IOException {
        return pce.call(FindLsps.class, new FindLspsInputBuilder().setLimit(Uint32.valueOf(MAX_OFFERS))
            .setNamePattern(Inputs.pattern("A name", typed.replaceAll("[*?\\[]", "[$0]") + "*")).build())
            .nonnullLsp().stream().map(LspSummary::getSymbolicPathName).filter(Objects::nonNull);
    }
}
