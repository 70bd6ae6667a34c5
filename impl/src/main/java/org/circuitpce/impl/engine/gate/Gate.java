/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.gate;

import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;

/** The one rule for when a path may change (circuit-style draft, section 4.2). */
public final class Gate {
    private Gate() {
    }

    /**
     * The same for an LSP whose links may never have been known. In doubt, a held path is left to the operator.
     *
     * @param before the links that it has or last had; absent if it never had a path, empty if they are unknown
     */
    public static boolean allows(Flags flags, Trigger trigger, boolean linksChange, Optional<List<LinkRef>> before) {
        return allows(flags, trigger, linksChange)
            && !(flags.held() && trigger.isAutomatic() && linksChange && before.filter(List::isEmpty).isPresent());
    }

    /**
     * Whether a message may be sent.
     *
     * @param linksChange whether it puts the LSP on other links than those that it has or last had
     */
    public static boolean allows(Flags flags, Trigger trigger, boolean linksChange) {
        return switch (trigger) {
            case FIRST_PATH, OPTIMISE -> !flags.held() || trigger == Trigger.FIRST_PATH && !linksChange;
            case REPAIR -> linksChange ? !flags.pinned() : !flags.force();
            case RECOMPUTE -> !flags.force();
            case RESUME, RETRY, RESTORE, TEAR_DOWN, RETURN_DELEGATION, RESIGNAL -> !linksChange;
        };
    }
}
