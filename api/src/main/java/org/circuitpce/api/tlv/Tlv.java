/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** A TLV. Implementations are immutable. */
public interface Tlv {
    int type();
}
