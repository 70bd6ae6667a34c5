/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The built-in extensions, one for each RFC or draft. They use the registry as any other bundle would. */
package org.circuitpce.impl.pcep.extension;
