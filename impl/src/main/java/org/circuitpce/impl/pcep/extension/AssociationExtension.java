/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.AssociationTypes;
import org.circuitpce.api.tlv.BidirectionalGroup;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.ExtendedAssociationId;
import org.circuitpce.api.tlv.GlobalAssociationSource;
import org.circuitpce.api.tlv.PathProtection;

/**
 * Associations (RFC 8697), with the types for protected (RFC 8745), disjoint (RFC 8800) and bidirectional paths
 * (RFC 9059, RFC 10067).
 */
final class AssociationExtension implements PcepExtension {
    private static final int LEAVE = 0x1;
    private static final int REVERSE = 0x1;
    private static final int CO_ROUTED = 0x2;
    private static final int PROTECTING = 0x1;
    private static final int SECONDARY = 0x2;
    private static final int PROTECTION_TYPE_SHIFT = 26;
    private static final int RANGE_TLV = 29;

    @Override
    public void register(ExtensionRegistry registry) {
        IntStream.of(Association.PATH_PROTECTION, Association.DISJOINT, Association.SINGLE_SIDED,
            Association.DOUBLE_SIDED, Association.BIDIRECTIONAL_SR).forEach(registry::associationType);
        registry.checkOpen(AssociationExtension::check);
        registry.object(Association.CLASS, 1, Association.class, association(WireAddresses.IPV4));
        registry.object(Association.CLASS, 2, Association.class, association(WireAddresses.IPV6));

        registry.tlv(AssociationTypes.TYPE, AssociationTypes.class, Handler.of(
            (in, nested) -> new AssociationTypes(readCodes(in)),
            (tlv, out, nested) -> tlv.types().forEach(out::writeShort)));
        registry.tlv(GlobalAssociationSource.TYPE, GlobalAssociationSource.class, Handler.of(
            (in, nested) -> new GlobalAssociationSource(in.readUnsignedInt()),
            (tlv, out, nested) -> out.writeInt((int) tlv.source())));
        registry.tlv(ExtendedAssociationId.TYPE, ExtendedAssociationId.class, Handler.of(
            (in, nested) -> new ExtendedAssociationId(StatefulExtension.readName(in)),
            (tlv, out, nested) -> tlv.id().writeTo(out)));

        registry.tlv(DisjointnessFlags.CONFIGURATION_TYPE, DisjointnessFlags.class, disjointness(false));
        registry.tlv(DisjointnessFlags.STATUS_TYPE, DisjointnessFlags.class, disjointness(true));
        registry.tlv(BidirectionalGroup.TYPE, BidirectionalGroup.class, Handler.of(
            (in, nested) -> {
                int flags = in.readInt();
                return new BidirectionalGroup((flags & REVERSE) != 0, (flags & CO_ROUTED) != 0);
            },
            (tlv, out, nested) -> out.writeInt((tlv.reverse() ? REVERSE : 0) | (tlv.coRouted() ? CO_ROUTED : 0))));
        registry.tlv(PathProtection.TYPE, PathProtection.class, Handler.of(
            (in, nested) -> {
                int flags = in.readInt();
                return new PathProtection(flags >>> PROTECTION_TYPE_SHIFT, (flags & PROTECTING) != 0,
                    (flags & SECONDARY) != 0);
            },
            (tlv, out, nested) -> out.writeInt(tlv.protectionType() << PROTECTION_TYPE_SHIFT
                | (tlv.protecting() ? PROTECTING : 0) | (tlv.secondary() ? SECONDARY : 0))));
    }

    static List<Integer> readCodes(ByteBuf in) {
        return Stream.generate(in::readUnsignedShort).limit(in.readableBytes() / 2).toList();
    }

    private static Handler<Association> association(int addressSize) {
        return Handler.of(
            (in, nested) -> new Association((in.readInt() & LEAVE) != 0, in.readUnsignedShort(), in.readUnsignedShort(),
                WireAddresses.read(in, addressSize), nested.readTlvs(in)),
            (group, out, nested) -> nested.writeTlvs(group.tlvs(), WireAddresses.write(group.source(),
                out.writeInt(group.leave() ? LEAVE : 0).writeShort(group.type()).writeShort(group.id()))));
    }

    private static Handler<DisjointnessFlags> disjointness(boolean status) {
        return Handler.of((in, nested) -> new DisjointnessFlags(status, in.readInt()),
            (tlv, out, nested) -> out.writeInt(tlv.flags()));
    }

    // RFC 8697, sections 4.1.1 and 5.1
    private static Optional<PcepError> check(Open open) {
        boolean repeated = IntStream.of(AssociationTypes.TYPE, RANGE_TLV)
            .anyMatch(type -> open.tlvs().list().stream().filter(tlv -> tlv.type() == type).count() > 1);
        return repeated ? Optional.of(PcepError.INVALID_OPEN) : Optional.empty();
    }
}
