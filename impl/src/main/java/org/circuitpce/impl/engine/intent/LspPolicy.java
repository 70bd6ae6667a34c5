/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intent;

import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.util.Glob;

/** Flags that the operator sets for LSPs whose routers cannot signal them. */
public record LspPolicy(String name, Optional<InetAddress> pcc, Optional<Glob> namePattern, Optional<Long> color,
        Flags flags) {
    public boolean matches(InetAddress router, Optional<String> lspName, Optional<Long> lspColor) {
        return pcc.map(router::equals).orElse(true) && (color.isEmpty() || color.equals(lspColor))
            && namePattern.map(glob -> glob.matches(lspName.orElse(""))).orElse(true);
    }
}
