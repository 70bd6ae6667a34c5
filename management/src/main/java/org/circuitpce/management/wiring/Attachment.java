/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.wiring;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one part open while all its services exist, and opens it anew when one is replaced. Blueprint references
 * cannot do this: the container would wait for AAA, which may itself be waiting for this bundle.
 */
public final class Attachment implements Step {
    @FunctionalInterface
    public interface Opener {
        Registration open(Services services) throws IOException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(Attachment.class);

    private final BundleContext context;
    private final String name;
    private final List<Need<?>> needs;
    private final Opener opener;
    private final Map<Need<?>, ServiceReference<?>> held = new HashMap<>();

    private Registration part;

    public Attachment(final BundleContext context, final String name, final List<Need<?>> needs, final Opener opener) {
        this.context = context;
        this.name = name;
        this.needs = List.copyOf(needs);
        this.opener = opener;
    }

    public boolean isOpen() {
        return part != null;
    }

    @Override
    public void run() throws IOException {
        final var found = new HashMap<Need<?>, ServiceReference<?>>();
        needs.forEach(need -> need.find(context).ifPresent(reference -> found.put(need, reference)));
        if (isOpen() && found.equals(held)) {
            return;
        }
        stop();
        if (found.size() == needs.size()) {
            open(found);
        }
    }

    private void open(final Map<Need<?>, ServiceReference<?>> found) throws IOException {
        final var services = new HashMap<Need<?>, Object>();
        for (var entry : found.entrySet()) {
            final Object service = context.getService(entry.getValue());
            if (service == null) {
                return;
            }
            held.put(entry.getKey(), entry.getValue());
            services.put(entry.getKey(), service);
        }
        part = opener.open(new Services(services, need -> found.get(need).getBundle() != null));
        LOG.info("In place: {}", name);
    }

    @Override
    public void stop() {
        final var closing = part;
        part = null;
        try {
            if (closing != null) {
                closing.close();
            }
        } finally {
            held.values().forEach(context::ungetService);
            held.clear();
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
