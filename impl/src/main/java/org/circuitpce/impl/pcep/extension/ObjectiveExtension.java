/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.List;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.ObjectiveFunction;
import org.circuitpce.api.tlv.ObjectiveFunctions;

/** Objective functions (RFC 5541). Every search here is for the path of least cost. */
final class ObjectiveExtension implements PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.openTlv(new ObjectiveFunctions(List.of(ObjectiveFunction.MINIMUM_COST)));
        registry.object(ObjectiveFunction.CLASS, 1, ObjectiveFunction.class, Handler.of(
            (in, nested) -> new ObjectiveFunction(in.readUnsignedShort(), nested.readTlvs(in.skipBytes(2))),
            (function, out, nested) -> nested.writeTlvs(function.tlvs(),
                out.writeShort(function.code()).writeZero(2))));
        registry.tlv(ObjectiveFunctions.TYPE, ObjectiveFunctions.class, Handler.of(
            (in, nested) -> new ObjectiveFunctions(AssociationExtension.readCodes(in)),
            (tlv, out, nested) -> tlv.codes().forEach(out::writeShort)));
    }
}
