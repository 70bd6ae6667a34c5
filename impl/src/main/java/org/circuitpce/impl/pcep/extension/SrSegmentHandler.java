/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.util.OptionalInt;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.Nested;
import org.circuitpce.api.route.SrSegment;

/** The SR-ERO and SR-RRO subobject (RFC 8664, section 4.3). The flags alone say which fields are there. */
final class SrSegmentHandler implements Handler<SrSegment> {
    private static final int ALGORITHM = 0x10;
    private static final int NO_NAI = 0x8;
    private static final int NO_SID = 0x4;
    private static final int WHOLE_ENTRY = 0x2;
    private static final int LABEL = 0x1;

    @Override
    public SrSegment read(ByteBuf in, Nested nested) throws MalformedException {
        int word = in.readUnsignedShort();
        var sid = (word & NO_SID) == 0 ? OptionalInt.of(in.readInt()) : OptionalInt.empty();
        int naiType = (word & NO_NAI) == 0 ? word >> 12 : 0;
        var nai = NaiCodec.read(naiType, in);
        // RFC 9933: one more word, which ends with the algorithm.
        var algorithm = (word & ALGORITHM) != 0 && in.isReadable() ? OptionalInt.of(in.readInt() & 0xFF)
            : OptionalInt.empty();
        return new SrSegment(sid, (word & LABEL) != 0, (word & WHOLE_ENTRY) != 0, nai, algorithm);
    }

    @Override
    public void write(SrSegment segment, ByteBuf out, Nested nested) {
        out.writeShort(segment.nai().map(nai -> NaiCodec.typeOf(nai) << 12).orElse(NO_NAI)
            | (segment.sid().isEmpty() ? NO_SID : 0) | (segment.wholeEntry() ? WHOLE_ENTRY : 0)
            | (segment.isLabel() ? LABEL : 0) | (segment.algorithm().isPresent() ? ALGORITHM : 0));
        segment.sid().ifPresent(out::writeInt);
        segment.nai().ifPresent(nai -> NaiCodec.write(nai, out));
        segment.algorithm().ifPresent(out::writeInt);
    }
}
