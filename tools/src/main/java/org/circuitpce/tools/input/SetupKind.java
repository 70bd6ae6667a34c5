/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.input;

import java.util.Locale;
import org.circuitpce.api.SetupType;

/** How a simulated LSP is set up. */
public enum SetupKind {
    SR_MPLS(SetupType.SR_MPLS), SRV6(SetupType.SRV6), RSVP_TE(SetupType.RSVP_TE);

    private final int code;

    SetupKind(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
