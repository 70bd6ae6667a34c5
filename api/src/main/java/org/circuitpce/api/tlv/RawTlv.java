/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import org.circuitpce.api.Bytes;

/** A TLV that no handler knows, without its padding. */
public record RawTlv(int type, Bytes value) implements Tlv {
}
