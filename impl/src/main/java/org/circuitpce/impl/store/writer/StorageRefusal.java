/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

/** The stored data may not be touched now. The message is for the operator. */
public final class StorageRefusal extends Exception {
    private static final long serialVersionUID = 1L;

    public StorageRefusal(String message) {
        super(message);
    }
}
