/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Limits and back-off; addresses, names and globs as people write them; and what the JDK lacks. */
package org.circuitpce.impl.util;
