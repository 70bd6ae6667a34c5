/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** PCEP TLVs. An extension adds its own by implementing {@link org.circuitpce.api.tlv.Tlv}. */
@Export
@NonNullByDefault
package org.circuitpce.api.tlv;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.annotation.bundle.Export;
