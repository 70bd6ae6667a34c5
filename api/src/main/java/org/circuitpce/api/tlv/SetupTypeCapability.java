/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import java.util.List;

/** PATH-SETUP-TYPE-CAPABILITY (RFC 8408, section 3). */
public record SetupTypeCapability(List<Integer> setupTypes, Tlvs subTlvs) implements Tlv {
    public static final int TYPE = 34;

    public SetupTypeCapability {
        setupTypes = List.copyOf(setupTypes);
    }

    @Override
    public int type() {
        return TYPE;
    }
}
