/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** PCEP objects. An extension adds its own by implementing {@link org.circuitpce.api.object.ObjectBody}. */
@Export
@NonNullByDefault
package org.circuitpce.api.object;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.annotation.bundle.Export;
