/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.tlv.PathBinding;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.VendorBinding;

/** Binding SIDs, in the TLV of RFC 9604 and in the private one that came before it. */
final class BindingExtension implements PcepExtension {
    private static final int REMOVED = 0x80;
    private static final int VENDOR_LENGTH = 6;

    @Override
    public void register(ExtensionRegistry registry) {
        registry.tlv(PathBinding.TYPE, PathBinding.class, Handler.of(
            (in, nested) -> new PathBinding(in.readUnsignedByte(), (in.readUnsignedByte() & REMOVED) != 0,
                Bytes.read(in.skipBytes(2))),
            (binding, out, nested) -> binding.value().writeTo(
                out.writeByte(binding.bindingType()).writeByte(binding.removed() ? REMOVED : 0).writeZero(2))));

        // A private code point: another vendor may mean something else by it, which is no fault.
        registry.tlv(VendorBinding.TYPE, Tlv.class, Handler.of(
            (in, nested) -> in.readableBytes() == VENDOR_LENGTH && in.getShort(in.readerIndex()) == 0
                ? new VendorBinding(in.skipBytes(2).readInt() >>> 12) : new RawTlv(VendorBinding.TYPE, Bytes.read(in)),
            (tlv, out, nested) -> {
                if (tlv instanceof VendorBinding binding) {
                    out.writeZero(2).writeInt(binding.label() << 12);
                }
            }));
    }
}
