/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

/** What follows an object's header. Implementations are immutable. */
public interface ObjectBody {
    int objectClass();

    default int objectType() {
        return 1;
    }
}
