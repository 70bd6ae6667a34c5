/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.Nested;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.RawSubobject;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.util.Sharing;

/** Frames the TLVs and subobjects inside an object (RFC 5440, section 7.1; RFC 3209, section 4.3.3). */
record NestedCodec(Registry registry, CodecLimits limits, int depth) implements Nested {
    private static final int TLV_HEADER = 4;
    private static final int HOP_HEADER = 2;
    private static final int LOOSE = 0x80;
    /** A network has far fewer links than its LSPs have hops. */
    private static final Sharing<Hop> HOPS = new Sharing<>(16);

    @Override
    public Tlvs readTlvs(ByteBuf in) throws MalformedException {
        var tlvs = new ArrayList<Tlv>();
        while (in.isReadable()) {
            if (tlvs.size() == limits.maxTlvs() || depth == limits.maxNesting()) {
                throw new MalformedException("more than " + limits.maxTlvs() + " TLVs, or more than "
                    + limits.maxNesting() + " levels of them");
            }
            if (in.readableBytes() < TLV_HEADER) {
                throw new MalformedException("a TLV header is cut short");
            }
            int type = in.readUnsignedShort();
            int length = in.readUnsignedShort();
            if (length > in.readableBytes()) {
                throw new MalformedException("TLV " + type + " claims " + length + " bytes where "
                    + in.readableBytes() + " are left");
            }
            tlvs.add(readTlv(type, in.readSlice(length), tlvs));
            // The length of an enclosing TLV leaves out the padding of its last sub-TLV.
            in.skipBytes(Math.min(-length & 3, in.readableBytes()));
        }
        return tlvs.isEmpty() ? Tlvs.NONE : new Tlvs(tlvs);
    }

    private Tlv readTlv(int type, ByteBuf value, List<Tlv> earlier) throws MalformedException {
        if (!registry.tlvs.knows(type)) {
            return new RawTlv(type, Bytes.read(value));
        }
        try {
            return registry.tlvs.read(type, value, deeper());
        } catch (MalformedException e) {
            // Only the first TLV of a type counts, so a bad repetition does no harm.
            if (earlier.stream().noneMatch(tlv -> tlv.type() == type)) {
                throw e;
            }
            return new RawTlv(type, Bytes.read(value.readerIndex(0)));
        }
    }

    @Override
    public List<Hop> readHops(ByteBuf in) throws MalformedException {
        var hops = new ArrayList<Hop>();
        while (in.isReadable()) {
            if (hops.size() == limits.maxHops()) {
                throw new MalformedException("more than " + limits.maxHops() + " hops");
            }
            int first = in.readUnsignedByte();
            int type = first & ~LOOSE;
            int length = in.isReadable() ? in.readUnsignedByte() : 0;
            if (length < HOP_HEADER || length - HOP_HEADER > in.readableBytes()) {
                throw new MalformedException("subobject " + type + " has the impossible length " + length);
            }
            var content = in.readSlice(length - HOP_HEADER);
            hops.add(HOPS.of(new Hop(registry.subobjects.knows(type) ? registry.subobjects.read(type, content, deeper())
                : new RawSubobject(type, Bytes.read(content)), (first & LOOSE) != 0)));
        }
        return hops;
    }

    @Override
    public void writeTlvs(Tlvs tlvs, ByteBuf out) {
        for (Tlv tlv : tlvs.list()) {
            int start = out.writerIndex();
            out.writeShort(tlv.type()).writeShort(0);
            if (tlv instanceof RawTlv raw) {
                raw.value().writeTo(out);
            } else {
                registry.tlvs.write(tlv.type(), tlv, out, this);
            }
            int length = out.writerIndex() - start - TLV_HEADER;
            out.setShort(start + 2, length).writeZero(-length & 3);
        }
    }

    @Override
    public void writeHops(List<Hop> hops, ByteBuf out) {
        for (Hop hop : hops) {
            int start = out.writerIndex();
            var subobject = hop.subobject();
            out.writeByte(subobject.type() | (hop.loose() ? LOOSE : 0)).writeByte(0);
            if (subobject instanceof RawSubobject raw) {
                raw.content().writeTo(out);
            } else {
                registry.subobjects.write(subobject.type(), subobject, out, this);
            }
            int length = out.writerIndex() - start;
            if (length > 0xFF) {
                throw new IllegalArgumentException("Subobject " + subobject.type() + " has " + length + " bytes");
            }
            out.setByte(start + 1, length);
        }
    }

    private NestedCodec deeper() {
        return new NestedCodec(registry, limits, depth + 1);
    }
}
