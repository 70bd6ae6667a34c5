/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The extensions installed now, and the registry made of them. */
public final class Extensions implements Supplier<Registry> {
    private static final Logger LOG = LoggerFactory.getLogger(Extensions.class);

    private final List<PcepExtension> installed;
    private volatile Registry registry;

    public Extensions(List<PcepExtension> builtIn) {
        installed = new ArrayList<>(builtIn);
        registry = Registry.of(installed);
    }

    @Override
    public Registry get() {
        return registry;
    }

    /** Installs an extension whole, or logs why not and leaves everything as it was. */
    public synchronized void add(PcepExtension extension) {
        installed.add(extension);
        Contained.run(() -> registry = Registry.of(installed)).ifPresent(failure -> {
            installed.remove(installed.size() - 1);
            LOG.error("The PCEP extension {} is not used", extension, failure);
        });
    }

    public synchronized void remove(PcepExtension extension) {
        if (installed.remove(extension)) {
            // Others may be leaving at the same moment, and no longer answer.
            installed.removeIf(other -> Contained.run(() -> Registry.of(List.of(other))).isPresent());
            registry = Registry.of(installed);
        }
    }
}
