/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.route;

/** What follows the header of a subobject. Implementations are immutable. */
public interface Subobject {
    int type();
}
