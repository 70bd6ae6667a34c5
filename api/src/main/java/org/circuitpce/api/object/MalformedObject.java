/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;

/** An object that its handler rejected. The objects around it are intact. */
public record MalformedObject(int objectClass, int objectType, Bytes content, PcepError error, String reason)
        implements ObjectBody {
}
