/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.lsp;

import java.net.InetAddress;
import java.util.Optional;

/** Flags that the operator sets for LSPs whose routers cannot signal them. */
public record LspPolicy(String name, Optional<InetAddress> pcc, Optional<Glob> namePattern, Flags flags) {
    public boolean matches(InetAddress router, Optional<String> lspName) {
        return pcc.map(router::equals).orElse(true)
            && namePattern.map(glob -> glob.matches(lspName.orElse(""))).orElse(true);
    }
}
