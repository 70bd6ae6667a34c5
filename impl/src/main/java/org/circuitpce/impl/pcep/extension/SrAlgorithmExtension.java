/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.Optional;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.Violation;
import org.circuitpce.api.tlv.SrAlgorithm;
import org.circuitpce.impl.path.Hops;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.pcep.entity.lsp.db.lsp.NotUnderstoodBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yangtools.yang.common.Uint8;

/**
 * SR algorithms (RFC 9933). They are read so that a path in another algorithm is left alone. None but 0 is computed,
 * so our Open does not offer the capability.
 */
final class SrAlgorithmExtension implements PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.tlv(SrAlgorithm.TYPE, SrAlgorithm.class, Handler.of(
            (in, nested) -> new SrAlgorithm(in.skipBytes(2).readUnsignedByte(), in.readUnsignedByte()),
            (tlv, out, nested) -> out.writeZero(2).writeByte(tlv.flags()).writeByte(tlv.algorithm())));
        registry.mapLsp(LspBuilder.class, SrAlgorithmExtension::mapLsp);
    }

    private static void mapLsp(LspState lsp, LspBuilder entry) {
        int algorithm = lsp.lspa().flatMap(lspa -> lspa.tlvs().first(SrAlgorithm.class)).map(SrAlgorithm::required)
            .filter(named -> named != 0).orElseGet(() -> Hops.algorithm(lsp.path().hops()));
        var detail = algorithm != 0 ? Optional.of("the path is of algorithm " + algorithm) : unknownSid(lsp);
        detail.ifPresent(text -> entry.addAugmentation(new Lsp1Builder().setNotUnderstood(new NotUnderstoodBuilder()
            .setAlgorithm(algorithm == 0 ? null : Uint8.valueOf(algorithm)).setDetail(text).build()).build()));
    }

    private static Optional<String> unknownSid(LspState lsp) {
        return lsp.violations().stream().filter(violation -> violation.reason() == Violation.Reason.UNKNOWN_SID
            && !lsp.path().hops().isEmpty() && lsp.path().links().isEmpty()).map(Violation::detail).findFirst();
    }
}
