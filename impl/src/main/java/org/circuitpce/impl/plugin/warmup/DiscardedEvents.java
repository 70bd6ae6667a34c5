/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin.warmup;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.circuitpce.impl.northbound.events.EventEncoder;
import org.circuitpce.impl.store.journal.Chronicle;
import org.circuitpce.impl.store.journal.Happening;
import org.opendaylight.mdsal.binding.api.NotificationPublishService;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.mdsal.dom.api.DOMNotification;
import org.opendaylight.yangtools.yang.binding.Notification;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.stmt.SchemaNodeIdentifier.Absolute;

/** Writes each notification out as the streams do, and tells nobody. */
final class DiscardedEvents implements NotificationPublishService, Chronicle {
    private final BindingNormalizedNodeSerializer codec;
    private final EventEncoder encoder;

    DiscardedEvents(EffectiveModelContext models, BindingNormalizedNodeSerializer codec) {
        this.codec = codec;
        encoder = new EventEncoder(models);
    }

    @Override
    public void putNotification(Notification<?> notification) {
        try {
            encoder.encode(new Converted(codec.toNormalizedNodeNotification(notification)), Instant.now());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ListenableFuture<?> offerNotification(Notification<?> notification) {
        putNotification(notification);
        return Futures.immediateVoidFuture();
    }

    @Override
    public ListenableFuture<?> offerNotification(Notification<?> notification, int timeout, TimeUnit unit) {
        return offerNotification(notification);
    }

    @Override
    public void belongs(String router, String lsp, String circuit) {
        // Nothing is kept.
    }

    @Override
    public void record(Happening what) {
        // Nothing is kept.
    }

    private record Converted(ContainerNode getBody) implements DOMNotification {
        @Override
        public Absolute getType() {
            return Absolute.of(getBody.name().getNodeType());
        }
    }
}
