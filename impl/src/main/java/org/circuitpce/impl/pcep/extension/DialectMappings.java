/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.stream.IntStream;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.path.Hops;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.pcep.entity.lsp.db.lsp.FurtherSegmentListBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

/** Shows an LSP's colour and further segment lists in the augmentation of {@code circuit-pce-dialects}. */
final class DialectMappings {
    private DialectMappings() {
    }

    static void register(ExtensionRegistry registry) {
        registry.mapLsp(LspBuilder.class, DialectMappings::map);
    }

    private static void map(LspState lsp, LspBuilder entry) {
        var lists = lsp.furtherSegmentLists();
        if (lsp.color().isEmpty() && lists.isEmpty()) {
            return;
        }
        var shown = new Lsp1Builder().setFurtherSegmentList(IntStream.range(0, lists.size()).mapToObj(i ->
            new FurtherSegmentListBuilder().setIndex(Uint8.valueOf(i + 2)).setSegments(Hops.text(lists.get(i))).build())
            .collect(BindingMap.toOrderedMap()));
        lsp.color().ifPresent(policy -> {
            shown.setColor(Uint32.valueOf(policy.color()));
            policy.preference().ifPresent(preference -> shown.setPreference(Uint32.valueOf(preference)));
        });
        entry.addAugmentation(shown.build());
    }
}
