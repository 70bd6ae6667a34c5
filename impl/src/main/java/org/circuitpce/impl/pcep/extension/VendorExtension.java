/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.VendorInformation;

/** The vendor object (RFC 7470, RFC 9752). What it holds is for a dialect to read. */
final class VendorExtension implements PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.object(VendorInformation.CLASS, 1, VendorInformation.class, Handler.of(
            (in, nested) -> new VendorInformation(in.readUnsignedInt(), Bytes.read(in)),
            (vendor, out, nested) -> vendor.content().writeTo(out.writeInt((int) vendor.enterprise()))));
        DialectMappings.register(registry);
    }
}
