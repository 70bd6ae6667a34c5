/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.example;

import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.example.order.number.rev261220.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.osgi.service.component.annotations.Component;

/** Reads the TLV and shows it in {@code lsp-db}. Publishing the service is all that it takes. */
@Component
public final class OrderNumberExtension implements PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.tlv(OrderNumber.TYPE, OrderNumber.class, Handler.of(
            (in, nested) -> new OrderNumber(in.readUnsignedInt()),
            (tlv, out, nested) -> out.writeInt((int) tlv.number())));
        registry.mapLsp(LspBuilder.class, (lsp, entry) -> lsp.lsp().tlvs().first(OrderNumber.class).ifPresent(tlv ->
            entry.addAugmentation(new Lsp1Builder().setOrderNumber(Uint32.valueOf(tlv.number())).build())));
    }
}
