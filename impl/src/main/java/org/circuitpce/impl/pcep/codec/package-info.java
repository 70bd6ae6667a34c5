/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** PCEP framing, and the registry that extensions fill with handlers. */
package org.circuitpce.impl.pcep.codec;
