/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.Nested;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.SetupTypeCapability;
import org.circuitpce.api.tlv.Tlvs;

/** RFC 8408, and RSVP-TE as the setup type that needs no more. */
final class SetupTypeExtension implements PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.setupType(SetupType.RSVP_TE, Tlvs.NONE, Tlvs.NONE);
        registry.tlv(PathSetupType.TYPE, PathSetupType.class, Handler.of(
            (in, nested) -> new PathSetupType(in.skipBytes(3).readUnsignedByte()),
            (tlv, out, nested) -> out.writeInt(tlv.setupType())));
        registry.tlv(SetupTypeCapability.TYPE, SetupTypeCapability.class,
            Handler.of(SetupTypeExtension::readCapability, SetupTypeExtension::writeCapability));
    }

    private static SetupTypeCapability readCapability(ByteBuf in, Nested nested) throws MalformedException {
        int count = in.isReadable(4) ? in.skipBytes(3).readUnsignedByte() : 0;
        if (count == 0 || count > in.readableBytes()) {
            throw new MalformedException(PcepError.MALFORMED_OBJECT, "TLV 34 claims " + count + " setup types");
        }
        var types = new ArrayList<Integer>();
        for (int i = 0; i < count; i++) {
            types.add((int) in.readUnsignedByte());
        }
        return new SetupTypeCapability(types, nested.readTlvs(in.skipBytes(Math.min(-count & 3, in.readableBytes()))));
    }

    private static void writeCapability(SetupTypeCapability capability, ByteBuf out, Nested nested) {
        int count = capability.setupTypes().size();
        out.writeInt(count);
        capability.setupTypes().forEach(out::writeByte);
        if (!capability.subTlvs().list().isEmpty()) {
            nested.writeTlvs(capability.subTlvs(), out.writeZero(-count & 3));
        }
    }
}
