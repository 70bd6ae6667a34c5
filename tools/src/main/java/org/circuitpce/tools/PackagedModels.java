/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools;

import java.io.IOException;
import java.util.ServiceLoader;
import org.opendaylight.yangtools.yang.binding.YangModelBindingProvider;
import org.opendaylight.yangtools.yang.binding.YangModuleInfo;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.source.SourceIdentifier;
import org.opendaylight.yangtools.yang.model.spi.source.DelegatedYangTextSource;
import org.opendaylight.yangtools.yang.parser.api.YangParserException;
import org.opendaylight.yangtools.yang.parser.api.YangParserFactory;

/** The PCE's YANG models, read from the jars, so that a file can be checked without a PCE. */
final class PackagedModels {
    private PackagedModels() {
    }

    static EffectiveModelContext read() throws IOException {
        var parser = ServiceLoader.load(YangParserFactory.class).findFirst().orElseThrow().createParser();
        try {
            for (YangModelBindingProvider provider : ServiceLoader.load(YangModelBindingProvider.class)) {
                YangModuleInfo module = provider.getModuleInfo();
                parser.addSource(new DelegatedYangTextSource(new SourceIdentifier(module.getName().getLocalName(),
                    module.getName().getRevision().orElse(null)), module.getYangTextCharSource()));
            }
            return parser.buildEffectiveModel();
        } catch (YangParserException e) {
            throw new IOException("The YANG models cannot be read: " + e.getMessage(), e);
        }
    }
}
