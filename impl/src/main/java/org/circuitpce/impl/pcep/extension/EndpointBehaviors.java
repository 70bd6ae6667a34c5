/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.End;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndB6Encaps;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndB6EncapsRed;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndBM;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDT2M;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDT2U;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDT4;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDT46;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDT6;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDX2;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDX2V;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDX4;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndDX6;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndPSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndPSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndPSPUSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndPSPUSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndT;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndTPSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndTPSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndTPSPUSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndTPSPUSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndTUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndTUSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndTUSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndUSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndUSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndX;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndXPSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndXPSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndXPSPUSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndXPSPUSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndXUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndXUSP;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.EndXUSPUSD;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.Srv6EndpointType;

/** IANA's SRv6 endpoint behaviours that {@code ietf-srv6-types} has an identity for. */
final class EndpointBehaviors {
    static final Map<Integer, Srv6EndpointType> BY_CODE = ImmutableMap.<Integer, Srv6EndpointType>builder()
        .put(1, End.VALUE).put(2, EndPSP.VALUE).put(3, EndUSP.VALUE).put(4, EndPSPUSP.VALUE).put(5, EndX.VALUE)
        .put(6, EndXPSP.VALUE).put(7, EndXUSP.VALUE).put(8, EndXPSPUSP.VALUE).put(9, EndT.VALUE)
        .put(10, EndTPSP.VALUE).put(11, EndTUSP.VALUE).put(12, EndTPSPUSP.VALUE).put(14, EndB6Encaps.VALUE)
        .put(15, EndBM.VALUE).put(16, EndDX6.VALUE).put(17, EndDX4.VALUE).put(18, EndDT6.VALUE)
        .put(19, EndDT4.VALUE).put(20, EndDT46.VALUE).put(21, EndDX2.VALUE).put(22, EndDX2V.VALUE)
        .put(23, EndDT2U.VALUE).put(24, EndDT2M.VALUE).put(27, EndB6EncapsRed.VALUE).put(28, EndUSD.VALUE)
        .put(29, EndPSPUSD.VALUE).put(30, EndUSPUSD.VALUE).put(31, EndPSPUSPUSD.VALUE).put(32, EndXUSD.VALUE)
        .put(33, EndXPSPUSD.VALUE).put(34, EndXUSPUSD.VALUE).put(35, EndXPSPUSPUSD.VALUE).put(36, EndTUSD.VALUE)
        .put(37, EndTPSPUSD.VALUE).put(38, EndTUSPUSD.VALUE)
        .put(39, EndTPSPUSPUSD.VALUE).build();

    private EndpointBehaviors() {
    }
}
