/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.OptionalInt;
import org.circuitpce.api.object.Lspa;

/** The L and E flags of an LSPA (RFC 9488, section 5). Node SIDs count as protected. */
public enum Protection {
    UNPROTECTED_PREFERRED, UNPROTECTED_REQUIRED, PROTECTED_PREFERRED, PROTECTED_REQUIRED;

    public static Protection of(Lspa lspa) {
        boolean enforced = lspa.has(Lspa.ENFORCE_PROTECTION);
        if (lspa.has(Lspa.LOCAL_PROTECTION)) {
            return enforced ? PROTECTED_REQUIRED : PROTECTED_PREFERRED;
        }
        return enforced ? UNPROTECTED_REQUIRED : UNPROTECTED_PREFERRED;
    }

    /** The SID to use of a link's two. */
    OptionalInt choose(OptionalInt unprotected, OptionalInt guarded) {
        return switch (this) {
            case UNPROTECTED_REQUIRED -> unprotected;
            case PROTECTED_REQUIRED -> guarded;
            case UNPROTECTED_PREFERRED -> unprotected.isPresent() ? unprotected : guarded;
            case PROTECTED_PREFERRED -> guarded.isPresent() ? guarded : unprotected;
        };
    }
}
