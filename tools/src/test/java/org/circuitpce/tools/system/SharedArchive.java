/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Boots one archive for all the tests that take it as a parameter. */
final class SharedArchive implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Archive.class;
    }

    @Override
    public Archive resolveParameter(ParameterContext parameter, ExtensionContext context) {
        var archive = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Running.class, key -> unpack(), Running.class).archive();
        if (!archive.isRunning()) {
            assertThatCode(archive::start).doesNotThrowAnyException();
        }
        return archive;
    }

    private static Running unpack() {
        try {
            var archive = new Archive("shared");
            // Small, so that the tests with hostile input show something.
            archive.environment.put("PCE_HEAP", "768m");
            return new Running(archive);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("The archive cannot be unpacked", e);
        }
    }

    private record Running(Archive archive) implements ExtensionContext.Store.CloseableResource {
        @Override
        public void close() {
            archive.close();
        }
    }
}
