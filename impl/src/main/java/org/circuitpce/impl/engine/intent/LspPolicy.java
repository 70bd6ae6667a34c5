/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intent;

import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.util.Glob;

/**
 * Flags that the operator sets for LSPs whose routers cannot signal them.
 *
 * @param node the key of the node that its address is bound to
 */
public record LspPolicy(String name, Optional<InetAddress> pcc, Optional<Glob> namePattern, Optional<Long> color,
        Flags flags, Optional<String> node) {
    public LspPolicy(String name, Optional<InetAddress> pcc, Optional<Glob> namePattern, Optional<Long> color,
            Flags flags) {
        this(name, pcc, namePattern, color, flags, Optional.empty());
    }

    public LspPolicy boundTo(Optional<String> key) {
        return new LspPolicy(name, pcc, namePattern, color, flags, key);
    }

    /** A router is its node, whatever its address. Addresses decide only while the nodes are not known. */
    public boolean isFor(InetAddress router, Optional<String> routerNode) {
        return node.isPresent() && routerNode.isPresent() ? node.equals(routerNode)
            : pcc.map(router::equals).orElse(true);
    }

    public boolean matches(Optional<String> lspName, Optional<Long> lspColor) {
        return (color.isEmpty() || color.equals(lspColor))
            && namePattern.map(glob -> glob.matches(lspName.orElse(""))).orElse(true);
    }
}
