/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import org.circuitpce.api.route.SidStructure;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.sid.structure.SidStr;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.sid.structure.SidStrBuilder;
import org.opendaylight.yangtools.yang.common.Uint8;

/** The structure of an SRv6 SID as {@code ietf-pcep-srv6} has it. */
public final class SidModel {
    private SidModel() {
    }

    public static SidStr of(SidStructure bits) {
        return new SidStrBuilder().setLb(Uint8.valueOf(bits.block())).setLn(Uint8.valueOf(bits.node()))
            .setFn(Uint8.valueOf(bits.function())).setAn(Uint8.valueOf(bits.argument())).build();
    }
}
