/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.PcepError;
import org.circuitpce.api.tlv.Tlvs;

/** PCEP-ERROR (RFC 5440, section 7.15). */
public record ErrorObject(PcepError error, Tlvs tlvs) implements ObjectBody {
    public static final int CLASS = 13;

    @Override
    public int objectClass() {
        return CLASS;
    }
}
