/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** How a bundle teaches the PCE new wire elements and shows them in the operational datastore. */
@Export
@NonNullByDefault
package org.circuitpce.api.extension;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.annotation.bundle.Export;
