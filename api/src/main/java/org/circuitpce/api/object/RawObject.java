/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.Bytes;

/**
 * An object that no handler knows.
 *
 * @param classKnown whether another object type of its class has a handler
 */
public record RawObject(int objectClass, int objectType, boolean classKnown, Bytes content) implements ObjectBody {
}
