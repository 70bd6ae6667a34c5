/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Small pieces with no knowledge of PCEP. */
package org.circuitpce.impl.util;
