/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The narrated link failure of {@code ./run --demo}. */
package org.circuitpce.tools.demo;
