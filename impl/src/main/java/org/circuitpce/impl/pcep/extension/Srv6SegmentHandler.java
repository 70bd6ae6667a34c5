/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.Nested;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.route.Srv6Segment;

/** The SRv6-ERO and SRv6-RRO subobject (RFC 9603, section 4.3). Its flags are not where SR-MPLS has them. */
final class Srv6SegmentHandler implements Handler<Srv6Segment> {
    private static final int ALGORITHM = 0x10;
    private static final int VERIFY = 0x8;
    private static final int STRUCTURE = 0x4;
    private static final int NO_NAI = 0x2;
    private static final int NO_SID = 0x1;
    private static final Set<Integer> NAI_TYPES = Set.of(0, 2, 4, 6);

    @Override
    public Srv6Segment read(ByteBuf in, Nested nested) throws MalformedException {
        int word = in.readUnsignedShort();
        int naiType = (word & NO_NAI) == 0 ? word >> 12 : 0;
        if (!NAI_TYPES.contains(naiType)) {
            throw new MalformedException(PcepError.SRV6_NAI_TYPE_UNSUPPORTED, "NAI type " + naiType + " in SRv6");
        }
        int algorithm = in.skipBytes(1).readUnsignedByte();
        int behavior = in.readUnsignedShort();
        var sid = (word & NO_SID) == 0 ? Optional.of(WireAddresses.read(in, WireAddresses.IPV6))
            : Optional.<InetAddress>empty();
        var nai = NaiCodec.read(naiType, in);
        // Without a SID the T flag means nothing.
        return new Srv6Segment(sid, behavior, (word & VERIFY) != 0, nai,
            (word & STRUCTURE) != 0 && sid.isPresent() ? Optional.of(readStructure(in)) : Optional.empty(),
            (word & ALGORITHM) != 0 ? OptionalInt.of(algorithm) : OptionalInt.empty());
    }

    private static SidStructure readStructure(ByteBuf in) throws MalformedException {
        var structure = new SidStructure(in.readUnsignedByte(), in.readUnsignedByte(), in.readUnsignedByte(),
            in.readUnsignedByte());
        in.skipBytes(4);
        if (!structure.fits()) {
            throw new MalformedException(PcepError.SID_STRUCTURE_INVALID, "a SID of more than 128 bits");
        }
        return structure;
    }

    @Override
    public void write(Srv6Segment segment, ByteBuf out, Nested nested) {
        out.writeShort(segment.nai().map(nai -> NaiCodec.typeOf(nai) << 12).orElse(NO_NAI)
            | (segment.sid().isEmpty() ? NO_SID : 0) | (segment.structure().isPresent() ? STRUCTURE : 0)
            | (segment.verify() ? VERIFY : 0) | (segment.algorithm().isPresent() ? ALGORITHM : 0))
            .writeShort(segment.algorithm().orElse(0)).writeShort(segment.behavior());
        segment.sid().ifPresent(sid -> WireAddresses.write(sid, out));
        segment.nai().ifPresent(nai -> NaiCodec.write(nai, out));
        segment.structure().ifPresent(structure -> out.writeByte(structure.block()).writeByte(structure.node())
            .writeByte(structure.function()).writeByte(structure.argument()).writeZero(4));
    }
}
