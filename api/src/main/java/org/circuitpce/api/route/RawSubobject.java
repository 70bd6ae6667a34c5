/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.route;

import org.circuitpce.api.Bytes;

/** A subobject that no handler knows. */
public record RawSubobject(int type, Bytes content) implements Subobject {
}
