/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.VendorInformation;
import org.circuitpce.api.tlv.Tlvs;

/** The colour and the preference as TLVs in Cisco's vendor object. */
record CiscoDialect() implements Dialect, PcepExtension {
    private static final int ENTERPRISE = 9;
    /** What IOS XR listed for SR Policy before there was a type 6. */
    private static final int EARLY_ASSOCIATION = 20;
    private static final int COLOR = 1;
    private static final int PREFERENCE = 3;

    @Override
    public void register(ExtensionRegistry registry) {
        registry.dialect(this);
    }

    @Override
    public String name() {
        return "cisco";
    }

    @Override
    public Fit fit(Open theirs) {
        return theirs.associationTypes().contains(EARLY_ASSOCIATION) ? Fit.PRIVATE : Fit.HARMLESS;
    }

    @Override
    public boolean owns(ObjectBody object) {
        return object instanceof VendorInformation vendor && vendor.enterprise() == ENTERPRISE;
    }

    @Override
    public Optional<PolicyColor> read(Tlvs lspTlvs, List<PcepObject> objects) {
        var color = number(objects, COLOR);
        return color.isEmpty() ? Optional.empty() : PolicyColor.of(color.orElseThrow(), number(objects, PREFERENCE));
    }

    private static OptionalLong number(List<PcepObject> objects, int wanted) {
        for (PcepObject object : objects) {
            if (object.body() instanceof VendorInformation vendor && vendor.enterprise() == ENTERPRISE) {
                for (var in = Unpooled.wrappedBuffer(vendor.content().toArray()); in.isReadable(8); ) {
                    int type = in.readUnsignedShort();
                    int length = in.readUnsignedShort();
                    if (type == wanted && length >= Integer.BYTES) {
                        return OptionalLong.of(in.readUnsignedInt());
                    }
                    in.skipBytes(Math.min(length + 3 & ~3, in.readableBytes()));
                }
            }
        }
        return OptionalLong.empty();
    }

    /** The colour comes first, since FRR reads no further. */
    @Override
    public Wording create(CandidatePath path) {
        return new Wording(List.of(), List.of(), List.of(new VendorInformation(ENTERPRISE, Bytes.read(Unpooled.buffer()
            .writeShort(COLOR).writeShort(Integer.BYTES).writeInt((int) path.policy().color())
            .writeShort(PREFERENCE).writeShort(Integer.BYTES).writeInt((int) path.preference())))));
    }

    @Override
    public boolean needsVendorBinding() {
        return true;
    }
}
