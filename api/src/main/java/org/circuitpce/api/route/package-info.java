/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The subobjects of ERO, RRO, IRO and XRO. */
@Export
@NonNullByDefault
package org.circuitpce.api.route;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.annotation.bundle.Export;
