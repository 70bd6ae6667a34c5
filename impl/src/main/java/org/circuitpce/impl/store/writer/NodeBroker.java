/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;

/** MD-SAL without the bindings, and the way from them. */
public record NodeBroker(DOMDataBroker broker, BindingNormalizedNodeSerializer codec) {
    public Transaction open(LogicalDatastoreType store) {
        return new Transaction(broker.newReadWriteTransaction(), store, codec);
    }
}
