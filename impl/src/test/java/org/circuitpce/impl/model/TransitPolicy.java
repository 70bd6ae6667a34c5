/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** A transit policy as its router has it. */
final class TransitPolicy {
    final Node node;
    final String name;
    final long color;
    final int endpoint;
    List<Integer> stack;
    int label;
    int plspId;
    boolean delegated = true;
    Instance.State state = Instance.State.DOWN;

    private final Seen creation;

    TransitPolicy(Router router, Node node, Seen creation) {
        this.node = node;
        this.creation = creation;
        name = creation.name();
        color = router.make.orElse(Make.IOS_XR).colorIn(creation).orElse(0L);
        endpoint = HexFormat.fromHexDigits(creation.body(4), 14, 16);
        stack = creation.labels();
    }

    /** The label that its creation names. FRR reads only the older TLV. */
    Optional<Integer> named(boolean readsTlv55) {
        return creation.tlvIn(32, 4, 65_505).map(value -> value.substring(4, 9))
            .or(() -> creation.tlvIn(32, 4, 55).filter(value -> readsTlv55 && value.length() > 8)
            .map(value -> value.substring(8, 13)))
            .map(HexFormat::fromHexDigits);
    }

    Binding binding() {
        return new Binding(node, label, stack);
    }

    /** A PCRpt, with its label in the TLV that it was asked in. */
    String report(long srpId, int moreFlags) {
        int flags = moreFlags | (delegated ? 0x1 : 0) | 0x88 | state.ordinal() << 4;
        var ends = creation.body(4);
        var entry = Wire.u32((long) label << 12);
        var bound = label == 0 ? "" : creation.tlvIn(32, 4, 55).isPresent() ? Wire.tlv(55, Wire.u32(0)
            + entry.substring(0, 6)) : Wire.tlv(65_505, Wire.u16(0) + entry);
        return Wire.message(Wire.PCRPT, Wire.object(33, Wire.u32(0) + Wire.u32(srpId) + Wire.tlv(28,
            Wire.u32(Hops.SR_MPLS)))
            + Wire.object(32, Wire.u32((long) plspId << 12 | flags) + Wire.tlv(18, ends.substring(0, 8) + Wire.u16(1)
            + Wire.u16(plspId) + ends)
                + Wire.tlv(17, Wire.text(name)) + bound)
            + creation.hexOf(40) + Wire.object(7, Wire.labels(stack)) + creation.hexOf(9));
    }

    @Override
    public String toString() {
        return "policy " + color % 1000 + " " + binding();
    }
}
