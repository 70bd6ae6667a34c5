/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.HashSet;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.LspErrorCode;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.SpeakerEntityId;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.impl.util.Sharing;

/** RFC 8231 and RFC 8281, with the speaker id of RFC 8232 and the flag field of RFC 9357. */
final class StatefulExtension implements PcepExtension {
    private static final Sharing<InetAddress> ADDRESSES = new Sharing<>(14);

    /** Far more than IANA has assigned; RFC 9357 lets a receiver ignore the rest. */
    private static final int MAX_EXTENDED_FLAGS = 256;
    private static final int MAX_NAME_BYTES = 1024;

    @Override
    public void register(ExtensionRegistry registry) {
        registry.capabilityFlag(StatefulFlag.UPDATE);
        registry.capabilityFlag(StatefulFlag.INSTANTIATION);
        registry.tlv(StatefulCapability.TYPE, StatefulCapability.class, Handler.of(
            (in, nested) -> new StatefulCapability(in.readInt()),
            (capability, out, nested) -> out.writeInt(capability.flags())));

        registry.object(LspObject.CLASS, 1, LspObject.class, Handler.of(
            (in, nested) -> {
                int word = in.readInt();
                return new LspObject(word >>> 12, word & 0xFFF, nested.readTlvs(in));
            },
            (lsp, out, nested) -> nested.writeTlvs(lsp.tlvs(), out.writeInt(lsp.plspId() << 12 | lsp.flags()))));

        registry.object(Srp.CLASS, 1, Srp.class, Handler.of(
            (in, nested) -> new Srp(in.readInt(), in.readUnsignedInt(), nested.readTlvs(in)),
            (srp, out, nested) -> nested.writeTlvs(srp.tlvs(), out.writeInt(srp.flags()).writeInt((int) srp.id()))));

        registry.tlv(SymbolicPathName.TYPE, SymbolicPathName.class, Handler.of(
            (in, nested) -> new SymbolicPathName(readName(in)),
            (name, out, nested) -> name.name().writeTo(out)));
        registry.tlv(SpeakerEntityId.TYPE, SpeakerEntityId.class, Handler.of(
            (in, nested) -> new SpeakerEntityId(readName(in)),
            (speaker, out, nested) -> speaker.id().writeTo(out)));
        registry.tlv(LspIdentifiers.IPV4_TYPE, LspIdentifiers.class, identifiers(WireAddresses.IPV4));
        registry.tlv(LspIdentifiers.IPV6_TYPE, LspIdentifiers.class, identifiers(WireAddresses.IPV6));
        registry.tlv(LspErrorCode.TYPE, LspErrorCode.class, Handler.of(
            (in, nested) -> new LspErrorCode(in.readInt()),
            (error, out, nested) -> out.writeInt(error.code())));
        registry.tlv(LspExtendedFlags.TYPE, LspExtendedFlags.class, Handler.of(
            (in, nested) -> readFlags(in),
            (flags, out, nested) -> writeFlags(flags, out)));
    }

    static Bytes readName(ByteBuf in) throws MalformedException {
        if (in.readableBytes() > MAX_NAME_BYTES) {
            throw new MalformedException("a name of more than " + MAX_NAME_BYTES + " bytes");
        }
        return Bytes.read(in);
    }

    private static InetAddress address(ByteBuf in, int size) {
        return ADDRESSES.of(WireAddresses.read(in, size));
    }

    private static Handler<LspIdentifiers> identifiers(int size) {
        return Handler.of(
            (in, nested) -> new LspIdentifiers(address(in, size), in.readUnsignedShort(), in.readUnsignedShort(),
                address(in, size), address(in, size)),
            (ids, out, nested) -> {
                WireAddresses.write(ids.sender(), out).writeShort(ids.lspId()).writeShort(ids.tunnelId());
                WireAddresses.write(ids.extendedTunnelId(), out);
                WireAddresses.write(ids.endpoint(), out);
            });
    }

    private static LspExtendedFlags readFlags(ByteBuf in) throws MalformedException {
        if (in.readableBytes() % Integer.BYTES != 0) {
            throw new MalformedException("LSP-EXTENDED-FLAG has " + in.readableBytes() + " bytes");
        }
        var bits = new HashSet<Integer>();
        for (int first = 0; in.isReadable(); first += Integer.SIZE) {
            int word = Integer.reverse(in.readInt());
            for (; word != 0 && first < MAX_EXTENDED_FLAGS; word &= word - 1) {
                bits.add(first + Integer.numberOfTrailingZeros(word));
            }
        }
        return new LspExtendedFlags(bits);
    }

    private static void writeFlags(LspExtendedFlags flags, ByteBuf out) {
        var words = new int[flags.bits().stream().max(Integer::compare).orElse(0) / Integer.SIZE + 1];
        flags.bits().forEach(bit -> words[bit / Integer.SIZE] |= Integer.MIN_VALUE >>> bit % Integer.SIZE);
        Arrays.stream(words).forEach(out::writeInt);
    }
}
